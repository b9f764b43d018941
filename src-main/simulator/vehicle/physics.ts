// The Rapier world: the ground, and the chassis as one rigid body. Everything outside this file is Rapier-free.
import RAPIER from '@dimforge/rapier3d-deterministic-compat';
import { fromEuler, IDENTITY, type Transform, type Vec3 } from '../../../src-shared/geometry';
import { quaternion, vector } from '../messages';
import { scale } from '../vectors';
import { CELL, type Ground } from '../world/ground';
import { EMPTY_MASS } from './condition';

export const PHYSICS_STEP = 0.005;
export const GRAVITY = 9.80665;
/** Half the chassis, in metres. Its underside is level with base_link's origin. */
export const CHASSIS = { halfLength: 0.495, halfWidth: 0.335, halfHeight: 0.125 };

const CENTRE_OF_MASS: Vec3 = [0, 0, 0.07];
const INERTIA: Vec3 = [1.9, 3.3, 4.4];
const TOP_PLATE: Vec3 = [0, 0, 0.3];
const CHASSIS_FRICTION = 0.3;

/** In the map frame. `velocity` is that of `centre`, the centre of mass. */
export interface BodyState extends Transform {
  centre: Vec3;
  velocity: Vec3;
  spin: Vec3;
}

const toVec3 = ({ x, y, z }: RAPIER.Vector): Vec3 => [x, y, z];

function heightField({ columns, rows, heights, west, south }: Ground): RAPIER.ColliderDesc {
  // Rapier's field is y-up and column-major. Stood up about x, its rows run from north to south.
  const turned = new Float32Array(heights.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      turned[column * rows + (rows - 1 - row)] = heights[row * columns + column];
    }
  }
  const [width, depth] = [(columns - 1) * CELL, (rows - 1) * CELL];
  const flags = RAPIER.HeightFieldFlags.FIX_INTERNAL_EDGES;
  return RAPIER.ColliderDesc.heightfield(rows - 1, columns - 1, turned, vector([width, 1, depth]), flags)
    .setRotation(quaternion(fromEuler(Math.PI / 2, 0, 0)))
    .setTranslation(west + width / 2, south + depth / 2, 0);
}

let loading: Promise<void> | undefined;

export class Physics {
  private readonly world = new RAPIER.World(vector([0, 0, -GRAVITY]));
  private readonly ground: RAPIER.Collider;
  private readonly body: RAPIER.RigidBody;

  static async create(ground: Ground, start: Vec3): Promise<Physics> {
    await (loading ??= RAPIER.init());
    return new Physics(ground, start);
  }

  private constructor(ground: Ground, start: Vec3) {
    const { halfLength, halfWidth, halfHeight } = CHASSIS;
    this.world.timestep = PHYSICS_STEP;
    // The step is already short, and the tyre forces are held over it.
    this.world.numSolverIterations = 1;
    this.world.maxCcdSubsteps = 0;
    this.ground = this.world.createCollider(heightField(ground));
    this.body = this.world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(...start)
        .setCanSleep(false),
    );
    const upright = quaternion(IDENTITY.orientation);
    const centre = vector([CENTRE_OF_MASS[0], CENTRE_OF_MASS[1], CENTRE_OF_MASS[2] - halfHeight]);
    const chassis = RAPIER.ColliderDesc.cuboid(halfLength, halfWidth, halfHeight)
      .setTranslation(0, 0, halfHeight)
      .setFriction(CHASSIS_FRICTION)
      .setMassProperties(EMPTY_MASS, centre, vector(INERTIA), upright);
    this.world.createCollider(chassis, this.body);
  }

  setPayload(mass: number): void {
    const upright = quaternion(IDENTITY.orientation);
    this.body.setAdditionalMassProperties(mass, vector(TOP_PLATE), vector([0, 0, 0]), upright, true);
  }

  state(): BodyState {
    const { x, y, z, w } = this.body.rotation();
    return {
      position: toVec3(this.body.translation()),
      orientation: [x, y, z, w],
      centre: toVec3(this.body.worldCom()),
      velocity: toVec3(this.body.linvel()),
      spin: toVec3(this.body.angvel()),
    };
  }

  nearestGround(point: Vec3): Vec3 | null {
    const found = this.ground.projectPoint(vector(point), false);
    return found && toVec3(found.point);
  }

  /** One step, under a force through the centre of mass and a torque about it. */
  step(force: Vec3, torque: Vec3): void {
    // Impulses, because Rapier keeps a force until it is reset.
    this.body.applyImpulse(vector(scale(force, PHYSICS_STEP)), false);
    this.body.applyTorqueImpulse(vector(scale(torque, PHYSICS_STEP)), false);
    this.world.step();
  }

  free(): void {
    this.world.free();
  }
}
