import { TOLERANCE } from "../../checker/faults.ts";
import type { Past } from "../../checker/past.ts";
import type { Day, Nurse, Window } from "../../model/day.ts";
import { nameOf } from "../../model/display-text.ts";
import type { Plan } from "../../model/plan.ts";
import { clockFor } from "../../model/time.ts";
import { dottedTimeWarning } from "../sheets/dotted-times.ts";
import type { Cell } from "../sheets/sheet.ts";
import { type Finder, finder, type Remarks, type Row } from "./rows.ts";
import { nurseLabel, timeLabel } from "./schedule-layout.ts";
import { editedTimeReader, type Setting } from "./times.ts";

/** What the readers of a workbook's sheets share. */
export interface Reading extends Remarks {
  day: Day;
  /** Undefined if the workbook has lost its record of the schedule as solved. */
  original: Plan | undefined;
  past: Past;
  /** By visit: the id under which the workbook lists it, where that is another. */
  formerIds: Map<string, string>;
  nurses: Finder<Nurse>;
}

export function nurseFinder({ nurses }: Day): Finder<Nurse> {
  return finder("nurse", nurses, [nurseLabel, (nurse) => nurse.id, nameOf]);
}

export function liesIn(windows: Window[], minutes: number): boolean {
  return windows.some(([from, to]) => minutes >= from - TOLERANCE && minutes <= to + TOLERANCE);
}

/** Reads the time columns of these rows, and warns wherever it has had to choose what a time means. */
export function timeColumns<Header extends string>(
  { day, warnings }: Reading,
  rows: Row<Header>[],
  headers: Header[],
): (row: Row<Header>, header: Header, setting: Setting) => number | undefined {
  const cells: Cell[] = rows.flatMap((row) => headers.map(row.cell));
  const readTime = editedTimeReader(day, cells);
  return (row, header, setting) => {
    const time = row.read(header, (cell) => readTime(cell, setting));
    if (time?.guessed) {
      const message = `Read as ${timeLabel(clockFor(day), time.minutes)}, counting the hours on from ${day.date}.`;
      warnings.push({ path: row.path(header), message });
    }
    const doubt = time && dottedTimeWarning(row.cell(header));
    if (doubt) warnings.push({ path: row.path(header), message: doubt });
    return time?.minutes;
  };
}
