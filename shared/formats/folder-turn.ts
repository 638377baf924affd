import { randomUUID } from "node:crypto";
import { mkdtempSync, rmdirSync } from "node:fs";
import { mkdir, readdir, rmdir, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "../model/calendar-keys.ts";
import { usageError } from "../model/errors.ts";
import { startWatchdog, undoChange } from "./undo-change.ts";

const WORKPLACE = /^\.homerounds-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}$/;

const HEARTBEAT_MILLISECONDS = 2000;
/** Another machine's process cannot be asked, and after a restart a process number means another program. */
const SILENT_MILLISECONDS = 60_000;
const PATIENCE_MILLISECONDS = 300_000;

export function isWorkplace(name: string): boolean {
  return WORKPLACE.test(name);
}

function thisMachine(): string {
  return digest(hostname()).slice(0, 8);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** `now` is by the disk's clock, which on a network drive is not ours. */
async function isInUse(workplace: string, now: number): Promise<boolean> {
  const [, machine, pid] = WORKPLACE.exec(basename(workplace)) ?? [];
  const touched = (await stat(workplace).catch(() => undefined))?.mtimeMs ?? -Infinity;
  return now - touched < SILENT_MILLISECONDS && (machine !== thisMachine() || isRunning(Number(pid)));
}

/** Each comer makes a workplace and then looks for others, so of two at once at least one sees the other and steps back. */
async function waitForTurn(folder: string, own: string): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; ) {
    await mkdir(own);
    const now = (await stat(own)).mtimeMs;
    const names = (await readdir(folder)).filter((name) => isWorkplace(name) && name !== basename(own));
    const others = names.map((name) => join(folder, name));
    if (!(await Promise.all(others.map((other) => isInUse(other, now)))).includes(true)) {
      for (const abandoned of others) undoChange(folder, abandoned);
      return;
    }
    await rmdir(own);
    await sleep(20 + Math.random() * 200);
  }
  throw usageError("Another command is still writing to this folder. Try again when it has ended.", folder);
}

/** Making an entry sets its folder's time by the disk's own clock. */
function showLife(workplace: string): void {
  try {
    rmdirSync(mkdtempSync(join(workplace, "alive")));
  } catch {
    // The change itself meets the same trouble, and reports it.
  }
}

/**
 * Runs `action` while no other command changes the folder, with a hidden workplace in it. Whatever a change has left
 * unfinished, this one or an earlier, is undone.
 */
export async function inTurn<Result>(folder: string, action: (workplace: string) => Promise<Result>): Promise<Result> {
  const workplace = join(folder, `.homerounds-${thisMachine()}-${process.pid}-${randomUUID().slice(0, 8)}`);
  const watchdog = startWatchdog(folder, workplace);
  let heartbeat: NodeJS.Timeout | undefined;
  try {
    await waitForTurn(folder, workplace);
    heartbeat = setInterval(() => showLife(workplace), HEARTBEAT_MILLISECONDS);
    return await action(workplace);
  } finally {
    clearInterval(heartbeat);
    undoChange(folder, workplace);
    watchdog.kill();
  }
}
