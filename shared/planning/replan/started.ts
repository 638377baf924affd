import { inspectSchedule } from "../../checker/check-schedule.ts";
import type { DayIndex } from "../../checker/day-index.ts";
import type { Fault } from "../../checker/faults.ts";
import { measureShift } from "../../checker/measure.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { appointmentFaults } from "../../checker/rules/appointments.ts";
import { nurseFaults } from "../../checker/rules/nurse.ts";
import { shiftFaults } from "../../checker/rules/shift.ts";
import type { Nurse } from "../../model/day.ts";
import { refusal } from "../../model/errors.ts";
import type { PlannedShift } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";
import { assertPastIsInDay, pastProblem } from "./contradictions.ts";
import { type Choice, ShiftUnderWay } from "./shift-under-way.ts";
import type { Situation } from "./situation.ts";
import { standingVisits } from "./standing.ts";

/** The checker's rules on one nurse's day. Many such days are tried, and the whole check takes too long for that. */
function ownFaults(index: DayIndex, nurse: Nurse, planned: PlannedShift[]): Fault[] {
  const faults: Fault[] = [];
  const shifts = resolveShifts(index, planned, faults).map((shift) => measureShift(index, shift));
  return [
    ...faults,
    ...shifts.flatMap((shift) => shiftFaults(index, shift)),
    ...nurseFaults(index, nurse, shifts),
    ...appointmentFaults(index, nurse, shifts),
  ];
}

/** Adds to `faults` those of each shift that cannot be kept in any way. */
function choicesFor(situation: Situation, nurse: Nurse, standing: Set<string>, faults: Fault[]): Choice[] {
  const own: Choice[] = [];
  const faultsWith = (shift: PlannedShift): Fault[] =>
    ownFaults(situation.index, nurse, [...own.map(({ whole }) => whole), shift]);
  function choose(shift: ShiftUnderWay): Choice | undefined {
    for (const choice of shift.choices(standing)) if (!choice || faultsWith(choice.whole).length === 0) return choice;
    faults.push(...faultsWith(shift.plainest()));
    return undefined;
  }
  for (const planned of situation.earlier.shifts.filter((shift) => shift.nurse === nurse.id)) {
    if (!nurse.shifts[planned.shift] || own.at(-1)?.kept.end === null) break;
    const choice = choose(new ShiftUnderWay(situation, nurse, planned));
    if (choice) own.push(choice);
  }
  return own;
}

/**
 * The shifts under way or over at `now`. By themselves they can end within every rule but the links.
 * Throws an InputError if the changed day leaves no way to keep what has started.
 */
export function startedShifts(situation: Situation): StartedShift[] {
  assertPastIsInDay(situation);
  const { index } = situation;
  const standing = standingVisits(situation);
  const faults: Fault[] = [];
  const choices = index.day.nurses.flatMap((nurse) => choicesFor(situation, nurse, standing, faults));
  // Links are dealt with once every shift's kept part is known.
  const together = inspectSchedule(index, { shifts: choices.map(({ whole }) => whole) }).verdict.faults;
  faults.push(...together.filter(({ rule }) => !rule.startsWith("link-")));
  if (faults.length > 0) throw refusal(faults.map((fault) => pastProblem(situation, fault)));
  return choices.map(({ kept }) => kept);
}
