import { formatClock, parseClock } from "../../model/clock-text.ts";
import { problemAt } from "../../model/errors.ts";
import { rowIds } from "../../model/row-ids.ts";
import { type Fields, idOf, type Notes, valueAt } from "../../model/validate/findings.ts";
import { firstSpellings, WORD_LISTS } from "../../model/validate/spellings.ts";
import type { Lists, Rows } from "./assemble.ts";
import { type Entry, forget } from "./entries.ts";
import type { OpenTable } from "./read-table.ts";

/** `date` is the one that the rows were picked by. Without any it is today's. */
export function completeCalendar(settings: Entry, date: string | undefined, notes: Notes, earlier?: string): void {
  settings.fields.date = date ?? earlier ?? new Date().toISOString().slice(0, 10);
  if (date === undefined && !settings.has("date")) {
    const message = `No date is given, so ${earlier ? "the schedule's" : "today's"} is used: ${settings.fields.date}. Give --date, or the setting Date.`;
    notes.warnings.push({ path: settings.locate(["date"]).path, message });
  }
  if (settings.fields.timeZone === undefined && !settings.has("timeZone")) {
    const message =
      "No time zone is given, so calendars and timestamps are in UTC. Give --time-zone, or the setting Time zone.";
    notes.warnings.push({ path: settings.locate(["timeZone"]).path, message });
  }
}

/** Without a map, the address of a nurse or the clinic would make a place that nobody can get to. */
export function dropUnplacedAddresses(rows: Rows, settings: Entry, notes: Notes): void {
  for (const entry of [settings, ...(rows.Nurses ?? [])]) {
    const { has, locate } = entry;
    if (!has("point", "address") || has("point", "lat") || has("home") || has("clinic")) continue;
    notes.warnings.push({
      path: locate(["point", "address"]).path,
      message: "This address has no coordinates, and was not used. Give them, or --map and no Travel sheet.",
    });
    forget(entry, "point");
  }
}

/** A law that is named stands for its rules. A stretch that is typed comes before the law's. */
export function applyLaw(settings: Entry, notes: Notes): void {
  const { law, rules } = settings.fields as Record<string, Fields | undefined>;
  if (!law) return;
  const rival = ["breaks", "breakAfterMinutes"].find((rule) => settings.has("rules", rule));
  if (rival) {
    const message = `${settings.locate(["rules", rival]).path} is a rule for breaks too. Clear one of the two.`;
    notes.problems.push(problemAt(settings.locate(["law"]), "two-break-rules", message));
  } else settings.fields.rules = { ...law, ...rules };
}

/** The earliest start, or else the preferred or pinned one, as `0700`. */
function rowTime(fields: Fields): string | undefined {
  const paths = [
    ["startWindow", 0],
    ["startWindows", 0, 0],
    ["preferred", 0],
    ["pin", "start"],
    ["startWindow", 1],
  ];
  const time = paths.map((path) => valueAt(fields, path)).find((found) => found !== undefined);
  const minutes = typeof time === "string" ? parseClock(time) : time;
  return typeof minutes === "number" && minutes >= 0 ? formatClock(minutes).replace(":", "") : undefined;
}

/** Earlier releases numbered a patient's rows, and a Links sheet may still name them so. */
function followNumberedIds(links: Entry[], ids: string[], patients: string[]): void {
  const counts = new Map<string, number>();
  const byNumber = new Map(
    patients.map((patient, at) => [
      `${patient}-${counts.set(patient, (counts.get(patient) ?? 0) + 1).get(patient)}`,
      ids[at],
    ]),
  );
  for (const { fields } of links) {
    for (const end of ["first", "second"]) fields[end] = byNumber.get(idOf(fields[end]) ?? "") ?? fields[end];
  }
}

/** Without a Patient column each visit is its own patient. Without a Visit column a visit's id follows from its row. */
export function completeVisitIds(rows: Rows, table: OpenTable | undefined): void {
  const present = [...(table?.positions.keys() ?? [])].map(({ field }) => field[0]);
  const visits = (rows.Visits ?? []).map(({ fields }) => fields);
  if (!present.includes("patient")) for (const fields of visits) fields.patient ??= fields.id;
  if (present.includes("id")) return;
  const named = visits.filter(({ patient }) => idOf(patient) !== undefined);
  const bare = named.map((fields) => {
    // A patient's details may stand on any one of their rows.
    const { person: _person, point: _point, notes: _notes, ...own } = fields;
    return { patient: idOf(fields.patient) as string, time: rowTime(fields), content: JSON.stringify(own) };
  });
  const ids = rowIds(bare);
  for (const [at, fields] of named.entries()) fields.id = ids[at];
  followNumberedIds(
    rows.Links ?? [],
    ids,
    bare.map(({ patient }) => patient),
  );
}

function isBare({ fields }: Entry): boolean {
  return Object.keys(fields).length === 1 && fields.id !== undefined;
}

/** A remark under the table would pass as a nurse, since a nurse needs nothing but an id. */
export function warnOfStrayRows(rows: Rows, notes: Notes): void {
  const nurses = rows.Nurses ?? [];
  if (nurses.every(isBare)) return;
  for (const { locate } of nurses.filter(isBare)) {
    const message =
      "This row has nothing but an id, and was read as a nurse who can work at any time. Delete it if it is a remark.";
    notes.warnings.push({ path: locate(["id"]).path, message });
  }
}

/** On a roster, empty hours beside others' filled ones often mean a day off. Here they mean no limit. */
export function warnOfMissingHours(rows: Rows, notes: Notes): void {
  const nurses = rows.Nurses ?? [];
  const hasHours = (entry: Entry): boolean => entry.has("shift", "available");
  const listed = new Set(rows.Shifts?.map(({ fields }) => idOf(fields.id)));
  if (!nurses.some(hasHours)) return;
  for (const { fields, locate } of nurses.filter((entry) => !hasHours(entry) && !isBare(entry))) {
    const id = idOf(fields.id);
    const message = "This nurse has no hours, and so can work at any time. Delete the row if the nurse is off.";
    if (!listed.has(id)) notes.warnings.push({ path: locate(["shift", "available"]).path, id, message });
  }
}

/** Spreadsheets capitalise as people type, so a skill or language takes the spelling that it first had. */
export function unifySpellings(lists: Lists): void {
  for (const [owners, field] of WORD_LISTS) {
    const firstOf = firstSpellings();
    for (const { fields } of owners.flatMap((owner) => lists[owner])) {
      fields[field] = (fields[field] as string[] | undefined)?.map(firstOf);
    }
  }
}

export function warnOfNamesAsIds({ patients }: Lists, notes: Notes): void {
  const named = patients.find(
    ({ fields }) => fields.name === undefined && /^\p{L}{2,},? \p{L}{2,}/u.test(String(fields.id)),
  );
  const message = "This id looks like a name. Put names in the Name column, and keep ids short.";
  if (named) notes.warnings.push({ path: named.locate(["id"]).path, message });
}
