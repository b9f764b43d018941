import { z } from 'zod';

const topic = z.string().trim().min(1).max(256);
const positive = z.number().positive();
const share = z.number().min(0).max(1);

const topicsSchema = z.strictObject({
  command: topic,
  pose: topic,
  imu: topic.optional(),
  joints: topic.optional(),
  camera: topic.optional(),
  points: topic.optional(),
  demonstration: topic.optional(),
  estop: topic.optional(),
  /** A multiplexer lock that Stop publishes, so that it also overrides the robot's own joystick. */
  lock: topic.optional(),
});

const limitsSchema = z.strictObject({
  speed: positive.default(1),
  yawRate: positive.default(2),
  acceleration: positive.default(3),
  yawAcceleration: positive.default(6),
});

const safetySchema = z.strictObject({
  tiltDegrees: positive.max(90).default(30),
  /** The highest step or drop ahead that autonomy drives over. */
  step: positive.default(0.25),
  /** How far from the route autonomy may stray. */
  offRoute: positive.default(2),
});

/** The ground ahead, as shares of the image's width and height. */
const regionSchema = z
  .strictObject({ left: share, top: share, right: share, bottom: share })
  .refine((r) => r.left < r.right && r.top < r.bottom, 'left must be below right, and top below bottom');

export const profileSchema = z.strictObject({
  name: z.string().trim().min(1).max(100).default('robot'),
  topics: topicsSchema,
  limits: limitsSchema.prefault({}),
  safety: safetySchema.prefault({}),
  wheelRadius: positive.default(0.1651),
  track: positive.default(0.555),
  groundRegion: regionSchema.default({ left: 0.25, top: 0.55, right: 0.75, bottom: 1 }),
});

export type Profile = z.infer<typeof profileSchema>;
export type Topics = Profile['topics'];
export type Limits = Profile['limits'];
export type SafetyLimits = Profile['safety'];
export type ImageRegion = Profile['groundRegion'];
