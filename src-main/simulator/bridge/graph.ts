export interface Publication {
  topic: string;
  /** In the short form. */
  type: string;
  message: unknown;
}

type Listener = (publication: Publication) => void;

/** More than any robot has, so that a runaway client cannot fill the memory. */
const MAX_TOPICS = 1000;

/** The ROS graph: which topics exist, and who listens to them. */
export class Graph {
  private readonly types = new Map<string, string>();
  private readonly latched = new Map<string, Publication | null>();
  private readonly listeners = new Map<string, Set<Listener>>();

  topics(): [topic: string, type: string][] {
    return [...this.types];
  }

  typeOf(topic: string): string | undefined {
    return this.types.get(topic);
  }

  /** Creates the topic if need be. False if it exists with another type. */
  declare(topic: string, type: string, latch = false): boolean {
    if (!this.types.has(topic) && this.types.size < MAX_TOPICS) this.types.set(topic, type);
    if (this.types.get(topic) !== type) return false;
    if (latch && !this.latched.has(topic)) this.latched.set(topic, null);
    return true;
  }

  publish(publication: Publication): void {
    if (this.latched.has(publication.topic)) this.latched.set(publication.topic, publication);
    this.listeners.get(publication.topic)?.forEach((listener) => listener(publication));
  }

  /** A latched message is delivered at once. Returns the function that stops listening. */
  listen(topic: string, listener: Listener): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    const latched = this.latched.get(topic);
    if (latched) listener(latched);
    return () => {
      listeners.delete(listener);
      if (listeners.size === 0 && this.listeners.get(topic) === listeners) this.listeners.delete(topic);
    };
  }
}
