// Model predictive path integral control (Williams et al., 2016), at the sizes and noise that Nav2 ships.
import { CHANNELS, perChannel, TICK, type Behaviour } from '../../../src-shared/behaviour';
import { seededRandom, type Random } from '../../../src-shared/random';
import { emptyPlan, Horizon, STEP_SECONDS, STEPS, valueAt, type Plan } from '../planning/horizon';
import type { ControllerKind } from './controller';

const SAMPLES = 1000;
const TEMPERATURE = 0.3;
const NOISE: Behaviour = { speed: 0.2, yawRate: 0.4 };
/** Samples are cut from one long run of noise, since drawing it afresh would cost more than the rollouts. */
const NOISE_LENGTH = 1 << 15;
/** A sample that weighs less than this beside the best one changes nothing. */
const NEGLIGIBLE = 1e-4;

/** `smoothing` is the time over which the plan is averaged after each update, in seconds. */
const TUNING = {
  crossTrack: 1000,
  heading: 50,
  pace: 50,
  acceleration: 0.1,
  yawAcceleration: 0.1,
  smoothing: 0.1,
};

/** Perturbs a plan, in mirrored pairs: that takes the noise's own mean out of the update. */
class Sampler {
  readonly sample = emptyPlan();
  private readonly noise: Plan;
  private starts: number[] = [];

  constructor(
    private readonly random: Random,
    private readonly limits: Behaviour,
  ) {
    this.noise = perChannel((c) =>
      new Float64Array(NOISE_LENGTH + STEPS).map(() => NOISE[c] * random.normal()),
    );
  }

  redraw(): void {
    this.starts = Array.from({ length: SAMPLES / 2 }, () => Math.floor(this.random.uniform() * NOISE_LENGTH));
  }

  /** The result is valid until the next call. */
  take(plan: Plan, index: number): Plan {
    const { sample, noise, limits } = this;
    const [start, sign] = [this.starts[index >> 1], index & 1 ? -1 : 1];
    perturb(sample.speed, plan.speed, noise.speed, start, sign, limits.speed);
    perturb(sample.yawRate, plan.yawRate, noise.yawRate, start, sign, limits.yawRate);
    return sample;
  }
}

function perturb(
  into: Float64Array,
  plan: Float64Array,
  noise: Float64Array,
  start: number,
  sign: number,
  limit: number,
): void {
  for (let step = 0; step < STEPS; step++) {
    const value = plan[step] + sign * noise[start + step];
    into[step] = value > limit ? limit : value < -limit ? -limit : value;
  }
}

function addScaled(sum: Float64Array, values: Float64Array, weight: number): void {
  for (let step = 0; step < STEPS; step++) sum[step] += weight * values[step];
}

function improve(plan: Plan, sampler: Sampler, horizon: Horizon): Plan {
  sampler.redraw();
  const costs = new Float64Array(SAMPLES).map((_, i) => horizon.cost(sampler.take(plan, i)));
  const least = Math.min(...costs);
  const weights = costs.map((cost) => Math.exp((least - cost) / TEMPERATURE));
  const total = weights.reduce((sum, weight) => sum + (weight < NEGLIGIBLE ? 0 : weight), 0);
  const mean = emptyPlan();
  weights.forEach((weight, i) => {
    if (weight < NEGLIGIBLE) return;
    const sample = sampler.take(plan, i);
    for (const c of CHANNELS) addScaled(mean[c], sample[c], weight / total);
  });
  return mean;
}

/** A Gaussian average along the plan. Nav2 filters its plan too, or the sampling noise would reach the wheels. */
function smoothed(values: Float64Array, seconds: number): Float64Array {
  const deviation = seconds / STEP_SECONDS;
  const reach = Math.ceil(3 * deviation);
  const kernel = Array.from({ length: 2 * reach + 1 }, (_, k) =>
    Math.exp(-(((k - reach) / deviation) ** 2) / 2),
  );
  const total = kernel.reduce((sum, weight) => sum + weight);
  return values.map(
    (_, step) =>
      kernel.reduce((sum, weight, k) => sum + weight * valueAt(values, step + k - reach), 0) / total,
  );
}

export const MPPI: ControllerKind<typeof TUNING> = {
  name: 'mppi',
  summary:
    'MPPI on the skid-steer model, with the defaults of Nav2: 1,000 samples, 56 steps of 0.05 s, temperature 0.3, noise of 0.2 m/s and 0.4 rad/s. It aims for the mean demonstrated pace.',
  tuning: TUNING,
  create(briefing) {
    const horizon = new Horizon(briefing);
    const sampler = new Sampler(seededRandom(briefing.seed), briefing.profile.limits);
    let plan = emptyPlan();
    return {
      drive(frame, latency) {
        horizon.locate(frame, latency);
        const movedOn = perChannel((c) =>
          plan[c].map((_, step) => valueAt(plan[c], step + TICK / STEP_SECONDS)),
        );
        const better = improve(movedOn, sampler, horizon);
        plan = perChannel((c) => smoothed(better[c], briefing.tuning.smoothing));
        return horizon.commit(plan);
      },
    };
  },
};
