import { mkdir, readdir, readFile, rm, rmdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { changeFolder, type FileChange } from "../formats/change-folder.ts";
import { MAP_FILES, manifestIn } from "./map-files.ts";
import { MapError } from "./road-map.ts";

/** Where earlier releases built a map, and left it if they were killed. */
const LEFT_OVER = /^\.building-\w{6}$/;

/** The paths of the files at or below `path`, which is relative to `folder`. */
async function filesAt(folder: string, path: string): Promise<string[]> {
  const entry = await stat(join(folder, path)).catch(() => undefined);
  if (!entry?.isDirectory()) return entry ? [path] : [];
  const names = await readdir(join(folder, path));
  return (await Promise.all(names.map((name) => filesAt(folder, join(path, name))))).flat();
}

async function mapFilesIn(folder: string): Promise<string[]> {
  return (await Promise.all(Object.values(MAP_FILES).map((name) => filesAt(folder, name)))).flat();
}

/** Has `write` make a map in an empty folder, and puts all of it into `folder` or none. Other files there stay. */
export async function replaceMap<Result>(folder: string, write: (empty: string) => Promise<Result>): Promise<Result> {
  let result: Result | undefined;
  async function* changes(workplace: string): AsyncGenerator<FileChange[]> {
    const old = await mapFilesIn(folder);
    if (old.length > 0 && !(await manifestIn(folder)))
      throw new MapError(folder, "This folder has files with a map's names, but is no map. Give another.");
    for (const name of await readdir(folder))
      if (LEFT_OVER.test(name)) await rm(join(folder, name), { recursive: true, force: true });
    const built = join(workplace, "map");
    await mkdir(built);
    result = await write(built);
    const fresh = await mapFilesIn(built);
    // The manifest goes first and comes last, so a mixture of two maps is never taken for a map.
    yield old.map((path) => ({ path }));
    for (const path of fresh.toReversed()) yield [{ path, body: await readFile(join(built, path)) }];
  }
  const entry = await stat(folder).catch(() => undefined);
  if (entry && !entry.isDirectory()) throw new MapError(folder, "This is not a folder that can be used.");
  await changeFolder(folder, changes).catch(async (error) => {
    if (!entry) await rmdir(folder).catch(() => undefined);
    throw error;
  });
  return result as Result;
}
