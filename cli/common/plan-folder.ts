import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { atPath } from "../../shared/formats/disk-errors.ts";
import { usageError } from "../../shared/model/errors.ts";
import { isIsoDate } from "../../shared/model/time.ts";

/** What a folder holds beside the people's files. The first is the result, and tells the kind. */
export const FILES_OF = {
  day: ["schedule.json", "report.html", "board.html", "schedule.xlsx", "visits.csv"],
  period: ["plan.json", "report.html", "plan.xlsx"],
};

export type PlanKind = keyof typeof FILES_OF;

const PEOPLES_FOLDERS = ["calendars", "nurses", "patients"];

/** What tells a file of ours, of any release, from a user's of the same name. A workbook goes by its sheets' names. */
const MARKS: [path: RegExp, mark: RegExp][] = [
  [/(^|\/)calendars\/[^/]+\.ics$/, /^PRODID:.*homerounds/im],
  [/(^|\/)nurses\/[^/]+\.html$/, /<title>Your rounds? · /],
  [/(^|\/)patients\/[^/]+\.html$/, /<title>Who is coming( this week)? · /],
  [/(^|\/)(report|board|staffing|tradeoffs)\.html$/, / · [^<]*<\/title><link rel="icon" href="data:,"\/>/],
  [/(^|\/)(schedule|staffing|tradeoffs)\.json$/, /"unassigned"\s*:/],
  [/(^|\/)roads\.json$/, /^\s*\{\s*"version":\s*1,\s*"id":/],
  [/(^|\/)plan\.json$/, /"totals"\s*:/],
  [/(^|\/)visits\.csv$/, /^\W*visit\W+patient\W+patient_name\W/],
  [/(^|\/)staffing\.csv$/, /^\W*nurses\W+visits_left_out\W/],
  [/(^|\/)schedule\.xlsx$/, /name="As solved"/],
  [/(^|\/)plan\.xlsx$/, /name="All visits"/],
];

function markOf(path: string): RegExp | undefined {
  return MARKS.find(([name]) => name.test(path.replaceAll("\\", "/")))?.[1];
}

async function sheetList(bytes: Uint8Array): Promise<string> {
  const { unzipSync } = await import("fflate");
  try {
    const [list] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === "xl/workbook.xml" }));
    return Buffer.from(list).toString();
  } catch {
    return "not a workbook";
  }
}

/** Empty where there is no file. What cannot be read is an error, since it might be anybody's. */
export function textAt(path: string): Promise<string> {
  return atPath(path, async () => {
    const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) =>
      error.code === "ENOENT" || error.code === "ENOTDIR" ? Buffer.alloc(0) : Promise.reject(error),
    );
    return path.endsWith(".xlsx") && bytes.length > 0 ? sheetList(bytes) : bytes.toString();
  });
}

async function isOurs(path: string): Promise<boolean> {
  const mark = markOf(path);
  return mark?.test(await textAt(path).catch(() => "")) ?? false;
}

export async function kindIn(folder: string): Promise<PlanKind | undefined> {
  if (await isOurs(join(folder, FILES_OF.period[0]))) return "period";
  return (await isOurs(join(folder, FILES_OF.day[0]))) ? "day" : undefined;
}

/** The period's folder, if this is one of its days. */
export async function periodAround(folder: string): Promise<string | undefined> {
  const isDay = isIsoDate(basename(resolve(folder))) && basename(resolve(folder, "..")) === "days";
  return isDay && (await kindIn(join(folder, "../.."))) === "period" ? join(folder, "../..") : undefined;
}

/** A day and a period have pages of the same names, so either would destroy the other's. */
export async function assertKindFits(folder: string, kind: PlanKind, date?: string): Promise<void> {
  const [held, period] = [await kindIn(folder), await periodAround(folder)];
  const refuse = (message: string): never => {
    throw usageError(message, folder);
  };
  const placeIn = (whole: string): string => `Give --out ${join(whole, "days", date ?? "DATE")}, or another folder.`;
  if (kind === "day" && held === "period")
    refuse(`This folder holds a period's plan, and a single day would destroy its pages. ${placeIn(folder)}`);
  if (kind === "period" && (held === "day" || period))
    refuse("This folder is for a single day's plan, and a period would destroy its pages. Choose another folder.");
  if (period && date !== undefined && date !== basename(resolve(folder)))
    refuse(`This folder is for another day of the period than ${date}. ${placeIn(period)}`);
}

/** Refuses to replace a user's file. A result or workbook without its mark is only damaged, if our report lies beside it. */
export async function assertReplaceable(folder: string, paths: string[]): Promise<void> {
  for (const path of paths.map((each) => join(folder, each))) {
    const mark = markOf(path);
    const text = mark ? await textAt(path) : "";
    if (text === "" || mark?.test(text)) continue;
    if (/(schedule|plan)\.(json|xlsx)$/.test(path) && (await isOurs(join(dirname(path), "report.html")))) continue;
    throw usageError(
      "homerounds did not write this file, and would replace it. Move it, or choose another folder.",
      path,
    );
  }
}

/** The people's files of an earlier plan that are not kept. Someone who has left must not keep a page. */
export async function outdatedIn(folder: string, kept: (path: string) => boolean): Promise<string[]> {
  const paths: string[] = [];
  for (const name of PEOPLES_FOLDERS)
    paths.push(...(await readdir(join(folder, name)).catch(() => [])).map((file) => join(name, file)));
  const outdated: string[] = [];
  for (const path of paths) if (!kept(path) && (await isOurs(join(folder, path)))) outdated.push(path);
  return outdated;
}
