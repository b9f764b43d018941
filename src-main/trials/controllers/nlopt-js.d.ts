declare module 'nlopt-js' {
  interface Optimize {
    setLowerBounds(bounds: number[]): void;
    setUpperBounds(bounds: number[]): void;
    setMaxeval(evaluations: number): void;
    /** `gradient` is to be filled in, where the algorithm wants one. */
    setMinObjective(objective: (x: Float64Array, gradient?: Float64Array) => number, tolerance: number): void;
    optimize(start: number[]): { success: boolean; x: ArrayLike<number>; value: number };
  }

  const nlopt: {
    ready: Promise<void>;
    Algorithm: { LD_SLSQP: unknown };
    Optimize: new (algorithm: unknown, dimensions: number) => Optimize;
    /** Frees every optimiser made so far. */
    GC: { flush(): void };
  };
  export default nlopt;
}
