import { linkSync, lstatSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { lstat, mkdir, open, rename } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { atPath, diskError } from "./disk-errors.ts";
import { inTurn } from "./folder-turn.ts";
import type { Journal } from "./undo-change.ts";

const FILES_AT_ONCE = 16;

/** A path below the folder, and what it is to hold. Without a body the file is removed. */
export interface FileChange {
  path: string;
  body?: Uint8Array | string;
}

type Step = Journal[number] & { isRemoval: boolean };

/** A full disk may only show when the bytes are flushed. */
async function writeDurably(path: string, body: Uint8Array | string, mode?: number): Promise<void> {
  const file = await open(path, "wx");
  try {
    // Some drives know no permissions.
    if (mode !== undefined) await file.chmod(mode).catch(() => {});
    await file.writeFile(body);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Not every system can flush a folder. */
async function flushFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

async function prepare(target: string, fresh: string, { path, body }: FileChange): Promise<Step> {
  const old = await lstat(target).catch(() => undefined);
  // A rename would pass over a write protection, and take a folder away with all that is in it.
  if (old?.isFile() || old?.isDirectory()) await (await open(target, "r+")).close();
  if (body !== undefined) await writeDurably(fresh, body, old?.isFile() ? old.mode : undefined);
  return { path, isNew: !old, isRemoval: body === undefined };
}

/** With a second link, a reader never finds the file missing. Some drives have none. */
function keepAs(target: string, old: string): void {
  try {
    linkSync(target, old);
  } catch {
    renameSync(target, old);
  }
}

/** Synchronous, so that it is over in a moment and no signal handler runs in between. */
function moveIntoPlace(folder: string, workplace: string, steps: Step[]): void {
  for (const [at, { path, isNew, isRemoval }] of steps.entries()) {
    const target = join(folder, path);
    try {
      // Where case does not count, a removal may have taken the file under another spelling.
      if (!isNew && lstatSync(target, { throwIfNoEntry: false }))
        (isRemoval ? renameSync : keepAs)(target, join(workplace, `old-${at}`));
      if (isRemoval) continue;
      if (isNew) mkdirSync(dirname(target), { recursive: true });
      renameSync(join(workplace, `new-${at}`), target);
    } catch (error) {
      throw diskError(error, target) ?? error;
    }
  }
}

async function prepareAll(folder: string, workplace: string, batches: Batches): Promise<Step[]> {
  const steps: Step[] = [];
  for await (const batch of batches) {
    for (let first = 0; first < batch.length; first += FILES_AT_ONCE) {
      const prepared = batch.slice(first, first + FILES_AT_ONCE).map((change, at) => {
        const target = join(folder, change.path);
        return atPath(target, () => prepare(target, join(workplace, `new-${steps.length + at}`), change));
      });
      // After a failure the workplace is cleared, and nothing may still be writing there.
      await Promise.allSettled(prepared);
      steps.push(...(await Promise.all(prepared)));
    }
  }
  return steps;
}

export type Batches = AsyncIterable<FileChange[]> | Iterable<FileChange[]>;

/**
 * Makes all of the changes or none, whatever kills the process or fills the disk, and touches no other file. They take
 * effect in the order given. A generator runs while no other command changes the folder, so it may decide by what it
 * reads there, or throw. It may keep files of its own in a subfolder of the workplace, which is cleared away.
 */
export function changeFolder(folder: string, batches: Batches | ((workplace: string) => Batches)): Promise<void> {
  return atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    await inTurn(resolve(folder), async (workplace) => {
      const steps = await prepareAll(folder, workplace, typeof batches === "function" ? batches(workplace) : batches);
      const journal = join(workplace, "journal");
      await writeDurably(`${journal}.part`, JSON.stringify(steps));
      await rename(`${journal}.part`, journal);
      await flushFolder(workplace);
      moveIntoPlace(folder, workplace, steps);
      for (const each of new Set(steps.map(({ path }) => dirname(join(folder, path))))) await flushFolder(each);
      // From here on the change stands.
      rmSync(journal);
      await flushFolder(workplace);
    });
  });
}
