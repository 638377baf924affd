import { isDeepStrictEqual } from "node:util";
import { problemAt } from "../../model/errors.ts";
import { groupBy } from "../../model/lists.ts";
import { existsOn } from "../../model/period.ts";
import { type Fields, idOf, type Notes } from "../../model/validate/findings.ts";
import type { Rows } from "./assemble.ts";
import { type Entry, forget } from "./entries.ts";

type Days = string[] | undefined;

function daysOf({ fields }: Entry): Days {
  return fields.on as Days;
}

/** The rows that share an id, and no day: one visit or nurse, whose times differ from day to day. */
function variants(rows: Entry[] = [], dates: string[]): Entry[][] {
  const exists = dates.map(existsOn);
  const byId = [...groupBy(rows, ({ fields }) => idOf(fields.id))];
  const isApart = (own: Entry[]): boolean => exists.every((has) => own.filter(({ fields }) => has(fields)).length < 2);
  return byId.flatMap(([id, own]) => (id !== undefined && own.length > 1 && isApart(own) ? [own] : []));
}

/** Each such visit gets its first day into its id, and the links that named it. Returns those links. */
function linksAfterRenaming({ Visits, Links = [] }: Rows, dates: string[]): Entry[] {
  const named = groupBy(Visits ?? [], ({ fields }) => idOf(fields.id));
  for (const entry of variants(Visits, dates).flat()) {
    entry.fields.patient ??= entry.fields.id;
    entry.fields.id = `${idOf(entry.fields.id)}-${daysOf(entry)?.[0]?.replace(/^\d{4}-/, "")}`;
  }
  const exists = dates.map(existsOn);
  return Links.flatMap((link) => {
    const [firsts = [], seconds = []] = [link.fields.first, link.fields.second].map((id) => named.get(idOf(id)));
    if (firsts.length * seconds.length < 2) return link;
    return firsts.flatMap(({ fields: first }) =>
      seconds
        .filter(({ fields: second }) => exists.some((has) => has(first) && has(second)))
        .map(({ fields: second }) => ({ ...link, fields: { ...link.fields, first: first.id, second: second.id } })),
    );
  });
}

/** The first row takes what the others say of the nurse. */
function mergeNurse([first, ...others]: Entry[], notes: Notes): void {
  for (const { fields, locate } of others) {
    for (const [field, value] of Object.entries(fields).filter(([name]) => !["id", "on", "shift"].includes(name))) {
      first.fields[field] ??= value;
      if (isDeepStrictEqual(first.fields[field], value)) continue;
      const message = `This differs from ${first.locate([field]).path}, which is about the same nurse. Only shifts can differ from day to day.`;
      notes.problems.push(problemAt(locate([field]), "rows-disagree", message, idOf(fields.id)));
    }
  }
}

function commonDays(one: Days, other: Days, dates: string[]): Days {
  if (!one || !other) return one ?? other;
  return dates.filter((date) => existsOn(date)({ on: one }) && existsOn(date)({ on: other }));
}

function moveDays({ fields }: Entry, field: "shift" | "booked", on: Days): void {
  if (on) fields[field] = { ...(fields[field] as Fields), on };
  fields.on = undefined;
}

/** Puts each row's days where a period file has them, and joins the rows that a nurse has for different days. */
export function withDaysInPlace(rows: Rows, dates: string[], notes: Notes): Rows {
  const repeated = variants(rows.Nurses, dates);
  const listed = groupBy(rows.Shifts ?? [], ({ fields }) => idOf(fields.id));
  const shifts = [...(rows.Shifts ?? [])];
  for (const own of repeated) {
    const [first] = own;
    const { fields } = first;
    mergeNurse(own, notes);
    if (listed.has(idOf(fields.id))) fields.on = own.flatMap((entry) => daysOf(entry) ?? []);
    else {
      shifts.push(...own.map((entry) => ({ ...entry, fields: { ...entry.fields } })));
      forget(first, "shift");
      fields.on = undefined;
    }
  }
  const merged = new Set(repeated.flatMap((own) => own.slice(1)));
  const nurses = rows.Nurses?.filter((entry) => !merged.has(entry));
  const daysOfNurse = new Map(nurses?.map((entry) => [idOf(entry.fields.id), daysOf(entry)]));
  for (const entry of shifts)
    moveDays(entry, "shift", commonDays(daysOf(entry), daysOfNurse.get(idOf(entry.fields.id)), dates));
  for (const entry of nurses ?? []) moveDays(entry, "shift", daysOf(entry));
  for (const entry of rows.Appointments ?? []) moveDays(entry, "booked", daysOf(entry));
  return { ...rows, Nurses: nurses, Shifts: shifts, Links: linksAfterRenaming(rows, dates) };
}
