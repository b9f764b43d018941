// What can go wrong on the robot or on the way to it. The window and `surefoot drive` must answer each alike.
export const ROBOT_FAULTS = [
  { name: 'the link is cut', strike: ({ proxy }) => proxy.cut(), code: 'link-lost', silence: true },
  {
    name: 'the link goes silent',
    strike: ({ proxy }) => proxy.silence(),
    code: /link-lost|stale/,
    silence: true,
  },
  {
    name: 'nothing comes from the robot',
    strike: ({ proxy }) => proxy.silence('down'),
    code: /link-lost|stale/,
  },
  {
    name: 'the link is delayed, with jitter',
    strike: ({ proxy }) => proxy.delay(0.8, 0.2),
    code: /link-lost|stale/,
    // The station falls silent in time, and what it had sent by then is still on its way.
    seconds: 1.6,
    silence: true,
  },
  { name: 'the bridge goes down', strike: ({ bridge }) => bridge.close(), code: 'link-lost', silence: true },
  { name: 'only junk comes', strike: ({ proxy }) => proxy.junk({ only: true }), code: /link-lost|stale/ },
  { name: 'the pose stops coming', strike: ({ bridge }) => (bridge.poseMode = 'silent'), code: 'pose-stale' },
  {
    name: 'the pose stops changing',
    strike: ({ bridge }) => (bridge.poseMode = 'frozen'),
    code: 'pose-frozen',
    seconds: 3,
  },
  {
    name: 'the pose jumps',
    strike: ({ bridge }) => (bridge.pose = { x: 1.5, y: 0, yaw: 0 }),
    code: 'pose-jump',
  },
  { name: 'the pose is NaN', strike: ({ bridge }) => (bridge.poseMode = 'nan'), code: 'pose-invalid' },
  { name: 'the IMU stops coming', strike: ({ bridge }) => (bridge.imuMode = 'silent'), code: 'imu-stale' },
  { name: 'the IMU is NaN', strike: ({ bridge }) => (bridge.imuMode = 'nan'), code: 'imu-invalid' },
  { name: 'the emergency stop is pressed', strike: ({ bridge }) => bridge.setEstop(true), code: 'estop' },
  {
    name: "the robot's own joystick moves",
    strike: ({ bridge }) => bridge.joystick({ speed: -0.2, yawRate: 0.1 }),
    code: 'joystick',
  },
];
