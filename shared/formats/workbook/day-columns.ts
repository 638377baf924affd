import { DAY_NAMES } from "../../model/dates.ts";
import { fileError, quote } from "../../model/errors.ts";
import { isDashes, readNote } from "../sheets/cells.ts";
import { isWord } from "../sheets/phrases.ts";
import { type Cell, cellAt, isBlank, type Sheet } from "../sheets/sheet.ts";
import type { Table } from "../sheets/table.ts";
import type { Column } from "./column.ts";
import { weekdaysOf } from "./day-marks.ts";

/** Fewer headers that read as days may be short for something else. */
const LEAST_DAYS = 5;

type Found = Table<Column> & { sheet: Sheet };

/** The unknown columns that are each named after a day of the week, with that day. */
function dayColumnsOf({ sheet, headerRow, extra }: Found): [position: number, day: string][] {
  const found = extra.flatMap((position): [number, string][] => {
    const days = weekdaysOf(sheet.rows[headerRow]?.[position]);
    return days?.length === 1 ? [[position, DAY_NAMES[days[0]]]] : [];
  });
  return new Set(found.map(([, day]) => day)).size >= LEAST_DAYS ? found : [];
}

function isTicked(cell: Cell): boolean {
  return isWord(readNote(cell), "yes") || /^\s*[✓✔☑]\ufe0f?\s*$/u.test(String(cell));
}

function isTick(cell: Cell): boolean {
  return isBlank(cell) || isDashes(cell) || isTicked(cell) || isWord(readNote(cell), "no");
}

/** Reads ticks under Mon to Sun as if `column` listed those days. */
export function useTickedDays(table: Found, column: Column): void {
  const columns = dayColumnsOf(table);
  if (columns.length === 0 || table.positions.has(column)) return;
  if (!table.rows.every(([, cells]) => columns.every(([position]) => isTick(cells[position])))) return;
  const [[first]] = columns;
  table.rows = table.rows.map(([row, cells]) => {
    const days = columns.flatMap(([position, day]) => (isTicked(cells[position]) ? day : []));
    const isEmpty = columns.every(([position]) => isBlank(cells[position]));
    return [row, isEmpty ? cells : Object.assign([...cells], { [first]: days.join(", ") || "none" })];
  });
  table.positions.set(column, first);
  table.extra = table.extra.filter((position) => !columns.some(([own]) => own === position));
}

/** To pass over such columns would put their rows on every day. */
export function assertNoDayColumns(table: Found): void {
  const positions = dayColumnsOf(table).map(([position]) => position);
  if (positions.length === 0) return;
  const [odd] = table.rows.flatMap(([row, cells]) =>
    positions.flatMap((position) =>
      isTick(cells[position]) ? [] : { row, position, text: readNote(cells[position]) },
    ),
  );
  const found = odd ? `This cell holds ${quote(odd.text)}. ` : "";
  const message = `${found}Columns for the days of the week may hold only ticks, such as x. For other times or carers on some days, write a row for those, or use a column On days.`;
  throw fileError(
    "day-columns",
    message,
    cellAt(table.sheet, odd?.row ?? table.headerRow, odd?.position ?? positions[0]),
  );
}
