import type { Profile } from '../../../src-shared/profile';
import { now } from '../../runtime/clock';
import type { HeavyRole } from '../roles';
import type { Connection } from '../wire/connection';
import { saturated } from './advice';
import { lagOf } from './heartbeat';
import type { Subscription } from './subscription';

const DEFAULT_RATES: Readonly<Record<HeavyRole, number>> = { camera: 15, points: 10, depth: 5, gridMap: 2 };
/** Seconds by which this socket may trail the others. */
const LAG = { clear: 0.2, saturated: 0.5, hopeless: 6 };
/** Seconds between changes of rate. */
const SETTLE = { slower: 1, faster: 8 };
const LONGEST_PERIOD = 4;
const REOPEN_SECONDS = 1;

/** Images and clouds, on a socket of their own so that no pose waits behind one, as fast as the link allows. */
export class HeavyFeed {
  private connection: Connection;
  private changed = now();
  private troubled = now();
  private readonly wanted = new Map<Subscription, number>();

  constructor(
    subscriptions: Subscription[],
    rates: Profile['rates'],
    private readonly connect: () => Connection,
  ) {
    for (const subscription of subscriptions) {
      const role = subscription.options.role as HeavyRole;
      subscription.period = 1 / (rates?.[role] ?? DEFAULT_RATES[role]);
      this.wanted.set(subscription, subscription.period);
    }
    this.connection = this.open();
  }

  /** Call once a beat, with the lag of a socket that carries little. */
  maintain(baseLag: number): void {
    const { transport } = this.connection;
    if (transport.isClosed() && now() - this.changed > REOPEN_SECONDS) this.connection = this.open();
    if (!transport.isOpen()) return;
    transport.ping();
    const lag = lagOf(transport) - baseLag;
    // Only a new socket is rid of what the bridge has already queued.
    if (lag > LAG.hopeless) return transport.abort();
    this.adapt(lag);
    for (const subscription of this.wanted.keys()) subscription.maintain(this.connection);
  }

  problems(): string[] {
    return this.slowed().map(({ options, messageBytes }) =>
      saturated(options.role, options.name, messageBytes),
    );
  }

  close(): void {
    this.connection.transport.abort();
  }

  private open(): Connection {
    this.changed = now();
    const connection = this.connect();
    // A failure shows as silence on its topics, and `maintain` tries again.
    connection.opened.catch(() => {});
    return connection;
  }

  private slowed(): Subscription[] {
    return [...this.wanted].filter(([{ period }, wanted]) => period > wanted).map(([each]) => each);
  }

  private adapt(lag: number): void {
    const time = now();
    if (lag > LAG.clear) this.troubled = time;
    if (lag > LAG.saturated && time - this.changed > SETTLE.slower) {
      const load = ({ messageBytes, period }: Subscription): number => messageBytes / period;
      const heaviest = [...this.wanted.keys()].reduce((a, b) => (load(b) > load(a) ? b : a));
      if (heaviest.period < LONGEST_PERIOD) heaviest.period = Math.min(LONGEST_PERIOD, 2 * heaviest.period);
      this.changed = time;
    } else if (time - Math.max(this.changed, this.troubled) > SETTLE.faster) {
      for (const [each, wanted] of this.wanted) each.period = Math.max(wanted, each.period / 1.5);
      this.changed = time;
    }
  }
}
