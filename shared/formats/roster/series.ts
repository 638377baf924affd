import { type DateOrder, datesIn, weekdayOf } from "../../model/date-text.ts";
import { daysBetween } from "../../model/dates.ts";
import { problemAt, quote } from "../../model/errors.ts";
import { groupBy } from "../../model/lists.ts";
import { existsOn } from "../../model/period.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { readNote } from "../sheets/cells.ts";
import { readingsOf, splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank } from "../sheets/sheet.ts";
import type { Column } from "../workbook/column.ts";
import { daysOfRows, onOf, weekdaysOf } from "../workbook/day-marks.ts";
import { titleAt } from "../workbook/read-table.ts";
import type { CallRow } from "./call-rows.ts";
import { valueHint } from "./glossary.ts";
import type { Pattern } from "./recurrence.ts";
import { CALL, CLIENT_COLUMNS } from "./roster-columns.ts";
import { cellOf } from "./roster-table.ts";

/** A call may end on the day after it begins. */
export const LONGEST_CALL_DAYS = 1;

/** A row that speaks of more days than the one that it is dated with. */
interface Series {
  row: CallRow;
  first?: string;
  /** Set only if it lies further off than a call can last. */
  last?: string;
  pattern?: Pattern;
}

/** The date of a row's end, which is a call's or a series', as each order of day and month reads it. */
export function endDatesOf({ table, values }: CallRow, timeZone?: string): string[] {
  const dated = splitMoment(cellOf(table, values, CALL.end), timeZone)?.date ?? cellOf(table, values, CALL.endDate);
  return isBlank(dated) ? [] : datesIn(readingsOf(dated));
}

function seriesOf(row: CallRow, first: string | undefined, timeZone?: string): Series | undefined {
  const [end] = endDatesOf(row, timeZone)
    .filter((date) => first !== undefined && date >= first)
    .sort();
  const last = first && end && daysBetween(first, end) > LONGEST_CALL_DAYS ? end : undefined;
  const weekdays = cellOf(row.table, row.values, CALL.weekday);
  const isWeekly = last !== undefined && (weekdaysOf(weekdays)?.length ?? 0) > 1;
  const pattern = row.pattern ?? (isWeekly ? { every: "week", days: weekdays as string } : undefined);
  return pattern || last ? { row, first, last, pattern } : undefined;
}

/** Whether a series that is dated with its first day may have a call on a later date. */
function mayFallOn({ row, first = "", last, pattern }: Series, date: string): boolean {
  if (date <= first || (last !== undefined && date > last)) return false;
  if (!pattern || pattern.every === "unknown") return true;
  if (!pattern.days) return weekdayOf(date) === weekdayOf(first);
  return existsOn(date)({
    on: onOf(daysOfRows([{ ...row, cells: [pattern.days], week: undefined }], undefined, date)[0]),
  });
}

/** Whether the file has a row for each call of its series, as it shows where most of them stand on several dates. */
function isWrittenOut(all: Series[]): boolean {
  const keyOf = ({ row: { table, values } }: Series): string => {
    const [start, ...others] = [CALL.start, CALL.recurrence, ...CLIENT_COLUMNS].map((column) =>
      cellOf(table, values, column),
    );
    return JSON.stringify([splitMoment(start)?.time ?? start, others]);
  };
  const hasOneEnd = (own: Series[]): boolean => own.every(({ last, pattern }) => pattern || last === own[0].last);
  const repeated = [...groupBy(all, keyOf).values()].filter(
    (own) => new Set(own.map(({ first }) => first)).size > 1 && hasOneEnd(own),
  );
  return repeated.flat().length >= all.length / 2;
}

function faultOf(series: Series, dates: string[], isEachListed: boolean): [Column, string] | undefined {
  const { row, first, last, pattern } = series;
  const cell: Cell = cellOf(row.table, row.values, CALL.recurrence);
  const title = titleAt(row.table, row.table.positions.get(CALL.recurrence) ?? -1);
  const holds = `The column ${quote(title)} holds ${quote(readNote(cell))}`;
  const ignore = `--column ${quote(`${title}=ignore`)}`;
  if (first === undefined) {
    if (pattern?.every === "week" && !row.cells.every(isBlank)) return undefined;
    const hint = valueHint(title, cell, ["Mon, Thu", "daily"]);
    return [CALL.recurrence, `${holds}, which does not tell the days of this call. Give the row a date, or ${hint}.`];
  }
  const later = isEachListed ? undefined : dates.find((date) => mayFallOn(series, date));
  if (row.pattern)
    return later === undefined
      ? undefined
      : [
          CALL.recurrence,
          `${holds}, but this call has no row for ${later}. Clear its date, so that it recurs, or give ${ignore}.`,
        ];
  if (later === undefined && (pattern || isEachListed || !dates.includes(first))) return undefined;
  const column = splitMoment(cellOf(row.table, row.values, CALL.end)) ? CALL.end : CALL.endDate;
  return [column, `This row runs from ${first} to ${last}. Write a row for each day, with that day's hours.`];
}

/**
 * A row counts on its own date alone. Refuses one that also speaks for others of `dates`, as a recurring call or a stay
 * of several days does. Returns the days of each row of leave that runs over several.
 */
export function checkSeries(
  rows: CallRow[],
  dates: string[],
  { dateOrder, timeZone }: { dateOrder?: DateOrder; timeZone?: string },
  notes: Notes,
): Map<CallRow, string[]> {
  const live = rows.filter(({ sense: { kind } }) => kind !== "cancelled" && kind !== "no call");
  if (!live.some((row) => row.pattern || endDatesOf(row, timeZone).length > 0)) return new Map();
  const days = daysOfRows(rows, dateOrder, dates[0], dates.length > 1);
  const firsts = new Map(rows.map((row, at) => [row, days[at].date]));
  const isLeave = ({ sense }: CallRow): boolean => sense.kind === "leave";
  const all = live.flatMap((row) => (isLeave(row) ? [] : (seriesOf(row, firsts.get(row), timeZone) ?? [])));
  const dated = all.filter(({ first }) => first !== undefined);
  const isEachListed = dated.length > 0 && isWrittenOut(dated);
  for (const series of all) {
    const { table, row } = series.row;
    const [column, message] = faultOf(series, dates, isEachListed) ?? [];
    if (column && message)
      notes.problems.push(
        problemAt(cellAt(table.sheet, row, table.positions.get(column) ?? 0, column.header), "row-spans-days", message),
      );
    else if (series.first) table.account.assume("A call that recurs has a row for each of its dates.");
  }
  return new Map(
    live.filter(isLeave).flatMap((row): [CallRow, string[]][] => {
      const first = firsts.get(row) ?? "";
      const [last] = endDatesOf(row, timeZone)
        .filter((date) => date >= first)
        .sort();
      return first && last > first ? [[row, dates.filter((date) => date >= first && date <= last)]] : [];
    }),
  );
}
