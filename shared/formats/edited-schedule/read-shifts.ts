import type { TypedShift } from "../../checker/timer/shift-times.ts";
import type { Nurse } from "../../model/day.ts";
import { breaksOf, type PlannedShift } from "../../model/plan.ts";
import { readNumber } from "../sheets/numbers.ts";
import { type Cell, CellError, isBlank, type Sheet } from "../sheets/sheet.ts";
import { liesIn, type Reading, timeColumns } from "./reading.ts";
import { isCleared, type Row, rowsOf } from "./rows.ts";
import { BREAK_HEADERS, SHIFT_COLUMNS, SHIFT_HEADERS } from "./schedule-layout.ts";

type Header = (typeof SHIFT_HEADERS)[number];
type ShiftRow = Row<Header>;

const TIME_HEADERS: Header[] = ["Start", "End", ...BREAK_HEADERS];

export interface EditedShift {
  nurse: Nurse;
  shift: number;
  typed: TypedShift;
  path: string;
}

function shiftIndex(nurse: Nurse, cell: Cell): number {
  const number = readNumber(cell);
  if (nurse.shifts[number - 1]) return number - 1;
  throw new CellError(`Shifts are counted from 1, and ${nurse.id} has ${nurse.shifts.length}.`);
}

/**
 * The rows in which a time has been retyped. Times that stand as they were solved bind nothing, but once one of a shift's
 * breaks is retyped, added or cleared, it has just those that its row shows.
 */
export function readEditedShifts(reading: Reading, sheet: Sheet): EditedShift[] {
  const rows = rowsOf(sheet, SHIFT_HEADERS, SHIFT_COLUMNS, reading);
  const timeIn = timeColumns(reading, rows, TIME_HEADERS);
  const seen = new Set<string>();

  function typedIn(row: ShiftRow, nurse: Nurse, shift: number, before: PlannedShift | undefined): TypedShift {
    const fits = (minutes: number): boolean => liesIn([nurse.shifts[shift].available], minutes);
    const timeAt = (header: Header, near = before?.start): number | undefined =>
      isCleared(row.cell(header)) ? undefined : timeIn(row, header, { near, fits });
    function retyped(header: Header, earlier: number | undefined): number | undefined {
      const minutes = timeAt(header, earlier);
      return minutes === earlier ? undefined : minutes;
    }
    const [start, end] = [retyped("Start", before?.start), retyped("End", before?.end)];
    const earlier = before ? breaksOf(before).map((pause) => pause.start) : [];
    const breaks = BREAK_HEADERS.flatMap((header, at) => timeAt(header, earlier[at] ?? earlier.at(-1)) ?? []);
    breaks.sort((a, b) => a - b);
    return { start, end, breaks: breaks.join() === earlier.join() ? undefined : breaks };
  }

  function editsOf(row: ShiftRow): EditedShift[] {
    const hasTimes = TIME_HEADERS.some((header) => !isCleared(row.cell(header)));
    if (!hasTimes) return [];
    const path = row.path("Nurse");
    if (isBlank(row.cell("Nurse")) || isBlank(row.cell("Shift"))) {
      reading.problems.push({ path, message: "Say which nurse and which shift these times are for." });
    }
    const nurse = row.read("Nurse", reading.nurses.one);
    const shift = nurse && row.read("Shift", (cell) => shiftIndex(nurse, cell));
    if (!nurse || shift === undefined) return [];
    if (seen.has(`${shift} ${nurse.id}`)) {
      const message =
        "This shift has times in another row too. To hand visits over, change their Nurse on the Visits sheet. " +
        `A further break goes in the same row, under ${BREAK_HEADERS[1]}.`;
      reading.problems.push({ path, id: nurse.id, message });
    }
    seen.add(`${shift} ${nurse.id}`);
    const before = reading.original?.shifts.find((worked) => worked.nurse === nurse.id && worked.shift === shift);
    const typed = typedIn(row, nurse, shift, before);
    return Object.values(typed).some((time) => time !== undefined) ? [{ nurse, shift, typed, path }] : [];
  }

  return rows.flatMap(editsOf);
}
