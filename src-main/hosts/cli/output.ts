// Results go to standard output; everything else goes to standard error.
import type { Command } from 'commander';

/** Control characters, and those that reorder text: in a name from a file or a robot they could take over the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

let reported = false;

/** Shows what is unprintable as \uXXXX, which also leaves a JSON string with its meaning. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function writeLines(stream: NodeJS.WriteStream, lines: string[]): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: boolean }>().json === true;
}

/** A command's one result: `json` with --json, and otherwise `lines`. */
export function report(command: Command, json: object, lines: string[]): void {
  reported = true;
  writeLines(process.stdout, wantsJson(command) ? JSON.stringify(json, null, 2).split('\n') : lines);
}

export function note(text: string): void {
  writeLines(process.stderr, [text]);
}

export function warn(...warnings: string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** With --json there is always one document to parse, even when the command had no result. */
export function reportFailure(command: Command, message: string): void {
  note(`error: ${message}`);
  if (!reported) report(command, { error: message }, []);
}

/** `surefoot list | head` is no failure, and a station must outlive the terminal that started it. */
export function surviveClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.exitCode = 1;
    note(`error: Cannot write to standard output: ${error.message}`);
  });
}
