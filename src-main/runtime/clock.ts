/** The station's clock: seconds since 1970, never stepping when the system clock is set. */
export function now(): number {
  return (performance.timeOrigin + performance.now()) / 1000;
}
