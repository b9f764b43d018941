// A file that is still being written carries its writer's tag in its name, so that any other process can
// tell work in progress from what a crash left behind.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readlinkSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { errorCode, ifPresent } from './files';

/** A writer on another machine cannot be asked, so it counts as dead once its file has been still this long. */
const FOREIGN_SILENCE_MS = 10_000;
const PID_SPACE = '/proc/self/ns/pid';
const hasProc = existsSync(PID_SPACE);

const machine = createHash('sha256')
  .update(hostname() + (hasProc ? readlinkSync(PID_SPACE) : ''))
  .digest('hex')
  .slice(0, 8);

/** Null for a process that has ended. On Linux its start time, since process ids are reused; elsewhere 0. */
function birthOf(pid: number): string | null {
  try {
    if (!hasProc) return process.kill(pid, 0) && '0';
    const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, ...fields] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? null : fields[18];
  } catch (error) {
    return errorCode(error) === 'EPERM' ? '0' : null;
  }
}

export const OWN_TAG = `${machine}-${process.pid}-${birthOf(process.pid)}`;

/** Whether nothing has been written to `file` for `milliseconds`. */
export async function isStill(file: string, milliseconds: number): Promise<boolean> {
  const status = await ifPresent(stat(file));
  return status !== null && Date.now() - status.mtimeMs > milliseconds;
}

export async function isAbandoned(file: string, tag: string): Promise<boolean> {
  const [where, pid, birth] = tag.split('-');
  return where === machine ? birthOf(Number(pid)) !== birth : isStill(file, FOREIGN_SILENCE_MS);
}
