import { mayServe } from "../../model/barriers.ts";
import type { Patient, Shift, Visit, Window } from "../../model/day.ts";
import type { PlannedShift, PlannedVisit } from "../../model/plan.ts";
import type { Dice } from "./dice.ts";
import type { Round } from "./people.ts";
import { BREAK_MINUTES } from "./timetable.ts";

/** A visit whose hard rules allow the planned one. Its wishes may well differ from it. */
export function visitAround(dice: Dice, planned: PlannedVisit, patient: Patient, { nurse, team }: Round): Visit {
  const minutes = planned.end - planned.start;
  const width = dice.pick([60, 120, 120, 180]);
  const opens = quarterBefore(planned.start - dice.fraction() * (width - 15));
  const startWindows: Window[] = [[opens, opens + width]];
  if (dice.chance(0.1)) startWindows.push([opens + width + 120, opens + width + 180]);
  const wished = quarterBefore(opens + dice.fraction() * width);
  const visit: Visit = {
    id: planned.visit,
    patient: patient.id,
    minutes,
    level: Math.min(nurse.level, dice.pick([1, 1, 2, 2, 3])),
    skills: nurse.skills.filter(() => dice.chance(0.2)),
    startWindows,
    ...(dice.chance(0.8) && { preferred: [wished, wished + minutes + dice.pick([15, 30, 45])] }),
    preferredNurses: dice.chance(0.4) ? [dice.pick([nurse, dice.pick(team)]).id] : [],
    priority: dice.pick([1, 1, 1, 3]),
  };
  const able = team.filter((other) => mayServe(other, visit, patient)).map(({ id }) => id);
  return { ...visit, preferredNurses: visit.preferredNurses.filter((id) => able.includes(id)) };
}

export function shiftAround(dice: Dice, { start, end }: Pick<PlannedShift, "start" | "end">): Shift {
  const [from, to] = [quarterBefore(start), quarterBefore(Math.max(end, start + 180) + 15)];
  const breakFrom = from + dice.pick([180, 210, 240]);
  return {
    available: [from - 90, to + 150],
    preferred: [from + dice.pick([-30, 0, 30]), to + dice.pick([-30, 0, 60])],
    breakMinutes: BREAK_MINUTES,
    ...(breakFrom + 60 < to && { preferredBreak: [breakFrom, breakFrom + 60] }),
  };
}

function quarterBefore(time: number): number {
  return Math.floor(time / 15) * 15;
}
