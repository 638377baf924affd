import { TOLERANCE } from "../../checker/faults.ts";
import type { Nurse, Patient, Visit } from "../../model/day.ts";
import type { PlannedVisit } from "../../model/plan.ts";
import { readDuration } from "../sheets/numbers.ts";
import { type Cell, isBlank, type Sheet } from "../sheets/sheet.ts";
import { readable } from "../workbook/values.ts";
import { liesIn, type Reading, timeColumns } from "./reading.ts";
import { type Finder, finder, isCleared, type Row, rowsOf } from "./rows.ts";
import { VISIT_COLUMNS, VISIT_HEADERS } from "./schedule-layout.ts";

type VisitRow = Row<(typeof VISIT_HEADERS)[number]>;

export interface Placement extends PlannedVisit {
  nurse: Nurse;
}

/** An End retyped to the minute still agrees with a start that has seconds. */
const END_SLACK_MINUTES = 0.99;

function showsMinutes(cell: Cell, minutes: number): boolean {
  return readable([cell], (each) => readDuration(each, ".")).some((typed) => Math.abs(typed - minutes) < TOLERANCE);
}

/** Cells that only repeat the day. Where they disagree with it, the row has been mixed up or the wrong cell edited. */
function checkCopies(reading: Reading, row: VisitRow, visit: Visit, patients: Finder<Patient>): void {
  const named = isBlank(row.cell("Patient")) ? undefined : patients.all(row.cell("Patient"));
  if (named && !named.some(({ id }) => id === visit.patient)) {
    const message = `This visit is for the patient ${visit.patient}. Sort whole rows, and move a visit by its Nurse and Start.`;
    reading.problems.push({ path: row.path("Patient"), id: visit.id, message });
  }
  if (!isBlank(row.cell("Minutes")) && !showsMinutes(row.cell("Minutes"), visit.minutes)) {
    const message = `Not read: the day gives this visit ${visit.minutes} minutes. Change its length there.`;
    reading.warnings.push({ path: row.path("Minutes"), id: visit.id, message });
  }
}

/** The visits that the sheet gives a nurse and a start. One that stands in two such rows is there twice. */
export function readPlacements(reading: Reading, sheet: Sheet): Placement[] {
  const { day, original, past, formerIds, problems, warnings } = reading;
  const rows = rowsOf(sheet, VISIT_HEADERS, VISIT_COLUMNS, reading);
  const timeIn = timeColumns(reading, rows, ["Start", "End"]);
  const visits = finder("visit", day.visits, [({ id }) => formerIds.get(id) ?? id]);
  const patients = finder("patient", day.patients, [(patient) => patient.id]);
  const before = new Map(original?.shifts.flatMap((shift) => shift.visits).map((made) => [made.visit, made]));

  const listed = finder(
    "visit",
    [...before.keys()].map((id) => ({ id })),
    [({ id }) => id],
  );
  const isDeleted = (cell: Cell): boolean => visits.all(cell).length === 0 && listed.all(cell).length > 0;

  function visitOf(row: VisitRow): Visit | undefined {
    const isPlaced = !isCleared(row.cell("Nurse")) || !isCleared(row.cell("Start"));
    if (isDeleted(row.cell("Visit"))) return undefined;
    if (isPlaced && isBlank(row.cell("Visit")))
      problems.push({ path: row.path("Visit"), message: "Say which visit this is." });
    else if (isPlaced || visits.all(row.cell("Visit")).length > 0) return row.read("Visit", visits.one);
    else warnings.push({ path: row.path("Visit"), message: "This row names no visit of the day, and is not read." });
    return undefined;
  }

  /** End follows Start, unless it has been retyped to something else. The checker then finds the length wrong. */
  function endOf(row: VisitRow, visit: Visit, start: number): number {
    const [due, earlier] = [start + visit.minutes, before.get(visit.id)?.end];
    const typed = isCleared(row.cell("End"))
      ? undefined
      : timeIn(row, "End", {
          near: earlier ?? due,
          fits: (end) => end === earlier || Math.abs(end - due) < END_SLACK_MINUTES,
        });
    if (typed === undefined || typed === earlier || Math.abs(typed - due) < END_SLACK_MINUTES) {
      const isRecord =
        start === before.get(visit.id)?.start && past.holds(visit.id, start) && (typed ?? earlier) === earlier;
      return earlier !== undefined && (isRecord || Math.abs(earlier - due) < TOLERANCE) ? earlier : due;
    }
    if (original) return typed;
    warnings.push({
      path: row.path("End"),
      id: visit.id,
      message: "Not read: the visit ends by its Start and its length.",
    });
    return due;
  }

  function placementsOf(row: VisitRow): Placement[] {
    const visit = visitOf(row);
    if (!visit) return [];
    checkCopies(reading, row, visit, patients);
    if (isCleared(row.cell("Nurse")) && reading.nurses.all(row.cell("Nurse")).length === 0) {
      const message = "The row has a start but no nurse, so the visit is left out.";
      if (!isCleared(row.cell("Start"))) warnings.push({ path: row.path("Nurse"), id: visit.id, message });
      return [];
    }
    const nurse = row.read("Nurse", reading.nurses.one);
    if (isCleared(row.cell("Start"))) {
      problems.push({
        path: row.path("Start"),
        id: visit.id,
        message: "Give a start, or clear the nurse to leave the visit out.",
      });
      return [];
    }
    const available = nurse?.shifts.map((shift) => shift.available) ?? [];
    const fits = (minutes: number): boolean => liesIn(visit.startWindows, minutes) && liesIn(available, minutes);
    const start = timeIn(row, "Start", { near: before.get(visit.id)?.start, fits });
    return nurse && start !== undefined ? [{ nurse, visit: visit.id, start, end: endOf(row, visit, start) }] : [];
  }

  return rows.flatMap(placementsOf);
}

/** The visits that the rows name, whether or not the day has them. */
export function listedVisits(sheet: Sheet): { visit: string }[] {
  const rows = rowsOf(sheet, VISIT_HEADERS, VISIT_COLUMNS, { problems: [], warnings: [] });
  return rows.map((row) => row.cell("Visit")).flatMap((visit) => (typeof visit === "string" ? [{ visit }] : []));
}
