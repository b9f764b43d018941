import { WASM_BASE64 } from './kernels.generated';

const BYTES = Float32Array.BYTES_PER_ELEMENT;
const PAGE_BYTES = 65536;
/** The kernels take pointers and steps as 32-bit integers. */
const MOST_BYTES = 2 ** 31;

interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeByte(): number;
  addProduct(...pointersStepsAndSizes: number[]): void;
  factorStrip(strip: number, rowStep: number, rows: number, columns: number): void;
  cosineOfTurns(values: number, count: number, gain: number): void;
}

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

let compiled: object | undefined;

/** WebAssembly memory for the large matrices of one job. It is all freed together, when the job drops it. */
export class Workspace {
  readonly kernels: Kernels;
  private used: number;
  private heap = new Float32Array();

  constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
    this.kernels = new WebAssembly.Instance(compiled).exports;
    this.used = Math.ceil(this.kernels.firstFreeByte() / 16) * 16;
  }

  /** Filled with zeros. Arrays that `Dense.row` gave earlier are void afterwards. */
  matrix(rows: number, columns: number): Dense {
    const { memory } = this.kernels;
    const pointer = this.used;
    const rowStep = Math.ceil(columns / 4) * 4 * BYTES;
    this.used += rows * rowStep;
    if (this.used >= MOST_BYTES)
      throw new Error(`A ${rows} × ${columns} matrix does not fit in 2 GB of memory`);
    memory.grow(Math.max(0, Math.ceil((this.used - memory.buffer.byteLength) / PAGE_BYTES)));
    this.heap = new Float32Array(memory.buffer);
    return new Dense(this, pointer, rows, columns, rowStep, BYTES);
  }

  floats(pointer: number, count: number): Float32Array {
    return this.heap.subarray(pointer / BYTES, pointer / BYTES + count);
  }
}

/** A single-precision matrix in a workspace, or a view of part of one. A transposed view is only for reading in products. */
export class Dense {
  constructor(
    readonly workspace: Workspace,
    readonly pointer: number,
    readonly rows: number,
    readonly columns: number,
    readonly rowStep: number,
    readonly columnStep: number,
  ) {}

  row(index: number): Float32Array {
    return this.workspace.floats(this.pointer + index * this.rowStep, this.columns);
  }

  rowRange(from: number, to: number): Dense {
    const { workspace, pointer, columns, rowStep, columnStep } = this;
    return new Dense(workspace, pointer + from * rowStep, to - from, columns, rowStep, columnStep);
  }

  columnRange(from: number, to: number): Dense {
    return this.transposed().rowRange(from, to).transposed();
  }

  transposed(): Dense {
    return new Dense(this.workspace, this.pointer, this.columns, this.rows, this.columnStep, this.rowStep);
  }

  /** this += factor · a b */
  addProduct(a: Dense, b: Dense, factor = 1): this {
    const layout = (m: Dense): number[] => [m.pointer, m.rowStep, m.columnStep];
    const sizes = [this.rows, this.columns, a.columns];
    this.workspace.kernels.addProduct(
      this.pointer,
      this.rowStep,
      ...layout(a),
      ...layout(b),
      ...sizes,
      factor,
    );
    return this;
  }

  /** this = a b */
  setProduct(a: Dense, b: Dense): this {
    for (let i = 0; i < this.rows; i++) this.row(i).fill(0);
    return this.addProduct(a, b);
  }
}
