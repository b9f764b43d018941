import { clamp, type Transform } from '../../../src-shared/geometry';
import type { ReplayMoment } from '../../../src-shared/protocol/replay';
import { openRecording, type OpenRecording, type Selection } from '../../library/recordings/read';
import { createDecoder, type SampleDecoder } from '../../link/decoder';
import type { RosMessage } from '../../link/messages';
import { forGround, isHeavy } from '../../link/roles';
import { GroundPerception, isGroundInput } from '../../perception/ground/ground-perception';
import { cameraView, type Overlays } from '../ground/camera-view';

/** After a jump, the map is made again from this much of the recording. */
const REBUILD_SECONDS = 4;
/** Clouds closer together than this add little to a map that is only looked at. */
const CLOUD_SPACING_SECONDS = 0.25;

async function* robotMessages(recording: OpenRecording, selection: Selection): AsyncGenerator<RosMessage> {
  for await (const message of recording.messages(selection)) if (!('kind' in message)) yield message;
}

/** The scene at one moment of a recording. Moving it forward a little reads only what lies between. */
export class Playhead {
  private readonly ground: GroundPerception;
  private pose: Transform | null = null;
  /** On the recording's clock. */
  private readUntil = Infinity;

  private constructor(
    private readonly recording: OpenRecording,
    private readonly latched: RosMessage[],
    private decoder: SampleDecoder,
  ) {
    this.ground = new GroundPerception(recording.profile);
  }

  static async open(file: string): Promise<Playhead> {
    const recording = await openRecording(file);
    try {
      const latched = [];
      for await (const message of robotMessages(recording, { roles: ['tfStatic'] })) latched.push(message);
      for await (const message of robotMessages(recording, { roles: ['depthInfo'] })) {
        latched.push(message);
        break;
      }
      return new Playhead(recording, latched, await createDecoder(recording.profile));
    } catch (error) {
      await recording.close();
      throw error;
    }
  }

  /** One call at a time. */
  async seek(asked: number, overlays: Overlays): Promise<ReplayMoment> {
    const { start, seconds, profile } = this.recording;
    const time = clamp(asked, 0, seconds);
    const to = start + time;
    const continues = to >= this.readUntil && to - this.readUntil <= REBUILD_SECONDS;
    if (!continues) await this.restart();
    await this.read(continues ? this.readUntil : to - REBUILD_SECONDS, to);
    const image = this.ground.lastImage;
    const camera = image && cameraView(image, profile.groundRegion, overlays);
    return { time, pose: this.pose, map: this.ground.mapView(), camera };
  }

  close(): Promise<void> {
    return this.recording.close();
  }

  private async restart(): Promise<void> {
    this.decoder = await createDecoder(this.recording.profile);
    this.ground.reset();
    this.pose = null;
    for (const message of this.latched) this.take(message);
  }

  /** Decodes only the last image, and the last cloud of each short stretch. */
  private async read(after: number, to: number): Promise<void> {
    const roles = this.recording.roles.filter(forGround);
    const slotOf = ({ received }: RosMessage): number => Math.floor(received / CLOUD_SPACING_SECONDS);
    let image: RosMessage | null = null;
    let cloud: RosMessage | null = null;
    // Should reading fail half-way, the next seek starts afresh.
    this.readUntil = Infinity;
    for await (const message of robotMessages(this.recording, { roles, from: after, to })) {
      if (message.received <= after) continue;
      if (cloud && slotOf(message) > slotOf(cloud)) {
        this.take(cloud);
        cloud = null;
      }
      if (message.role === 'camera') image = message;
      else if (isHeavy(message.role)) cloud = message;
      else this.take(message);
    }
    for (const message of [cloud, image]) if (message) this.take(message);
    this.readUntil = to;
  }

  private take(message: RosMessage): void {
    for (const sample of this.decoder.decode(message).filter(isGroundInput)) {
      this.ground.push(sample);
      if (sample.kind !== 'pose') continue;
      const { position, orientation } = sample;
      if ([...position, ...orientation].every(Number.isFinite)) this.pose = { position, orientation };
    }
  }
}
