import { mkdir, readdir, stat, writeFile } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { Day } from "../model/day.ts";
import { usageError } from "../model/errors.ts";
import { atPath } from "./disk-errors.ts";
import { sheetFiles } from "./workbook/read-files.ts";
import { csvFiles, FILE_FORMATS, writeDay } from "./write-day.ts";

async function writeFolder(folder: string, day: Day): Promise<void> {
  const files = csvFiles(day);
  await mkdir(folder, { recursive: true });
  const leftOver = sheetFiles(await readdir(folder)).filter((name) => !files.some((file) => file.name === name));
  if (leftOver.length > 0) {
    throw usageError(
      `The folder has ${leftOver.join(", ")}, which would be read as part of this day. Choose an empty one.`,
      folder,
    );
  }
  for (const { name, bytes } of files) await writeFile(join(folder, name), bytes);
}

/** Writes a day in the format that the path's ending names. A path without one is a folder for CSV files. */
export function writeDayAt(path: string, day: Day): Promise<void> {
  return atPath(path, async () => {
    const format = FILE_FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
    if (format) {
      const bytes = await writeDay(day, format);
      await mkdir(dirname(path), { recursive: true });
      return writeFile(path, bytes);
    }
    const isFolder =
      extname(path) === "" || /[\\/]$/.test(path) || (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) return writeFolder(path, day);
    throw usageError("End the name in .json, .json.gz, .xlsx or .zip, or name a folder for CSV files.", path);
  });
}
