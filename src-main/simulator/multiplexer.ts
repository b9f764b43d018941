import type { Behaviour } from '../../src-shared/behaviour';

/** How long the joystick keeps the robot after its last command, in seconds. */
const JOYSTICK_TIMEOUT = 0.5;

/** The Husky's twist_mux: its own joystick outranks `cmd_vel`, and the e-stop locks out both. */
export class Multiplexer {
  locked = false;
  private joystickUntil = -Infinity;

  constructor(private readonly drive: (command: Behaviour) => void) {}

  fromJoystick(command: Behaviour, time: number): void {
    this.joystickUntil = time + JOYSTICK_TIMEOUT;
    if (!this.locked) this.drive(command);
  }

  fromStation(command: Behaviour, time: number): void {
    if (!this.locked && time >= this.joystickUntil) this.drive(command);
  }
}
