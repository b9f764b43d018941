import type { z } from 'zod';
import { InputError } from './errors';

/** Returns `value` as the schema's type, or throws one line that names `what` and the field at fault. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves a required one missing; the misspelling is the cause.
  const { path, message } = issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0];
  throw new InputError(`${what}: ${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`);
}
