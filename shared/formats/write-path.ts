import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, extname } from "node:path";
import type { Day } from "../model/day.ts";
import { usageError } from "../model/errors.ts";
import type { NamedFile } from "./bytes/zip.ts";
import { changeFolder, type FileChange } from "./change-folder.ts";
import { atPath } from "./disk-errors.ts";
import { sheetFiles } from "./workbook/read-files.ts";
import { csvFiles, FILE_FORMATS, writeDay } from "./write-day.ts";

async function* sheetsFor(folder: string, files: NamedFile[]): AsyncGenerator<FileChange[]> {
  const leftOver = sheetFiles(await readdir(folder)).filter((name) => !files.some((file) => file.name === name));
  if (leftOver.length > 0) {
    throw usageError(
      `The folder has ${leftOver.join(", ")}, which would be read as part of this day. Choose an empty one.`,
      folder,
    );
  }
  yield files.map(({ name, bytes }) => ({ path: name, body: bytes }));
}

/** Writes a day, whole or not at all, in the format that the path's ending names. A path without one is a folder for CSV files. */
export function writeDayAt(path: string, day: Day): Promise<void> {
  return atPath(path, async () => {
    const format = FILE_FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
    if (format) {
      const [body, file] = [await writeDay(day, format), await realpath(path).catch(() => path)];
      return changeFolder(dirname(file), [[{ path: basename(file), body }]]);
    }
    const isFolder =
      extname(path) === "" || /[\\/]$/.test(path) || (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) return changeFolder(path, sheetsFor(path, csvFiles(day)));
    throw usageError("End the name in .json, .json.gz, .xlsx or .zip, or name a folder for CSV files.", path);
  });
}
