import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { assertFileSize, LIMITS } from "../model/limits.ts";
import { atPath } from "./disk-errors.ts";
import { inTurn, isWorkplace } from "./folder-turn.ts";
import { finish, type ReadDay, readDay } from "./read-day.ts";
import type { Reading } from "./read-options.ts";

export { atPath };

/** Reads a file or a pipe, and no more of it than the size limit. */
export function readBytesAt(path: string, limit: number = LIMITS.bytes): Promise<Uint8Array> {
  return atPath(path, async () => {
    const entry = await stat(path);
    assertFileSize(entry.size, limit);
    if (entry.isFile()) return readFile(path);
    const bytes = Buffer.concat(await createReadStream(path, { end: limit }).toArray());
    assertFileSize(bytes.length, limit);
    return bytes;
  });
}

async function readFolder(folder: string, options: Reading): Promise<ReadDay> {
  const { readCsvDay } = await import("./workbook/read-files.ts");
  const read = async (): ReturnType<typeof readCsvDay> =>
    readCsvDay((await readdir(folder)).sort(), (name) => readBytesAt(join(folder, name)), options);
  // Sheets of two days must not be read as one.
  const isChanging = (await readdir(folder)).some(isWorkplace);
  return finish(await (isChanging ? inTurn(resolve(folder), read) : read()), "csv", options);
}

/** Reads a day from a file in any format, or from a folder of CSV files. */
export async function readDayAt(path: string, options: Reading = {}): Promise<ReadDay> {
  return atPath(path, async () =>
    (await stat(path)).isDirectory()
      ? readFolder(path, options)
      : readDay(await readBytesAt(path), { ...options, fileName: basename(path) }),
  );
}
