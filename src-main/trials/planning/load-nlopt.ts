// nlopt-js leaks a little on every search, and fails for good once its heap has to grow, after about 41,000 of them.
import { createRequire } from 'node:module';
import { packagePath } from '../../runtime/paths';

/** Leaves room for one more run of any scenario. */
const MOST_SEARCHES = 25_000;

interface Optimiser {
  setLowerBounds(bounds: number[]): void;
  setUpperBounds(bounds: number[]): void;
  setMaxeval(evaluations: number): void;
  /** `gradient` is to be filled in, where the algorithm wants one. */
  setMinObjective(objective: (x: Float64Array, gradient?: Float64Array) => number, tolerance: number): void;
  optimize(start: number[]): { success: boolean; x: ArrayLike<number> };
}

interface Nlopt {
  ready: Promise<void>;
  Algorithm: { LD_SLSQP: unknown };
  Optimize: new (algorithm: unknown, dimensions: number) => Optimiser;
  /** Frees every optimiser made so far. */
  GC: { flush(): void };
}

let loaded: { nlopt: Nlopt; searches: number } | null = null;

function loadAfresh(): Nlopt {
  const load = createRequire(packagePath('package.json'));
  delete load.cache[load.resolve('nlopt-js')];
  const events: NodeJS.EventEmitter = process;
  const before = ['uncaughtException', 'unhandledRejection'].map((name) => ({
    name,
    own: events.listeners(name),
  }));
  const nlopt = load('nlopt-js') as Nlopt;
  // Its handlers for the whole process would keep every copy alive.
  for (const { name, own } of before) {
    for (const listener of events.listeners(name)) {
      if (!own.includes(listener)) events.off(name, listener as () => void);
    }
  }
  return nlopt;
}

/** An SLSQP optimiser for one run, from a copy of NLopt that has memory left. */
export async function createOptimiser(
  dimensions: number,
): Promise<{ optimiser: Optimiser; free: () => void }> {
  if (!loaded || loaded.searches > MOST_SEARCHES) loaded = { nlopt: loadAfresh(), searches: 0 };
  const copy = loaded;
  await copy.nlopt.ready;
  const optimiser = new copy.nlopt.Optimize(copy.nlopt.Algorithm.LD_SLSQP, dimensions);
  const search = optimiser.optimize.bind(optimiser);
  optimiser.optimize = (start) => {
    copy.searches++;
    return search(start);
  };
  return { optimiser, free: () => copy.nlopt.GC.flush() };
}
