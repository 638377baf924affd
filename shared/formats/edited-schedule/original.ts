import { type Heritage, heritageSchema, parsePlan } from "../../model/parse-plan.ts";
import { type Plan, withAttemptsAsVisits } from "../../model/plan.ts";
import type { Schedule } from "../../model/schedule.ts";

/** A cell holds at most 32,767 characters. */
const CHARACTERS_PER_CELL = 30_000;

/** The schedule before any edit. It gives unedited rows their exact times, and an edit something to be compared with. */
export interface Original extends Plan, Omit<Heritage, "asIssued"> {
  version: 1;
  date: string;
}

/** JSON in plain ASCII and without spaces, so that no spreadsheet finds anything in it to trim or to decode. */
export function originalCells(schedule: Schedule): string[] {
  const { asIssued: _, ...heritage } = heritageSchema.parse(schedule);
  const plan = parsePlan({ shifts: schedule.shifts.map(withAttemptsAsVisits) });
  const original: Original = { version: 1, date: schedule.date, ...plan, ...heritage };
  const json = JSON.stringify(original).replace(
    /[^!-~]|_/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const count = Math.ceil(json.length / CHARACTERS_PER_CELL);
  return Array.from(
    { length: count },
    (_, at) => `~${json.slice(at * CHARACTERS_PER_CELL, (at + 1) * CHARACTERS_PER_CELL)}`,
  );
}

/** The inverse of `originalCells`. Throws a SyntaxError if the cells are damaged. */
export function originalJson(cells: unknown[]): unknown {
  const texts = cells.flatMap((cell) => (typeof cell === "string" ? [cell.trim()] : []));
  return JSON.parse(texts.flatMap((text) => (text.startsWith("~") ? [text.slice(1)] : [])).join(""));
}
