import { checkSchedule } from "../../checker/check-schedule.ts";
import { fieldsOf } from "../../checker/resolve.ts";
import type { Day } from "../../model/day.ts";
import { capProblems, InputError, type InputProblem, usageError } from "../../model/errors.ts";
import { calendarKeysSchema, parsePlan } from "../../model/parse-plan.ts";
import type { Plan } from "../../model/plan.ts";
import type { Score } from "../../model/schedule.ts";
import { keyword, type Sheet } from "../sheets/sheet.ts";
import { findTable } from "../sheets/table.ts";
import { readXlsx } from "../sheets/xlsx-read.ts";
import { describeEdits } from "./edits.ts";
import { type Original, originalJson } from "./original.ts";
import { checkAppointments, checkNoAppointments } from "./read-appointments.ts";
import { type EditedShift, readEditedShifts } from "./read-shifts.ts";
import { type Placement, readPlacements } from "./read-visits.ts";
import { nurseFinder, type Reading } from "./reading.ts";
import { refitShifts } from "./refit.ts";
import { APPOINTMENT_COLUMNS, SHEETS, SHIFT_COLUMNS, VISIT_COLUMNS } from "./schedule-layout.ts";

export interface ScheduleWorkbook {
  /** It may break rules: that is for the checker to say. */
  plan: Plan;
  /** The score before the edit, if the workbook still records a schedule that is valid for this day. */
  original?: Score;
  /** What a re-plan needs of that schedule to keep its calendars' UIDs. */
  identity?: Pick<Original, "version" | "calendarKeys">;
  /** What differs from that schedule, in words. */
  edits: string[];
  warnings: InputProblem[];
}

/** The sheet of this name, else the only one with these columns. Copies of it are named in a warning. */
function findSheet(sheets: Sheet[], name: string, columns: string[], warnings: InputProblem[]): Sheet | undefined {
  const headings = columns.map((header) => ({ header }));
  const alike = sheets.filter((sheet) => findTable(sheet, headings)?.positions.size === columns.length);
  const found = sheets.find((sheet) => keyword(sheet.name) === keyword(name));
  if (!found && alike.length > 1)
    throw usageError(`Several sheets could be the ${name} sheet. Name one of them ${name}.`);
  const chosen = found ?? alike[0];
  for (const copy of alike.filter((sheet) => sheet !== chosen)) {
    warnings.push({ path: copy.name, message: `This sheet is not read; ${chosen.name} is.` });
  }
  return chosen;
}

function readOriginal(day: Day, sheets: Sheet[], warnings: InputProblem[]): Original | undefined {
  const sheet = sheets.find(({ name }) => keyword(name) === keyword(SHEETS.original));
  try {
    const json = originalJson(sheet?.rows.flat() ?? []);
    const plan = parsePlan(json);
    if (fieldsOf(json).date !== day.date) {
      warnings.push({ path: "file", message: `The workbook was not made for the day's date, ${day.date}.` });
    }
    return {
      version: 1,
      date: day.date,
      ...plan,
      calendarKeys: calendarKeysSchema.safeParse(fieldsOf(json).calendarKeys).data,
    };
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof InputError)) throw error;
    const lost = `The hidden sheet "${SHEETS.original}" is missing or damaged, so there is nothing to compare with.`;
    warnings.push({
      path: "file",
      message: `${lost} Times on the Shifts sheet stand as typed; clear them to have them worked out.`,
    });
    return undefined;
  }
}

function planOf({ day, original, warnings }: Reading, placements: Placement[], edited: EditedShift[]): Plan {
  const shifts = day.nurses.flatMap((nurse) =>
    refitShifts(day, {
      nurse,
      visits: placements
        .filter((placed) => placed.nurse === nurse)
        .map(({ visit, start, end }) => ({ visit, start, end })),
      typed: new Map(edited.filter((row) => row.nurse === nurse).map(({ shift, typed }) => [shift, typed])),
      original: original?.shifts.filter((shift) => shift.nurse === nurse.id) ?? [],
    }),
  );
  for (const { nurse, shift, path } of edited) {
    if (shifts.some((worked) => worked.nurse === nurse.id && worked.shift === shift)) continue;
    const message = "These times are not read, since the Visits sheet gives this shift no visit.";
    warnings.push({ path, id: nurse.id, message });
  }
  return { shifts };
}

/** Scored afresh, so that a change of weights since the solve does not count as the cost of the edit. */
function scoreOf({ day, original, warnings }: Reading): Score | undefined {
  if (!original) return undefined;
  const { faults, objective, unassignedPriority, terms } = checkSchedule(day, original);
  if (faults.length === 0) return { objective, unassignedPriority, terms };
  warnings.push({
    path: "file",
    message: "The day has changed since this workbook was made, so there is nothing to compare with.",
  });
  return undefined;
}

/** Reads a `schedule.xlsx`, edited or not. Throws an InputError with every cell that cannot be understood. */
export async function readScheduleWorkbook(day: Day, bytes: Uint8Array): Promise<ScheduleWorkbook> {
  const sheets = await readXlsx(bytes);
  const warnings: InputProblem[] = [];
  const visitsSheet = findSheet(sheets, SHEETS.visits, VISIT_COLUMNS, warnings);
  if (!visitsSheet) throw usageError(`This is not a schedule: no sheet has the columns ${VISIT_COLUMNS.join(", ")}.`);
  const shiftsSheet = findSheet(sheets, SHEETS.shifts, SHIFT_COLUMNS, warnings);
  const appointmentsSheet = findSheet(sheets, SHEETS.appointments, APPOINTMENT_COLUMNS, warnings);

  const original = readOriginal(day, sheets, warnings);
  const reading: Reading = { day, original, nurses: nurseFinder(day), problems: [], warnings };
  const placements = readPlacements(reading, visitsSheet);
  const editedShifts = shiftsSheet ? readEditedShifts(reading, shiftsSheet) : [];
  if (appointmentsSheet) checkAppointments(reading, appointmentsSheet);
  else if (original) checkNoAppointments(reading);
  if (reading.problems.length > 0) throw new InputError(reading.problems);

  const plan = planOf(reading, placements, editedShifts);
  const edits = original ? describeEdits(day, original, plan) : [];
  const identity = original && { version: original.version, calendarKeys: original.calendarKeys };
  return { plan, original: scoreOf(reading), identity, edits, warnings: capProblems(warnings) };
}
