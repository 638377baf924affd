import { checkSchedule, indexFor } from "../../checker/check-schedule.ts";
import { fieldsOf, Past } from "../../checker/past.ts";
import type { Wording } from "../../checker/wording.ts";
import type { Day } from "../../model/day.ts";
import { capProblems, InputError, type InputProblem, usageError } from "../../model/errors.ts";
import { asSolved } from "../../model/history.ts";
import { packIssued } from "../../model/issued.ts";
import { type Heritage, heritageSchema, parsePlan } from "../../model/parse-plan.ts";
import { type Plan, type PlannedShift, withAttempts } from "../../model/plan.ts";
import { renamedRows, withCurrentIds } from "../../model/row-ids.ts";
import type { Score } from "../../model/schedule.ts";
import { keyword, type Sheet } from "../sheets/sheet.ts";
import { findTable } from "../sheets/table.ts";
import { readXlsx } from "../sheets/xlsx-read.ts";
import { describeEdits } from "./edits.ts";
import { type Original, originalJson } from "./original.ts";
import { checkAppointments, checkNoAppointments } from "./read-appointments.ts";
import { type EditedShift, readEditedShifts } from "./read-shifts.ts";
import { listedVisits, type Placement, readPlacements } from "./read-visits.ts";
import { nurseFinder, type Reading } from "./reading.ts";
import { refitShifts } from "./refit.ts";
import { APPOINTMENT_COLUMNS, SHEETS, SHIFT_COLUMNS, VISIT_COLUMNS } from "./schedule-layout.ts";

