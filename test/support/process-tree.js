// Finds and ends the processes that a process has started.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

function readProc(pid) {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return [[pid, parent, state]];
  } catch {
    // It ended after the folder was listed.
    return [];
  }
}

/** Every process that has not ended. A zombie has, and only waits to be collected. */
function processes() {
  const rows = fs.existsSync('/proc/self/stat')
    ? fs
        .readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name))
        .flatMap(readProc)
    : execFileSync('ps', ['-A', '-o', 'pid=,ppid=,state='], { encoding: 'utf8' })
        .trim()
        .split('\n')
        .map((line) => line.trim().split(/\s+/));
  return rows
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export const isRunning = (pid) => processes().some((entry) => entry.pid === pid);

/** The ids of a process's children, of theirs, and so on. */
export function descendantsOf(pid, all = processes()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child.pid, ...descendantsOf(child.pid, all)]);
}

/** Kills a process, or with a negative id a group, if it is still there. */
export function kill(id) {
  try {
    process.kill(id, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Kills a process and its descendants, with any groups that they lead. */
export function killTree(pid) {
  for (const member of [pid, ...descendantsOf(pid)]) {
    kill(-member);
    kill(member);
  }
}
