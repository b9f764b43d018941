import { describeError, InputError } from '../../../src-shared/errors';
import { readText } from './text';

const MAX_NESTING = 32;

/** A file from a later release: it is neither read nor replaced. */
export class NewerFormatError extends InputError {}

export function refuseNewer(found: unknown, known: number, what: string): void {
  if (typeof found !== 'number' || found <= known) return;
  throw new NewerFormatError(
    `${what} has format version ${found}, newer than the version ${known} that this Surefoot reads; update Surefoot`,
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isNestedBeyond(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isNestedBeyond(child, levels - 1));
}

export function parseJson(text: string, what: string): unknown {
  if (text.trim() === '') throw new InputError(`${what} is empty`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const cause = describeError(error)
      .replace(/ is not valid JSON$/, '')
      .replace(
        /in JSON at position (\d+).*/,
        (_, at) => `on line ${text.slice(0, Number(at)).split('\n').length}`,
      );
    throw new InputError(`${what} is not valid JSON: ${cause}`);
  }
  if (isNestedBeyond(value, MAX_NESTING))
    throw new InputError(`${what} is nested more than ${MAX_NESTING} levels deep`);
  return value;
}

export async function readJson(file: string, maxBytes: number): Promise<unknown> {
  return parseJson(await readText(file, maxBytes), file);
}
