import { randomBytes } from 'node:crypto';
import { InputError } from '../../../src-shared/errors';

const ID = /^[\w-]{1,100}$/;
const DATED = /^(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)-(\d{3})/;

/** Such as `20260312-141503-250f3a9`: UTC to the millisecond, so that ids sort by age, then four random digits. */
export function newId(): string {
  const digits = new Date().toISOString().replace(/\D/g, '');
  return `${digits.slice(0, 8)}-${digits.slice(8, 14)}-${digits.slice(14)}${randomBytes(2).toString('hex')}`;
}

/** When `newId` made this id, in ISO 8601; null for a name that someone chose. */
export function dateOfId(id: string): string | null {
  const match = DATED.exec(id);
  return match && match[0].replace(DATED, '$1-$2-$3T$4:$5:$6.$7Z');
}

export function isId(text: string): boolean {
  return ID.test(text);
}

/** Every id passes through here on its way into a path. */
export function checkedId(id: string): string {
  if (!isId(id)) throw new InputError(`${JSON.stringify(id.slice(0, 100))} is not an id`);
  return id;
}
