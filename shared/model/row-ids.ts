import type { Day, Visit } from "./day.ts";
import { packIssued, unpackIssued } from "./issued.ts";
import { groupBy } from "./lists.ts";
import { minutesOutside } from "./window-sets.ts";

/** What follows the patient's id: a row's time, its mark, or both. Earlier releases gave its number instead. */
const ROW_SUFFIX = /^-(\d{4,5}|(\d{4,5}-)?[a-z]{3}\d*)$/;
const ANY_ROW_ID = /^(.+?)-(?:([1-9]\d{0,2})|\d{4,5}|(?:\d{4,5}-)?[a-z]{3}\d*)$/;
/** A row whose window has been moved further than this, or that has another length as well, is another visit. */
const FARTHEST_MOVE_MINUTES = 120;

/** A row of a sheet that has no column of ids. */
export interface BareRow {
  patient: string;
  /** Such as `0700`, if the row has a time. */
  time: string | undefined;
  /** Equal for rows that say the same. */
  content: string;
}

function markOf(content: string): string {
  let hash = 0;
  for (const character of content) hash = (Math.imul(hash, 31) + (character.codePointAt(0) as number)) >>> 0;
  return [0, 1, 2].map((place) => String.fromCharCode(97 + (Math.floor(hash / 26 ** place) % 26))).join("");
}

/** `p1-0700`. An id follows from its row and not from the row's position, so deleting another row leaves it alone. */
export function rowIds(rows: BareRow[]): string[] {
  const stems = rows.map(({ patient, time }) => (time ? `${patient}-${time}` : patient));
  const uses = new Map<string, number>();
  const countUse = (id: string): number => uses.set(id, (uses.get(id) ?? 0) + 1).get(id) as number;
  for (const stem of stems) countUse(stem);
  const marked = rows.map(({ time, content }, at) =>
    time && uses.get(stems[at]) === 1 ? stems[at] : `${stems[at]}-${markOf(content)}`,
  );
  uses.clear();
  return marked.map((id) => (countUse(id) > 1 ? `${id}${uses.get(id)}` : id));
}

interface Mention {
  visit: string;
  patient?: string;
  start?: number;
  end?: number;
}

function mentionsIn(value: unknown): Mention[] {
  if (typeof value !== "object" || value === null) return [];
  return typeof (value as Mention).visit === "string" ? [value as Mention] : Object.values(value).flatMap(mentionsIn);
}

/** How badly a row fits a stop of a schedule. A visit that was left out has no times to go by. */
function misfit({ startWindows, minutes, preferred }: Visit, { start, end }: Mention): number {
  if (typeof start !== "number" || typeof end !== "number") return FARTHEST_MOVE_MINUTES;
  const [moved, stretched] = [minutesOutside(startWindows, start), Math.abs(end - start - minutes)];
  if (moved > FARTHEST_MOVE_MINUTES || (moved >= 1 && stretched >= 1)) return Infinity;
  return moved + stretched + (preferred ? minutesOutside([preferred], start) / 1000 : 0);
}

function rowsByPatient({ visits }: Day): Map<string, Visit[]> {
  const rows = visits.filter(({ id, patient }) => id.startsWith(patient) && ROW_SUFFIX.test(id.slice(patient.length)));
  return groupBy(rows, ({ patient }) => patient);
}

/** The rows that one patient's unknown ids stand for. Numbered ones go by position, unless a row has come or gone. */
function matchRows(rows: Visit[], all: Mention[], isKnown: (id: string) => boolean): [string, string][] {
  const numberOf = ({ visit }: Mention): number => Number(ANY_ROW_ID.exec(visit)?.[2]);
  const isAtItsPlace = (mention: Mention, row: Visit): boolean => rows[numberOf(mention) - 1] === row;
  const unknown = all.filter(({ visit }) => !isKnown(visit));
  const free = rows.filter(({ id }) => !all.some(({ visit }) => visit === id));
  const costOf = (mention: Mention, row: Visit): number => {
    const cost = misfit(row, mention);
    if (!isAtItsPlace(mention, row)) return cost;
    return all.length === rows.length && cost < 1 ? -1 : cost - 1e-6;
  };
  const pairs = unknown
    .flatMap((mention) => free.map((row) => ({ from: mention.visit, to: row.id, cost: costOf(mention, row) })))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  const [matched, taken] = [new Map<string, string>(), new Set<string>()];
  for (const { from, to } of pairs) {
    if (matched.has(from) || taken.has(to)) continue;
    matched.set(from, to);
    taken.add(to);
  }
  return [...matched];
}

/**
 * By each id of a schedule that the day lacks: the id that its row has now. Rows without ids change theirs with their
 * time, and earlier releases numbered them.
 */
export function renamedRows(day: Day, schedule: unknown): Map<string, string> {
  const rows = rowsByPatient(day);
  if (rows.size === 0) return new Map();
  const { shifts, unassigned, asIssued } = (schedule ?? {}) as Record<string, unknown>;
  const mentions = mentionsIn([unassigned, shifts, unpackIssued(asIssued)?.shifts]);
  const byPatient = new Map<string, Mention[]>();
  for (const mention of new Map(mentions.map((each) => [each.visit, each])).values()) {
    const patient = ANY_ROW_ID.test(mention.visit) && (mention.patient ?? ANY_ROW_ID.exec(mention.visit)?.[1]);
    if (patient) byPatient.set(patient, [...(byPatient.get(patient) ?? []), mention]);
  }
  const known = new Set(day.visits.map(({ id }) => id));
  return new Map(
    [...byPatient].flatMap(([id, own]) => matchRows(rows.get(id) ?? [], own, (visit) => known.has(visit))),
  );
}

/** The fields of a schedule that hold the id of a visit, or a list of them. */
const VISIT_FIELDS = new Set(["visit", "beforeVisit", "afterVisit", "visits", "conflictsWith", "pins", "takenOut"]);

function withIds<Value>(value: Value, renamed: Map<string, string>): Value {
  const rename = (id: unknown): unknown => (typeof id === "string" ? (renamed.get(id) ?? id) : id);
  return JSON.parse(JSON.stringify(value), (field, entry) => {
    if (!VISIT_FIELDS.has(field)) return entry;
    return Array.isArray(entry) ? entry.map(rename) : rename(entry);
  });
}

/** A schedule with its visits under the ids that the day has for them. Their calendar events stay the same. */
export function withCurrentIds<Stated>(day: Day, schedule: Stated, renamed = renamedRows(day, schedule)): Stated {
  if (renamed.size === 0) return schedule;
  const { calendarKeys: keys = {}, asIssued } = schedule as {
    calendarKeys?: Record<string, string>;
    asIssued?: string;
  };
  const firstIds = [...renamed].map(([from, to]) => [`visit:${to}`, keys[`visit:${from}`] ?? from]);
  const issued = unpackIssued(asIssued);
  return {
    ...withIds(schedule, renamed),
    calendarKeys: { ...keys, ...Object.fromEntries(firstIds) },
    ...(issued && { asIssued: packIssued(withIds(issued, renamed)) }),
  };
}
