import type { Window } from "../../model/day.ts";
import type { LinearModel } from "./linear-model.ts";
import type { Arc, Network, Pause } from "./network.ts";
import type { Stop } from "./stops.ts";
import {
  addAtMost,
  addBinary,
  addDeviation,
  addEqual,
  addSwitchedTime,
  minus,
  ROUNDING,
  type Sum,
  takenOf,
  times,
} from "./sums.ts";

export interface PauseFlow extends Pause {
  taken: Sum;
  start: Sum;
}

export interface ArcFlow extends Arc {
  taken: Sum;
  /** When `from` starts if the arc is taken, and 0 otherwise. */
  time: Sum;
  lastBreak?: PauseFlow;
}

export interface StopFlow extends Stop {
  made: Sum;
  start: Sum;
  deviation: Sum;
  /** The breaks that could be taken on arriving at this door. */
  pauses: PauseFlow[];
}

/**
 * One shift as a unit of flow through its network. The paper ties one start time per visit to the arcs with big-Ms;
 * here the time flows along the arcs, which allows the same schedules and has a far tighter relaxation.
 */
export interface PathFlow extends Network {
  stops: StopFlow[];
  arcs: ArcFlow[];
  /** At every door. */
  pauses: PauseFlow[];
  worked: Sum;
  start: Sum;
  end: Sum;
}

export function addPathFlow(model: LinearModel, network: Network): PathFlow {
  const arcs = network.arcs.map((arc) => addArc(model, arc));
  const stops = network.stops.map((stop) => addStop(model, network, stop, arcs));
  const worked = addBinary(model);
  const [firstArcs, lastArcs] = [arcs.filter((arc) => !arc.from), arcs.filter((arc) => !arc.to)];
  addEqual(model, worked, takenOf(firstArcs));
  for (const stop of stops) addAtMost(model, stop.made, worked);

  const start = firstArcs.flatMap((arc) => arc.time);
  const end = addEnd(model, network, worked, lastArcs);
  const pauses = [...stops.flatMap((stop) => stop.pauses), ...lastArcs.flatMap((arc) => arc.lastBreak ?? [])];
  return { ...network, stops, arcs, pauses, worked, start, end };
}

function addArc(model: LinearModel, { lastBreak, ...arc }: Arc): ArcFlow {
  const taken = addBinary(model);
  const time = addSwitchedTime(model, taken, arc.window);
  if (!lastBreak) return { ...arc, taken, time };
  const start = addSwitchedTime(model, taken, lastBreak.window);
  addAtMost(model, [...time, ...times(arc.minutes - arc.travel, taken)], start);
  return { ...arc, taken, time, lastBreak: { ...lastBreak, taken, start } };
}

function addEnd(model: LinearModel, network: Network, worked: Sum, lastArcs: ArcFlow[]): Sum {
  const { shift, diary, latestEnd } = network;
  const end = addSwitchedTime(model, worked, [shift.available[0], latestEnd]);
  addArrival(model, lastArcs, end);
  if (diary.appointments.length > 0) {
    const closes = (arc: ArcFlow): Sum => times(Math.min(latestEnd, diary.lulls[arc.lulls[1]][1]), arc.taken);
    addAtMost(model, end, lastArcs.flatMap(closes));
  }
  return end;
}

/** Whichever of these arcs is taken gets the nurse there by `time`. */
function addArrival(model: LinearModel, arcs: ArcFlow[], time: Sum): void {
  const drivenAtOnce = ({ time, minutes, travel, taken, lastBreak }: ArcFlow): Sum =>
    lastBreak ? [...lastBreak.start, ...times(lastBreak.minutes + travel, taken)] : [...time, ...times(minutes, taken)];
  addAtMost(model, arcs.flatMap(drivenAtOnce), time);
  const heldUp = arcs.flatMap(({ arrivesAt, taken }) => (arrivesAt > 0 ? times(arrivesAt, taken) : []));
  if (heldUp.length > 0) addAtMost(model, heldUp, time);
}

function addStop(model: LinearModel, network: Network, stop: Stop, arcs: ArcFlow[]): StopFlow {
  const inward = arcs.filter((arc) => arc.to === stop);
  const onward = arcs.filter((arc) => arc.from === stop);
  const made = addBinary(model);
  addEqual(model, made, takenOf(inward));
  addEqual(model, made, takenOf(onward));

  const start = onward.flatMap((arc) => arc.time);
  const end = [...start, ...times(stop.visit.minutes, made)];
  const deviation = addDeviation(model, made, start, end, stop.visit.preferred);

  const fromVisits = inward.filter((arc) => arc.from);
  const pauses = addPauses(model, network, stop, fromVisits);
  if (pauses.length > 1) addAtMost(model, takenOf(pauses), takenOf(fromVisits));
  if (pauses.length === 0) addArrival(model, inward, start);
  else {
    const startWithoutBreak = addSwitchedTime(model, minus(made, takenOf(pauses)), [stop.earliest, stop.latest]);
    const atDoor = [...pauses.flatMap((pause) => pause.start), ...startWithoutBreak];
    addArrival(model, inward, atDoor);
    addAtMost(model, [...atDoor, ...pauses.flatMap(({ minutes, taken }) => times(minutes, taken))], start);
  }
  return { ...stop, made, start, deviation, pauses };
}

/** A break may come in an earlier lull than its visit, if the appointments between are spent at that door. */
function addPauses(model: LinearModel, { breakRule, diary }: Network, stop: Stop, inward: ArcFlow[]): PauseFlow[] {
  return breakRule.breaks.flatMap(({ minutes }, position) =>
    diary.lullsFrom(0, stop.lull).flatMap((lull): PauseFlow[] => {
      const [opens, closes] = diary.lulls[lull];
      const latest = Math.min(stop.latest, closes) - minutes;
      const soonest = (arc: Arc): number => Math.max(opens, arc.window[0] + arc.minutes, arc.arrivesAt);
      const roomy = inward.filter((arc) => soonest(arc) <= latest + ROUNDING);
      if (roomy.length === 0) return [];
      const taken = addBinary(model);
      addAtMost(model, taken, takenOf(roomy));
      const window: Window = [Math.min(...roomy.map(soonest)), latest];
      return [{ position, minutes, lull, window, taken, start: addSwitchedTime(model, taken, window) }];
    }),
  );
}
