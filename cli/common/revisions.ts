import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { atPath } from "../../shared/formats/disk-errors.ts";
import { REVISIONS, revisionNumbers, revisionPath, unpackRevision } from "../../shared/formats/revision-file.ts";
import type { Revision } from "../../shared/model/revision.ts";

/** A folder's last revision, and what it must still be for the next to be written. */
export interface Head {
  revision?: Revision;
  mark: string;
}

export async function revisionsIn(folder: string): Promise<number[]> {
  return revisionNumbers(await readdir(join(folder, REVISIONS)).catch(() => []));
}

export async function revisionAt(folder: string, number: number): Promise<Revision> {
  const path = join(folder, revisionPath(number));
  return unpackRevision(await atPath(path, () => readFile(path)), path);
}

/** Every write puts a new file in place, so this changes with each, even under the same number. */
export async function markOf(folder: string): Promise<string> {
  const [last] = await revisionsIn(folder);
  const found = last === undefined ? undefined : await stat(join(folder, revisionPath(last))).catch(() => undefined);
  return found ? `${last} ${found.ino} ${found.size} ${found.mtimeMs}` : "";
}

export async function headOf(folder: string): Promise<Head> {
  const mark = await markOf(folder);
  return { mark, revision: mark === "" ? undefined : await revisionAt(folder, Number.parseInt(mark, 10)) };
}