export interface ScheduleWorkbook {
  /** It may break rules: that is for the checker to say. */
  plan: Plan;
  /** The score before the edit, if the workbook still records a schedule that is valid for this day. */
  original?: Score;
  /** What that schedule hands on to those that are made from it. */
  heritage?: Heritage & { version: 1; date: string };
  /** What differs from that schedule, in words. */
  edits: (say: Wording) => string[];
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

/** Throws a SyntaxError if the hidden sheet is missing or damaged. */
export function originalIn(sheets: Sheet[]): unknown {
  const sheet = sheets.find(({ name }) => keyword(name) === keyword(SHEETS.original));
  return originalJson(sheet?.rows.flat() ?? []);
}

function readOriginal(day: Day, sheets: Sheet[], warnings: InputProblem[]): Original | undefined {
  try {
    const json = originalIn(sheets);
    const plan = parsePlan(json);
    if (fieldsOf(json).date !== day.date) {
      warnings.push({ path: "file", message: `The workbook was not made for the day's date, ${day.date}.` });
    }
    return { version: 1, date: day.date, ...plan, ...heritageSchema.safeParse(json).data };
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

/** The stops of the original that no row gives: attempts, and visits that the day has lost. */
function unlistedStops({ day, original, past }: Reading): { attempts: Placement[]; lost: PlannedShift[] } {
  const [shifts, known] = [original?.shifts ?? [], new Set(day.visits.map(({ id }) => id))];
  const attempts = day.nurses.flatMap((nurse) =>
    shifts
      .flatMap((shift) => (shift.nurse === nurse.id ? shift.visits : []))
      .filter(({ visit, start }) => known.has(visit) && past.isAttempt(visit, start))
      .map((stop) => ({ ...stop, nurse })),
  );
  const lost = shifts.map((shift) => ({ ...shift, visits: shift.visits.filter(({ visit }) => !known.has(visit)) }));
  return { attempts, lost: lost.filter(({ visits }) => visits.length > 0) };
}

/** As in a schedule.json, a visit that the day has lost stays: `check` then reports it, and a re-plan cancels it. */
function withLost(shifts: PlannedShift[], lost: PlannedShift[]): PlannedShift[] {
  const isSame = (a: PlannedShift, b: PlannedShift): boolean => a.nurse === b.nurse && a.shift === b.shift;
  const merged = shifts.map((shift) => ({
    ...shift,
    visits: withAttempts(shift.visits, lost.find((other) => isSame(other, shift))?.visits),
  }));
  return [...merged, ...lost.filter((shift) => !shifts.some((other) => isSame(other, shift)))];
}

function planOf(
  reading: Reading,
  heritage: Heritage | undefined,
  placements: Placement[],
  edited: EditedShift[],
): Plan {
  const { day, original, warnings } = reading;
  const [index, { attempts, lost }] = [indexFor(day, heritage), unlistedStops(reading)];
  const stillThere = (original?.shifts ?? [])
    .map((shift) => ({ ...shift, visits: shift.visits.filter(({ visit }) => index.visits.has(visit)) }))
    .filter(({ visits }) => visits.length > 0);
  const shifts = day.nurses.flatMap((nurse) =>
    refitShifts(index, {
      nurse,
      visits: [...placements, ...attempts]
        .filter((placed) => placed.nurse === nurse)
        .map(({ visit, start, end }) => ({ visit, start, end })),
      typed: new Map(edited.filter((row) => row.nurse === nurse).map(({ shift, typed }) => [shift, typed])),
      original: stillThere.filter((shift) => shift.nurse === nurse.id),
    }),
  );
  for (const { nurse, shift, path } of edited) {
    if (shifts.some((worked) => worked.nurse === nurse.id && worked.shift === shift)) continue;
    const message = "These times are not read, since the Visits sheet gives this shift no visit.";
    warnings.push({ path, id: nurse.id, message });
  }
  return { shifts: withLost(shifts, lost) };
}

function heritageOf({ day, past }: Reading, { shifts, ...heritage }: Original): ScheduleWorkbook["heritage"] {
  const told = shifts.map((shift) => ({
    ...shift,
    visits: shift.visits.filter(({ visit }) => !past.calledOff.has(visit)),
  }));
  const made = new Set(told.flatMap(({ visits }) => visits.map(({ visit }) => visit)));
  const unassigned = day.visits.flatMap(({ id }) => (made.has(id) ? [] : { visit: id }));
  return { ...heritage, asIssued: packIssued({ shifts: told, unassigned }) };
}

/** Scored afresh, so that a change of weights since the solve does not count as the cost of the edit. */
function scoreOf({ day, original, warnings }: Reading, heritage: Heritage | undefined): Score | undefined {
  if (!original) return undefined;
  const { faults, objective, unassignedPriority, terms } = checkSchedule(day, { ...heritage, ...original });
  if (faults.length === 0) return { objective, unassignedPriority, terms };
  warnings.push({
    path: "file",
    message: "The day has changed since this workbook was made, so there is nothing to compare with.",
  });
  return undefined;
}

/** Reads a `schedule.xlsx`, edited or not. Throws an InputError with every cell that cannot be understood. */
export async function readScheduleWorkbook(own: Day, bytes: Uint8Array): Promise<ScheduleWorkbook> {
  const sheets = await readXlsx(bytes);
  const warnings: InputProblem[] = [];
  const visitsSheet = findSheet(sheets, SHEETS.visits, VISIT_COLUMNS, warnings);
  if (!visitsSheet) throw usageError(`This is not a schedule: no sheet has the columns ${VISIT_COLUMNS.join(", ")}.`);
  const shiftsSheet = findSheet(sheets, SHEETS.shifts, SHIFT_COLUMNS, warnings);
  const appointmentsSheet = findSheet(sheets, SHEETS.appointments, APPOINTMENT_COLUMNS, warnings);

  const stored = readOriginal(own, sheets, warnings);
  // The original does not list the visits that it leaves out, and their rows may have former ids too.
  const renamed = renamedRows(own, { shifts: stored?.shifts, unassigned: listedVisits(visitsSheet) });
  const original = withCurrentIds(own, stored, renamed);
  const day = asSolved(own, original);
  const formerIds = new Map([...renamed].map(([former, id]) => [id, former]));
  const reading: Reading = {
    day,
    original,
    past: new Past(original?.facts),
    formerIds,
    nurses: nurseFinder(day),
    problems: [],
    warnings,
  };
  const placements = readPlacements(reading, visitsSheet);
  const editedShifts = shiftsSheet ? readEditedShifts(reading, shiftsSheet) : [];
  if (appointmentsSheet) checkAppointments(reading, appointmentsSheet);
  else if (original) checkNoAppointments(reading);
  if (reading.problems.length > 0) throw new InputError(reading.problems);

  const heritage = original && heritageOf(reading, original);
  const plan = planOf(reading, heritage, placements, editedShifts);
  const edits = (say: Wording): string[] => (original ? describeEdits(day, original, plan, say) : []);
  return { plan, original: scoreOf(reading, heritage), heritage, edits, warnings: capProblems(warnings) };
}
