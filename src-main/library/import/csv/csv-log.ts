import type { Profile } from '../../../../src-shared/profile';
import type { LabelEvent, Source } from '../source';
import { unitOf } from './columns';
import { doubtfulUnits } from './plausible';
import type { NumericRole } from './roles';
import type { Sheet } from './sheet';
import { streamRows, type Values } from './stream-rows';
import { STREAMS, type Stream } from './streams';
import type { Timeline } from './times';

/** Blank terrain cells end a label only after this many seconds: rows of other sensors may lie between. */
const LABEL_GAP_SECONDS = 1;

/** One CSV file, checked and in SI units. */
export class CsvLog {
  readonly warnings: string[];
  readonly start: number;
  private readonly values: Values;
  private readonly streams: { stream: Stream; rows: number[] }[];

  constructor(
    private readonly sheet: Sheet,
    private readonly timeline: Timeline,
    private readonly profile: Profile,
  ) {
    this.start = this.timeline.seconds[this.timeline.order[0]];
    this.warnings = [...sheet.warnings, ...this.timeline.warnings];
    this.values = this.inSiUnits();
    this.streams = STREAMS.map((stream) => ({ stream, rows: this.rowsOf(stream) }));
    for (const [role, unit] of doubtfulUnits(this.values, this.timeline)) {
      const heading = sheet.column(role)?.heading;
      this.warn(
        `"${heading}" was read in SI units but looks like ${unit}; if it is, head such columns "${heading} (${unit})"`,
      );
    }
  }

  /** With `shift` added to every time. */
  sources(shift: number): Source[] {
    const { sheet, values, profile, timeline } = this;
    const timeOf = (row: number): number => timeline.seconds[row] + shift;
    const span = (rows: number[]): Omit<Source, 'roles' | 'events'> => ({
      file: sheet.file,
      start: timeOf(rows[0]),
      end: timeOf(rows[rows.length - 1]),
    });
    const sources = this.streams
      .filter(({ rows }) => rows.length > 0)
      .map(({ stream, rows }): Source => ({
        ...span(rows),
        roles: [stream.role],
        *events() {
          for (const row of rows)
            yield stream.event(timeOf(row), (role) => values.get(role)?.[row] ?? NaN, profile);
        },
      }));
    if (sheet.terrains.length === 0) return sources;
    return [...sources, { ...span(timeline.order), roles: [], events: () => this.labels(timeOf) }];
  }

  private *labels(timeOf: (row: number) => number): Generator<LabelEvent> {
    let current: string | null = null;
    let blankSince: number | null = null;
    for (const row of this.timeline.order) {
      const [time, terrain] = [timeOf(row), this.sheet.terrains[row]];
      blankSince = terrain === null ? (blankSince ?? time) : null;
      if (terrain === current || (blankSince !== null && time - blankSince < LABEL_GAP_SECONDS)) continue;
      current = terrain;
      yield { kind: 'label', time: blankSince ?? time, terrain };
    }
  }

  private inSiUnits(): Values {
    const values = new Map<NumericRole, number[]>();
    for (const column of this.sheet.columns) {
      const { role, heading } = column;
      if (role === 'time' || role === 'terrain') continue;
      const unit = unitOf(column, this.sheet.file);
      const radius = role.startsWith('wheel') && unit?.quantity === 'turn' ? this.profile.wheelRadius : null;
      if (radius)
        this.warn(`"${heading}" is a rate of turn, read with the profile's wheelRadius of ${radius} m`);
      const scale = (unit?.scale ?? 1) * (radius ?? 1);
      const numbers = this.sheet.numbers.get(role) ?? [];
      values.set(role, scale === 1 ? numbers : numbers.map((value) => value * scale));
    }
    return values;
  }

  private rowsOf(stream: Stream): number[] {
    const present = stream.columns.filter((role) => this.values.has(role));
    if (present.length === 0) return [];
    const [lacking] = stream.needs
      .map((set) => set.filter((role) => !present.includes(role)))
      .sort((a, b) => a.length - b.length);
    if (lacking.length > 0) {
      this.warn(
        `the ${stream.name} columns were left out for lack of ${lacking.join(', ')}; see --map ${lacking[0]}=NAME`,
      );
      return [];
    }
    const rows = streamRows(stream, this.sheet, this.values, this.timeline, (text) => this.warn(text));
    const alive = present.some((role) => rows.some((row) => this.values.get(role)?.[row]));
    if (!alive)
      this.warn(`the ${stream.name} columns are all zero or empty, as from a dead sensor, and were left out`);
    const absent = stream.columns.filter((role) => !present.includes(role));
    if (alive && stream.role === 'imu' && absent.length > 0) this.warn(`the IMU lacks ${absent.join(', ')}`);
    return alive ? rows : [];
  }

  private warn(text: string): void {
    this.warnings.push(`${this.sheet.file}: ${text}`);
  }
}
