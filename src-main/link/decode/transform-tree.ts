import { InputError } from '../../../src-shared/errors';
import { compose, IDENTITY, invert, type Transform } from '../../../src-shared/geometry';
import { MAX_TF_FRAMES } from '../limits';
import { child, children, frameName, frameOf, placement, stampOf, type Fields } from './fields';

export interface Edge {
  parent: string;
  frame: string;
  parentFromFrame: Transform;
  stamp: number | null;
  isStatic: boolean;
}

/** Longer than any real robot's chain, and an end to one that loops. */
const MAX_CHAIN = 64;

function along(chain: Edge[]): Transform {
  return chain.reduce((below, edge) => compose(edge.parentFromFrame, below), IDENTITY);
}

/** The newest of every transform on tf and tf_static. */
export class TransformTree {
  private readonly edges = new Map<string, Edge>();
  /** The first frame seen whose name, prefix aside, is `base_link`. */
  baseLink: string | null = null;

  /** Takes a TFMessage, and returns the edges that it set. */
  update(message: Fields, isStatic: boolean): Edge[] {
    const edges = children(message, 'transforms').map((stamped) => ({
      parent: frameOf(stamped),
      frame: frameName(stamped.child_frame_id),
      parentFromFrame: placement(child(stamped, 'transform')),
      stamp: stampOf(stamped),
      isStatic,
    }));
    for (const edge of edges) {
      if (this.edges.size >= MAX_TF_FRAMES && !this.edges.has(edge.frame))
        throw new InputError(`tf has more than ${MAX_TF_FRAMES} frames`);
      if (edge.frame !== edge.parent) this.edges.set(edge.frame, edge);
      this.baseLink ??= [edge.parent, edge.frame].find((name) => /(^|\/)base_link$/.test(name)) ?? null;
    }
    return edges;
  }

  /** The edges from `frame` up to its root. */
  chain(frame: string): Edge[] {
    const chain: Edge[] = [];
    for (
      let edge = this.edges.get(frame);
      edge && chain.length < MAX_CHAIN;
      edge = this.edges.get(edge.parent)
    )
      chain.push(edge);
    return chain;
  }

  /** `targetFromSource`, or null where no chain joins them. */
  lookUp(target: string, source: string, { staticOnly = false } = {}): Transform | null {
    if (target === source) return IDENTITY;
    const [up, down] = [this.chain(source), this.chain(target)];
    if ((up.at(-1)?.parent ?? source) !== (down.at(-1)?.parent ?? target)) return null;
    while (up.length > 0 && up.at(-1) === down.at(-1)) {
      up.pop();
      down.pop();
    }
    if (staticOnly && ![...up, ...down].every((edge) => edge.isStatic)) return null;
    return compose(invert(along(down)), along(up));
  }
}
