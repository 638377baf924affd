import { Wording } from "../../checker/wording.ts";
import { type Appointment, appointmentsInOrder, type Nurse } from "../../model/day.ts";
import { readText, readYesNo } from "../sheets/cells.ts";
import { type Cell, CellError, keyword, type Sheet } from "../sheets/sheet.ts";
import type { Reading } from "./reading.ts";
import { type Row, rowsOf } from "./rows.ts";
import { APPOINTMENT_COLUMNS, APPOINTMENT_HEADERS } from "./schedule-layout.ts";
import { editedTimeReader } from "./times.ts";

type Header = (typeof APPOINTMENT_HEADERS)[number];

const ADVICE = "Appointments belong to the day: add, move or delete them in its file.";

interface Booking {
  nurse: Nurse;
  appointment: Appointment;
}

/** A cell that cannot be read agrees with nothing. */
function agrees(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof CellError) return false;
    throw error;
  }
}

/** Finds the cells of a row that say something else than the day does of an appointment. */
function comparer({ day }: Reading, rows: Row<Header>[]): (row: Row<Header>, appointment: Appointment) => Header[] {
  const readTime = editedTimeReader(
    day,
    rows.flatMap((row) => [row.cell("Start"), row.cell("End")]),
  );
  const isTime = (cell: Cell, near: number): boolean => readTime(cell, { near, fits: () => true }).minutes === near;
  // A spreadsheet may change the spaces in a name.
  const isText = (cell: Cell, text: string): boolean => keyword(readText(cell)) === keyword(text.trim());
  return (row, { name = "", start, minutes, place = "", paid }) => {
    const tests: [Header, (cell: Cell) => boolean][] = [
      ["Appointment", (cell) => isText(cell, name)],
      ["Start", (cell) => isTime(cell, start)],
      ["End", (cell) => isTime(cell, start + minutes)],
      ["Place", (cell) => isText(cell, place)],
      ["Paid", (cell) => readYesNo(cell) === paid],
    ];
    return tests.filter(([header, test]) => !agrees(() => test(row.cell(header)))).map(([header]) => header);
  };
}

/** The Appointments sheet only repeats the day, so whatever it says differently gets a warning. */
export function checkAppointments(reading: Reading, sheet: Sheet): void {
  const { day, warnings } = reading;
  const say = new Wording(day);
  const rows = rowsOf(sheet, APPOINTMENT_HEADERS, APPOINTMENT_COLUMNS, reading);
  const differences = comparer(reading, rows);
  const bookings = day.nurses.flatMap((nurse) =>
    appointmentsInOrder(nurse).map((appointment): Booking => ({ nurse, appointment })),
  );
  const pairs = rows.flatMap((row) => {
    const named = reading.nurses.all(row.cell("Nurse"));
    const own = bookings.filter(({ nurse }) => named.includes(nurse));
    return own.map((booking) => ({ row, booking, differing: differences(row, booking.appointment) }));
  });
  const [unknown, unlisted] = [new Set(rows), new Set(bookings)];
  for (const { row, booking, differing } of pairs.sort((a, b) => a.differing.length - b.differing.length)) {
    if (!unknown.has(row) || !unlisted.has(booking)) continue;
    unknown.delete(row);
    unlisted.delete(booking);
    if (differing.length === 0) continue;
    const message = `Not read: ${say.appointment(booking.appointment)} stays as the day has it. ${ADVICE}`;
    warnings.push({ path: row.path(differing[0]), id: booking.nurse.id, message });
  }
  for (const row of unknown)
    warnings.push({ path: row.path("Nurse"), message: `Not read: the day has no such appointment. ${ADVICE}` });
  for (const { nurse, appointment } of unlisted) {
    const message = `There is no row for ${say.appointment(appointment)}, but it still holds. ${ADVICE}`;
    warnings.push({ path: sheet.name, id: nurse.id, message });
  }
}

/** For a workbook that has lost the sheet, or was made before the day had appointments. */
export function checkNoAppointments({ day, warnings }: Reading): void {
  if (!day.nurses.some(({ appointments }) => appointments)) return;
  warnings.push({ path: "file", message: `There is no Appointments sheet, but the day's still hold. ${ADVICE}` });
}
