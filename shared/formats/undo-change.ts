import { type ChildProcess, spawn } from "node:child_process";
import * as fs from "node:fs";

/** Paths below the folder. The file that was at the nth is kept as `old-n` in the change's workplace. */
export type Journal = { path: string; isNew: boolean }[];

/**
 * Puts back what an unfinished change has moved, and clears its workplace away. Every step is a rename from or into
 * the workplace, so a second or late run does no harm. It also runs as text in the watchdog, and so uses nothing but
 * its arguments.
 */
function undo({ existsSync, readFileSync, renameSync, rmSync }: typeof fs, folder: string, workplace: string): void {
  const journal = `${workplace}/journal`;
  const steps: Journal = existsSync(journal) ? JSON.parse(readFileSync(journal, "utf8")) : [];
  for (const [at, { path, isNew }] of [...steps.entries()].reverse()) {
    const [target, fresh, old] = [`${folder}/${path}`, `${workplace}/new-${at}`, `${workplace}/old-${at}`];
    if (path.split(/[\\/]/).includes("..") || (isNew && existsSync(fresh))) continue;
    try {
      renameSync(isNew ? target : old, isNew ? fresh : target);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    }
  }
  rmSync(journal, { force: true });
  rmSync(workplace, { recursive: true, force: true });
}

export function undoChange(folder: string, workplace: string): void {
  undo(fs, folder, workplace);
}

/**
 * A process that undoes the change the moment this one dies. It holds standard error open, so whoever waits for our
 * output waits for it too. Where it cannot start or dies with us, the folder's next change does its work.
 */
export function startWatchdog(folder: string, workplace: string): ChildProcess {
  const script = `process.stdin.resume().on("close", () => (${undo})(require("node:fs"), ...process.argv.slice(1)))`;
  return spawn(process.execPath, ["--input-type=commonjs", "-e", script, folder, workplace], {
    detached: true,
    windowsHide: true,
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "inherit"],
  }).on("error", () => {});
}
