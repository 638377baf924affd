import { formatClock } from "../../model/clock-text.ts";
import type { Window } from "../../model/day.ts";
import { groupBy } from "../../model/lists.ts";
import type { DayClock } from "../../model/time.ts";
import { type Fields, idOf, type Notes, type Path } from "../../model/validate/findings.ts";
import type { Entry } from "../workbook/entries.ts";
import { type Carer, type Carers, impliedEntry } from "./carers.ts";
import type { CallLine } from "./read-calls.ts";
import { isDuring } from "./shared-calls.ts";

/** What a row says of the rota, and is no field of a visit. */
const ROTA_FIELDS = new Set([
  ...["client", "carer", "partner", "needed", "double", "start", "end", "hours", "seconds", "shiftStart", "shiftEnd"],
  ...["startWindow", "leeway", "earlier", "later", "fixed"],
]);

/** Of a client's days. */
const REGULAR_SHARE = 1 / 2;

/** One carer's part in a call. */
export interface Part {
  line: CallLine;
  carer?: Carer;
}

/** A call has each carer once, and a part for each row without one. */
function partsOf(lines: CallLine[], carers: Carers, notes: Notes): Part[] {
  const parts: Part[] = [];
  for (const line of lines) {
    const named = new Set(line.carers.map((person) => carers.of(person, line)));
    const added = [...named].filter((carer) => !parts.some((part) => part.carer === carer));
    parts.push(...added.map((carer) => ({ line, carer })));
    if (added.length === 0 && line.needed === 1 && named.size > 0)
      notes.warnings.push({
        path: line.entry.locate(["carer"]).path,
        message: "This carer has this call on another row too. It counts once.",
      });
  }
  return [...parts, ...lines.flatMap((line) => (line.carers.length === 0 ? { line } : []))];
}

/** Adds a part for each carer whom a row asks for and nobody names. */
function filledUp(call: Part[]): Part[] {
  const wanted = Math.max(...call.map(({ line }) => line.needed)) - call.length;
  return [...call, ...Array.from({ length: Math.max(0, wanted) }, () => ({ line: call[0].line }))];
}

/** Another carer who comes during a call, as for a hoist, is part of it. */
function joins(later: Part[], call: Part[]): boolean {
  const [{ line }] = later;
  const isDuring = call.some(({ line: { start, end } }) => line.start > start && line.start < end);
  return isDuring && later.every(({ carer }) => carer && !call.some((part) => part.carer === carer));
}

/** The rows of one client and time are one call, but a stay is no part of the calls during it. In the order of their first rows. */
export function callsIn(lines: CallLine[], carers: Carers, notes: Notes): Part[][] {
  const isApart = ({ kind, entry }: CallLine): boolean => kind === "duty" || entry.fields.alongside === true;
  const byTime = groupBy(lines, (line) => `${line.entry.fields.patient} ${line.date} ${line.start} ${isApart(line)}`);
  const calls = [...byTime.values()].map((own) => partsOf(own, carers, notes));
  const joinable = calls.filter(([{ line }]) => !isApart(line));
  for (const own of groupBy(joinable, ([{ line }]) => `${line.entry.fields.patient} ${line.date}`).values()) {
    let current: Part[] | undefined;
    for (const call of own.sort(([a], [b]) => a.line.start - b.line.start)) {
      if (current && joins(call, current)) current.push(...call.splice(0));
      else current = call;
    }
  }
  // Those who share a training do not need each other.
  return calls.flatMap((call) =>
    call.length === 0 ? [] : call[0].line.kind === "duty" ? call.map((part) => [part]) : [filledUp(call)],
  );
}

/** Over several days, a carer who only stands in counts as a new face. The plan then gains by doing without them. */
function regularCarers(parts: Part[]): string[] {
  const daysOf = (some: Part[]): number => new Set(some.map(({ line }) => line.date)).size;
  const counts = [...groupBy(parts, ({ carer }) => carer?.id)].flatMap(([id, own]) =>
    id === undefined ? [] : { id, days: daysOf(own) },
  );
  const least = Math.min(REGULAR_SHARE * daysOf(parts), Math.max(...counts.map(({ days }) => days)));
  return counts.filter(({ days }) => days >= least).map(({ id }) => id);
}

/** A client knows the carers whom the rota sends. */
function noteKnownCarers(parts: Part[], listed: Entry[]): void {
  const rows = new Map(listed.map(({ fields }) => [idOf(fields.id), fields]));
  for (const [patient, own] of groupBy(parts, ({ line }) => line.entry.fields.patient as string)) {
    const holders = [rows.get(patient) ?? [], own.map(({ line }) => line.entry.fields)].flat();
    const stated = holders.flatMap(
      ({ person }) => ((person as Fields | undefined)?.knownNurses as string[] | undefined) ?? [],
    );
    const knownNurses = [...new Set([...stated, ...regularCarers(own)])];
    for (const fields of holders) fields.person = { ...(fields.person as Fields), knownNurses };
  }
}

