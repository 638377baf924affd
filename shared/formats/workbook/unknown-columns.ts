import { parseClock } from "../../model/clock-text.ts";
import { DATE_ORDERS, datesIn } from "../../model/date-text.ts";
import { problemAt, quote } from "../../model/errors.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { readingsOf, splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank } from "../sheets/sheet.ts";
import { weekdaysOf } from "./day-marks.ts";
import { type OpenTable, titleAt } from "./read-table.ts";

const CELLS_SAMPLED = 200;
/** Dates that lie further apart are birthdays, or days on which care began. */
const MOST_DAYS_APART = 62;

function isTime(cell: Cell): boolean {
  if (typeof cell === "object") return cell.kind === "time" || (cell.kind === "date" && cell.minutes > 0);
  if (typeof cell !== "string" || !/:|\d ?[ap]\.?m|\dh\d/i.test(cell)) return false;
  return splitMoment(cell) !== undefined || cell.split(/[-–]/).every((end) => parseClock(end) !== undefined);
}

function areSeveralDays(cells: Cell[]): boolean {
  const weekdays = cells.map((cell) => weekdaysOf(cell)?.join());
  if (!weekdays.includes(undefined)) return new Set(weekdays).size > 1;
  const readings = cells.map(readingsOf);
  if (readings.some((each) => datesIn(each).length === 0)) return false;
  return DATE_ORDERS.some((order) => {
    const days = readings.map((each) => Date.parse(each[order] ?? "") / 86_400_000);
    const span = Math.max(...days) - Math.min(...days);
    return span > 0 && span <= MOST_DAYS_APART;
  });
}

function sampleOf({ rows }: OpenTable, position: number): Cell[] {
  const cells = rows.map(([, row]) => row[position]).filter((cell) => !isBlank(cell));
  return cells.filter((_, row) => row % Math.ceil(cells.length / CELLS_SAMPLED) === 0);
}

/** Without its times a noon call would come at dawn, and without its days a week would be planned as one day. */
export function refuseLostColumns(table: OpenTable, has: { times: boolean; days: boolean }, notes: Notes): void {
  const { sheet, headerRow, extra } = table;
  for (const position of extra) {
    const cells = sampleOf(table, position);
    const holdsTimes = !has.times && cells.filter(isTime).length > cells.length / 2;
    if (!holdsTimes && (has.days || cells.length === 0 || !areSeveralDays(cells))) continue;
    const title = titleAt(table, position);
    const [what, meant] = holdsTimes ? ["times", "Start"] : ["several days", "Date"];
    const mapping = `--column ${quote(`${title}=${meant}`)} or ${quote(`${title}=ignore`)}`;
    const message = `The column ${quote(title)} holds ${what}, but is not known. Call it ${meant} or delete it, or give ${mapping}.`;
    notes.problems.push(problemAt(cellAt(sheet, headerRow, position), "column-unknown", message));
  }
}
