import { InputError } from '../../../../src-shared/errors';
import { COLUMN_KINDS, COLUMN_ROLES, IMPLIED_UNITS, keyOf, roleOfHeading, type ColumnRole } from './roles';
import { findUnit, type Unit } from './units';

export type ColumnMap = Partial<Record<ColumnRole, string>>;

export interface Column {
  role: ColumnRole;
  index: number;
  heading: string;
  /** As the file states it; null where it does not. */
  unit: string | null;
}

const MAX_HEADING_LENGTH = 200;

/** Takes the unit off `yaw (deg)`, `yaw [deg]` and `yaw_deg`. */
function splitUnit(heading: string): { name: string; unit: string | null } {
  if (heading.length <= MAX_HEADING_LENGTH) {
    const bracketed = /^(.+)[([](.*)[)\]]$/.exec(heading);
    if (bracketed) return { name: bracketed[1], unit: bracketed[2] };
    const suffixed = /^(.+)[_ ]([^_ ]+)$/.exec(heading);
    if (suffixed && !roleOfHeading(heading) && findUnit(suffixed[2]))
      return { name: suffixed[1], unit: suffixed[2] };
  }
  return { name: heading, unit: IMPLIED_UNITS.get(keyOf(heading)) ?? null };
}

export function isNamed(heading: string, name: string): boolean {
  return [heading, splitUnit(heading).name].map(keyOf).includes(keyOf(name));
}

/** Every column that the heading, or `map`, suggests a role for. */
export function candidateColumns(headings: string[], map: ColumnMap): Column[] {
  const columns = headings.map((heading, index) => ({ heading, index, ...splitUnit(heading) }));
  const mapped = COLUMN_ROLES.flatMap((role) => {
    const wanted = map[role];
    if (wanted === undefined) return [];
    const exact = columns.filter(({ heading }) => heading === wanted);
    const alike = columns.filter(({ heading }) => isNamed(heading, wanted));
    return (exact.length > 0 ? exact : alike).map((column) => ({ ...column, role }));
  });
  const guessed = columns.flatMap((column) => {
    const role = roleOfHeading(column.name);
    const taken = mapped.some((other) => other.role === role || other.index === column.index);
    // `x_ms` is more likely some other x than a position in milliseconds.
    const misfit = role && !/[)\]]$/.test(column.heading) && !fits(role, findUnit(column.unit ?? '1'));
    return role && !taken && !misfit ? [{ ...column, role }] : [];
  });
  return [...mapped, ...guessed];
}

/** One column a role. The role's own name wins over its aliases; any other tie is the user's to break. */
export function chooseColumns(candidates: Column[], file: string): Column[] {
  return COLUMN_ROLES.flatMap((role) => {
    const all = candidates.filter((column) => column.role === role);
    const own = all.filter(({ heading }) => keyOf(splitUnit(heading).name) === keyOf(role));
    const best = own.length > 0 ? own : all;
    if (best.length <= 1) return best;
    const [first, second] = best.map(({ heading }) => heading);
    const fix = first === second ? 'rename one' : `choose with --map ${role}=NAME`;
    throw new InputError(`${file}: both "${first}" and "${second}" could be ${role}; ${fix}`);
  });
}

function fits(role: ColumnRole, unit: Unit | undefined): boolean {
  const isWheel = role === 'wheel_left' || role === 'wheel_right';
  return [COLUMN_KINDS[role].quantity, 'none', ...(isWheel ? ['turn'] : [])].some(
    (q) => q === unit?.quantity,
  );
}

/** Null where the file states none. */
export function unitOf({ role, heading, unit }: Column, file: string): Unit | null {
  if (!unit || role === 'terrain' || /^(utc|iso.*)$/i.test(unit)) return null;
  const found = findUnit(unit);
  if (found && fits(role, found)) return found.quantity === 'none' ? null : found;
  throw new InputError(
    `${file}: "${unit}" in the column "${heading}" is not a unit that ${role} can be read in`,
  );
}