/** An end that the row leaves open is the slack's, counted from the other end if the planned time lies beyond that. */
function windowOf({ start, leeway: [before, after] }: CallLine, slack: number): Window {
  const earliest = start - (before ?? slack - Math.min(0, after ?? 0));
  return [Math.max(0, earliest), start + (after ?? slack - Math.min(0, before ?? 0))];
}

function visitOf({ line, carer }: Part, id: string, slack: number, isPeriod: boolean): Entry {
  const { kind, entry, date, start, end, minutes } = line;
  const own = Object.entries(entry.fields).filter(([field]) => !ROTA_FIELDS.has(field));
  const hasOtherWindows = entry.has("startWindows") && !entry.has("startWindow");
  const fields = {
    preferred: [start, end],
    startWindow: hasOtherWindows ? undefined : windowOf(line, slack),
    ...(kind === "duty" && carer && { pin: { nurse: carer.id, start }, alongside: true }),
    ...Object.fromEntries(own),
    id,
    minutes,
    planned: carer && { nurse: carer.id, start },
    ...(isPeriod && { on: [date] }),
  };
  const isImplied = ([field]: Path): boolean =>
    ["startWindow", "preferred", "planned", "pin"].includes(String(field)) && !entry.has(field);
  return {
    ...entry,
    fields,
    locate: (path) => entry.locate(isImplied(path) ? ["start"] : path[0] === "patient" ? ["client"] : path),
  };
}

/** A visit's id follows from its own row, so that another row's going leaves it alone. */
function idMaker(
  clock: DayClock,
  isDated: (id: string | undefined) => boolean,
): (part: Part, position: number) => string {
  const uses = new Map<string, number>();
  return ({ line: { entry, date, start } }, position) => {
    const given = idOf(entry.fields.id);
    const own = given ?? `${entry.fields.patient}-${formatClock(clock.toWall(start)).replace(":", "")}`;
    const stem = isDated(given) ? `${own}-${date.slice(5)}` : own;
    const wanted = position > 0 && uses.has(stem) ? `${stem}-and` : stem;
    const count = uses.set(wanted, (uses.get(wanted) ?? 0) + 1).get(wanted);
    return count === 1 ? wanted : `${wanted}${position > 0 ? "" : "-"}${count}`;
  };
}

/** A call that the rota has during a stay may count on the carer who stays, and so remains within it. */
function linksIntoStays(calls: Part[][], visits: Entry[][]): Entry[] {
  const firsts = calls.flatMap(([{ line }], at) => (line.kind === "call" ? { line, visit: visits[at][0] } : []));
  return [...groupBy(firsts, ({ line }) => `${line.entry.fields.patient} ${line.date}`).values()].flatMap((own) =>
    own.flatMap(({ line, visit }) => {
      const stay = own.find((other) => other.line.entry.fields.alongside && isDuring(line, other.line));
      if (!stay) return [];
      const gap = [0, stay.line.minutes - line.minutes];
      return impliedEntry(
        { first: stay.visit.fields.id, second: visit.fields.id, gap, whenBothMade: true },
        visit,
        "patient",
      );
    }),
  );
}

/** A visit for each part of a call, and links that keep the parts together. */
export function visitsAndLinks(
  calls: Part[][],
  patients: Entry[],
  clock: DayClock,
  slack: number,
  isPeriod: boolean,
): Record<"visits" | "links", Entry[]> {
  noteKnownCarers(calls.flat(), patients);
  const byId = groupBy(calls.flat(), ({ line }) => idOf(line.entry.fields.id));
  const recurring = new Set(
    [...byId].flatMap(([id, own]) => (own.some(({ line }) => line.date !== own[0].line.date) ? id : [])),
  );
  const idFor = idMaker(clock, (id) => isPeriod && (id === undefined || recurring.has(id)));
  const visits = calls.map((call) =>
    call.map((part, position) => visitOf(part, idFor(part, position), slack, isPeriod)),
  );
  const links = visits.flatMap(([first, ...others], call) =>
    others.map((other, at) => {
      const gap = calls[call][at + 1].line.start - calls[call][0].line.start;
      return impliedEntry(
        { first: first.fields.id, second: other.fields.id, gap: [gap, gap], nurse: "different" },
        other,
        "patient",
      );
    }),
  );
  return { visits: visits.flat(), links: [...links, ...linksIntoStays(calls, visits)] };
}
