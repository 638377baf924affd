import { DayIndex } from "../../checker/day-index.ts";
import type { Fault } from "../../checker/faults.ts";
import { measureShift } from "../../checker/measure.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { appointmentFaults } from "../../checker/rules/appointments.ts";
import { nurseFaults } from "../../checker/rules/nurse.ts";
import { shiftFaults } from "../../checker/rules/shift.ts";
import type { Nurse } from "../../model/day.ts";
import type { PlannedShift } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";
import type { EarlierShift } from "../earlier.ts";
import { whereabouts } from "./legs.ts";
import { NurseSoFar } from "./nurse-so-far.ts";
import { type Choice, ShiftUnderWay } from "./shift-under-way.ts";
import type { Scene, Situation } from "./situation.ts";
import { type Course, StandIn } from "./stand-in.ts";
import { standingVisits } from "./standing.ts";

/** What the solver is to keep of one nurse's day. */
export interface Beginning {
  nurse: string;
  started: StartedShift[];
  /** Set where `started` is that of a stand-in. */
  standIn?: StandIn;
}

/** What a re-plan gives up after an attempt that broke a rule. */
export interface Concessions {
  /** Nurses who are not held to the visit that they are heading for. */
  released: Set<string>;
  /** Nurses whose present shift takes no further visit. */
  ended: Set<string>;
}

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

/** Undefined if some shift cannot be kept within the rules. */
function choicesFor(scene: Scene, nurse: Nurse, shifts: EarlierShift[], standing: Set<string>): Choice[] | undefined {
  const own: Choice[] = [];
  const keepsRules = ({ whole }: Choice): boolean =>
    ownFaults(scene.index, nurse, [...own.map((choice) => choice.whole), whole]).length === 0;
  function choose(shift: ShiftUnderWay): boolean {
    for (const choice of shift.choices(standing)) {
      if (choice && !keepsRules(choice)) continue;
      if (choice) own.push(choice);
      return true;
    }
    return false;
  }
  for (const planned of shifts) {
    if (own.at(-1)?.kept.end === null) break;
    if (!choose(new ShiftUnderWay(scene, nurse, planned))) return undefined;
  }
  return own;
}

/** A nurse who has finished can be called back into the last shift. */
function startedOf({ absent, past }: Situation, scene: Scene, nurse: Nurse, choices: Choice[]): StartedShift[] {
  return choices.map(({ kept, whole, isOver }, at) => {
    const isAvailable = !absent.has(nurse.id) && nurse.shifts[kept.shift].available[1] > scene.now;
    if (!isOver || !isAvailable || at < choices.length - 1) return kept;
    return {
      ...kept,
      whereabouts: whereabouts(scene.index, nurse, whole, Math.max(scene.now, past.heldUntil(nurse.id))),
    };
  });
}

function hasFacts({ past }: Situation, nurse: Nurse, shifts: EarlierShift[]): boolean {
  const isFact = ({ visit, start }: { visit: string; start: number }): boolean =>
    past.isReported(visit) || past.isAttempt(visit, start);
  return past.heldUntil(nurse.id) > -Infinity || shifts.some(({ visits }) => visits.some(isFact));
}

function coursesFor(real: NurseSoFar): Course[] {
  if (real.breaksOwed.length === 0) return ["goesOn"];
  return real.isBreakOverdue ? ["breakFirst"] : ["goesOn", "breakFirst"];
}

function throughStandIn(situation: Situation, nurse: Nurse, standing: Set<string>, mayGoOn: boolean): Beginning {
  const real = new NurseSoFar(situation, nurse);
  for (const course of mayGoOn ? coursesFor(real) : []) {
    const standIn = new StandIn(real, course);
    const scene = { ...situation, index: new DayIndex(standIn.day) };
    const choices = choicesFor(scene, standIn.nurse, standIn.planned, standing);
    if (choices?.every(({ kept, isOver }) => kept.end === null || isOver))
      return { nurse: nurse.id, started: startedOf(situation, scene, standIn.nurse, choices), standIn };
  }
  return { nurse: nurse.id, started: [], standIn: new StandIn(real, "ends") };
}

/** For each nurse, what is under way or over at `now`. By itself it can end within every rule but the links. */
export function beginningsOf(situation: Situation, concessions?: Concessions): Beginning[] {
  const released = new Set([...(concessions?.released ?? []), ...(concessions?.ended ?? [])]);
  const standing = standingVisits(situation, released);
  return situation.index.day.nurses.map((nurse) => {
    const shifts = situation.shifts.filter((shift) => shift.nurse === nurse.id);
    const isEnded = concessions?.ended.has(nurse.id) ?? false;
    const choices = !isEnded && !hasFacts(situation, nurse, shifts) && choicesFor(situation, nurse, shifts, standing);
    if (choices) return { nurse: nurse.id, started: startedOf(situation, situation, nurse, choices) };
    return throughStandIn(situation, nurse, standing, !isEnded && !situation.absent.has(nurse.id));
  });
}
