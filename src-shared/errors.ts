/** Bad arguments or a bad file: the command line exits with 2. Any other error exits with 1. */
export class InputError extends Error {
  override name = 'InputError';
}

/** One line for an operator, whatever was thrown. */
export function describeError(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return text.replace(/\s*\n\s*/g, ' ');
}
