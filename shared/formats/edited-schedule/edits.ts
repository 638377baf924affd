import type { Wording } from "../../checker/wording.ts";
import type { Day } from "../../model/day.ts";
import { listText } from "../../model/display-text.ts";
import { breaksOf, type Plan, type PlannedShift } from "../../model/plan.ts";
import { clockFor } from "../../model/time.ts";
import { timeLabel } from "./schedule-layout.ts";

/** One line for each visit and shift that differs, so that the coordinator sees how the edit was understood. */
export function describeEdits(day: Day, original: Plan, edited: Plan, say: Wording): string[] {
  const clock = clockFor(day);
  // A label shows seconds, where an edit may have changed nothing else.
  const time = (minutes: number): string => (Number.isInteger(minutes) ? say.time(minutes) : timeLabel(clock, minutes));

  function placements({ shifts }: Plan): Map<string, string> {
    return new Map(
      shifts.flatMap(({ nurse, visits }) =>
        visits.map(({ visit, start }) => [visit, `${say.nurse(nurse)} at ${time(start)}`]),
      ),
    );
  }

  function breaksText(shift: PlannedShift): string {
    const starts = breaksOf(shift).map(({ start }) => time(start));
    if (starts.length === 0) return "";
    return ` with ${starts.length === 1 ? "a break" : "breaks"} at ${listText(starts, "and")}`;
  }

  function hours({ shifts }: Plan): Map<string, string> {
    const text = (shift: PlannedShift): string => `${time(shift.start)}-${time(shift.end)}${breaksText(shift)}`;
    return new Map(shifts.map((shift) => [`${shift.shift} ${shift.nurse}`, text(shift)]));
  }

  function differences(
    names: [key: string, name: string][],
    describe: (plan: Plan) => Map<string, string>,
    none: string,
  ): string[] {
    const [before, after] = [describe(original), describe(edited)];
    return names
      .filter(([key]) => before.get(key) !== after.get(key))
      .map(([key, name]) => `${name}: ${after.get(key) ?? none} (was ${before.get(key) ?? none})`);
  }

  const visits = day.visits.map(({ id }): [string, string] => [id, say.visit(id)]);
  const shifts = day.nurses.flatMap((nurse) =>
    nurse.shifts.map((_, shift): [string, string] => [`${shift} ${nurse.id}`, say.shift(nurse, shift)]),
  );
  return [...differences(visits, placements, "left out"), ...differences(shifts, hours, "not worked")];
}
