// The Janosi–Hanamoto tyre: the ground pushes back with μN(1 − e^(−|j|/K)), where j is how far it has been sheared.
import type { Soil } from '../world/terrains';
import type { Condition } from './condition';

/** Past this many K the ground has failed, and stores no more shear to spring back with. */
const FAILURE_SHEAR = 4;
/** Without damping, a parked robot would rock on its shear for ever. */
const DAMPING_SECONDS = 0.015;
/** Rolling resistance fades below this speed, in m/s, so that it never pushes a parked robot. */
const CREEP_SPEED = 0.05;

export interface TyreContact {
  soil: Soil;
  /** Newtons along the ground's normal. */
  load: number;
  /** The hub's speed over the ground, forward and to the left, and the rim's, in m/s. */
  forward: number;
  sideways: number;
  rim: number;
}

/** Newtons on the robot. */
export interface TyreForce {
  thrust: number;
  drag: number;
  sideways: number;
}

/** The grade, as rise over run, at which spinning wheels only just hold the robot. */
export function steepestGrade(soil: Soil, condition: Condition): number {
  const shear = Math.min(FAILURE_SHEAR, condition.patch / soil.shearModulus);
  return soil.grip * condition.grip * (1 - Math.exp(-shear)) - soil.resistance * condition.resistance;
}

export class Tyre {
  private along = 0;
  private across = 0;

  lift(): void {
    this.along = this.across = 0;
  }

  roll(
    { soil, load, forward, sideways, rim }: TyreContact,
    condition: Condition,
    seconds: number,
  ): TyreForce {
    const slipAlong = rim - forward;
    const slipAcross = -sideways * soil.scrub * condition.scrub;
    // Rolling carries sheared ground out of the contact patch.
    const renewal = Math.abs(rim) / condition.patch;
    this.along += (slipAlong - renewal * this.along) * seconds;
    this.across += (slipAcross - renewal * this.across) * seconds;
    const excess = Math.sqrt(this.along ** 2 + this.across ** 2) / (FAILURE_SHEAR * soil.shearModulus);
    if (excess > 1) {
      this.along /= excess;
      this.across /= excess;
    }

    const along = this.along + DAMPING_SECONDS * (slipAlong - renewal * this.along);
    const across = this.across + DAMPING_SECONDS * (slipAcross - renewal * this.across);
    const shear = Math.sqrt(along ** 2 + across ** 2) || Number.EPSILON;
    const force = soil.grip * condition.grip * load * (1 - Math.exp(-shear / soil.shearModulus));
    return {
      thrust: (force * along) / shear,
      drag: soil.resistance * condition.resistance * load * Math.tanh(forward / CREEP_SPEED),
      sideways: (force * across) / shear,
    };
  }
}
