import { datesOf } from "../dates.ts";
import type { Day } from "../day.ts";
import { DEFAULT_RULES } from "../defaults.ts";
import { figure } from "../display-text.ts";
import { quote, refusal } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { sum } from "../lists.ts";
import { existsOn, type Period, type Recurring } from "../period.ts";
import { entriesOf, type Fields, type Findings, idOf, isFields, type Path, valueAt } from "./findings.ts";

const INNER_LIMITS: Record<string, Record<string, number>> = {
  nurses: {
    shifts: LIMITS.shiftsPerNurse,
    appointments: LIMITS.appointmentsPerNurse,
    skills: LIMITS.listEntries,
    languages: LIMITS.listEntries,
    refuses: LIMITS.listEntries,
  },
  patients: { languages: LIMITS.listEntries, refuses: LIMITS.listEntries, knownNurses: LIMITS.listEntries },
  visits: { startWindows: LIMITS.windowsPerVisit, skills: LIMITS.listEntries, preferredNurses: LIMITS.listEntries },
};

/** What a period may list for all its days together. Each day is counted once its visits are known. */
export const PERIOD_LIMITS: Record<string, number> = {
  visits: LIMITS.periodVisits,
  links: 2 * LIMITS.periodVisits,
  shifts: LIMITS.days * LIMITS.shiftsPerNurse,
  appointments: LIMITS.days * LIMITS.appointmentsPerNurse,
  values: LIMITS.periodValues,
};

export function tooMany(count: number, what: string, limit: number): string {
  return `There are ${figure(count)} ${what}, and the limit is ${figure(limit)}.`;
}

/** Stops counting at the limit, so that it also ends on an object that holds itself. */
function hasTooManyValues({ travel: _travel, distances: _distances, ...file }: Fields, limit: number): boolean {
  const pending: object[] = [file];
  let count = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const values: unknown[] = Array.isArray(next) ? next : Object.values(next);
    count += values.length;
    if (count > limit) return true;
    for (const value of values) if (typeof value === "object" && value !== null) pending.push(value);
  }
  return false;
}

/** Throws at once, so that no other check meets a list of any length. */
export function assertSizes(file: Fields, findings: Findings): void {
  const earlierProblems = findings.problems.length;
  const limitOf = (name: unknown, ofDay: number): number =>
    (file.until != null && PERIOD_LIMITS[String(name)]) || ofDay;
  const check = (path: Path, what: string, ofDay: number): boolean => {
    const [list, limit] = [valueAt(file, path), limitOf(path.at(-1), ofDay)];
    if (!Array.isArray(list) || list.length <= limit) return true;
    findings.refuse("too-many", path, tooMany(list.length, what, limit));
    return false;
  };
  for (const list of ["visits", "nurses", "patients", "places", "links"] as const) {
    if (!check([list], list, LIMITS[list])) continue;
    for (const [index] of entriesOf(file[list])) {
      for (const [field, limit] of Object.entries(INNER_LIMITS[list] ?? {}))
        check([list, index, field], "entries", limit);
    }
  }
  for (const list of ["absent", "back", "missed", "cancel"]) check(["replan", list], "entries", LIMITS.listEntries);
  const modes = isFields(file.travel) ? Object.keys(file.travel).length : 0;
  if (modes > LIMITS.modes) findings.refuse("too-many", ["travel"], tooMany(modes, "travel modes", LIMITS.modes));
  const mostValues = limitOf("values", LIMITS.values);
  if (findings.problems.length === earlierProblems && hasTooManyValues(file, mostValues)) {
    findings.refuse(
      "too-many",
      [],
      `Beside its matrices, the file has more than the limit of ${figure(mostValues)} values.`,
    );
  }
  if (findings.problems.length > earlierProblems) throw refusal(findings.problems);
}

/** Each day keeps a day's limits. A visit counts on every day on which it could be, since the search must be ready for it there. */
export function checkSizesByDay(period: Period, findings: Findings): void {
  const check = (path: Path, count: number, what: string, limit: number): void => {
    if (count > limit) findings.refuse("too-many", path, tooMany(count, what, limit));
  };
  const dates = datesOf(period);
  const days = dates.map((date) => {
    const ids = new Set(period.visits.filter(existsOn(date)).map(({ id }) => id));
    const links = period.links.filter(({ first, second }) => ids.has(first) && ids.has(second));
    return { date, visits: ids.size, links: links.length };
  });
  for (const list of ["visits", "links"] as const) {
    const fullest = days.reduce((most, day) => (day[list] > most[list] ? day : most));
    check([list], fullest[list], `${list} that can be on ${fullest.date}`, LIMITS[list]);
  }
  const total = sum(days, ({ visits }) => visits);
  check(["visits"], total, "visits on all days together", LIMITS.periodVisits);
  const legs = dates.length * Object.keys(period.travel).length * period.places.length ** 2;
  check(["travel"], legs, "travel times, counted once for each day", LIMITS.periodLegs);
  const mostOnADay = (items: Recurring[]): number =>
    Math.max(...dates.map((date) => items.filter(existsOn(date)).length));
  for (const [index, nurse] of period.nurses.entries()) {
    for (const list of ["shifts", "appointments"] as const)
      check(["nurses", index, list], mostOnADay(nurse[list] ?? []), `${list} on one day`, INNER_LIMITS.nurses[list]);
  }
}

export function checkVisitsPerPatient(file: Fields, findings: Findings): void {
  const byDefault = typeof file.version === "number" && DEFAULT_RULES[file.version as Day["version"]]?.oneAtATime;
  if ((valueAt(file, ["rules", "oneAtATime"]) ?? byDefault) !== true) return;
  const counts = new Map<string, number>();
  for (const [index, visit] of entriesOf(file.visits)) {
    const patient = idOf(visit.patient);
    if (patient === undefined) continue;
    // A period's export lists each day's calls.
    const key = file.until == null ? patient : JSON.stringify([patient, visit.on]);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (counts.get(key) !== LIMITS.visitsPerPatient + 1) continue;
    findings.refuse(
      "too-many-for-patient",
      ["visits", index, "patient"],
      `The patient ${quote(patient)} has more than ${LIMITS.visitsPerPatient} visits, the limit when calls are made one at a time. Give each person an id of their own, or turn that rule off.`,
    );
  }
}
