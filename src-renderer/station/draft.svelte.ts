/**
 * A value that the station owns and the operator edits. Edits show at once and build on each other;
 * only the newest is sent, one at a time, and a refused one falls back to the station's value.
 */
export class Draft<T> {
  #edited = $state.raw<T | null>(null);
  #sending = false;

  constructor(
    private readonly stored: () => T,
    private readonly store: (value: T) => Promise<boolean>,
  ) {}

  get value(): T {
    return this.#edited ?? this.stored();
  }

  set value(value: T) {
    this.#edited = value;
    if (!this.#sending) void this.#send();
  }

  async #send(): Promise<void> {
    this.#sending = true;
    let sent: T;
    do sent = this.value;
    while ((await this.store(sent)) && this.#edited !== sent);
    this.#edited = null;
    this.#sending = false;
  }
}
