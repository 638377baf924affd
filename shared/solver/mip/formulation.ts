import { type Day, TERMS, type Term, type Visit } from "../../model/day.ts";
import type { LinearModel } from "./linear-model.ts";
import type { Network } from "./network.ts";
import { addNurseDay } from "./nurse-day.ts";
import { addLink, addOneAtATime, type Turns } from "./pairs.ts";
import { addShiftFlow, type ShiftFlow } from "./shift-flow.ts";
import { addImbalance, addNewFaces, addPay } from "./staffing.ts";
import { allowedStarts } from "./stops.ts";
import { addAtMost, addBinary, addEqual, minus, type Sum, times } from "./sums.ts";
import type { VisitFlow } from "./visit-flow.ts";

/** Within HiGHS's tolerances, time alone does not rule out a cycle of arcs that are shorter than this. */
const INSTANT_MINUTES = 0.1;

/** The whole day's columns. The caller chooses the objective. */
export interface Formulation {
  shifts: ShiftFlow[];
  visits: VisitFlow[];
  turns: Turns[];
  /** `newFaces`, `imbalance` and `pay` are empty unless they have a weight. */
  terms: Record<Term, Sum>;
}

export function formulate(model: LinearModel, day: Day, networks: Network[], teamSize = Infinity): Formulation {
  const shifts = networks.map((network) => addShiftFlow(model, network));
  const visits = day.visits.map((visit) => addVisit(model, visit, shifts));
  const team = day.nurses.map((nurse) => shifts.filter((shift) => shift.nurse === nurse));
  for (const link of day.links) addLink(model, link, visits, team);
  const turns = addOneAtATime(model, day, visits);
  if (teamSize < team.length) addTeamLimit(model, team, teamSize);
  forbidInstantCycles(model, shifts);

  const terms = Object.fromEntries(TERMS.map((term) => [term, shifts.flatMap((shift) => shift.terms[term] ?? [])]));
  const overtime = day.nurses.flatMap((nurse, index) => addNurseDay(model, day, nurse, team[index]));
  const worstVisitTiming: Sum = [[model.addColumn(), 1]];
  for (const { deviation } of visits) addAtMost(model, deviation, worstVisitTiming);
  const newFaces = day.weights.newFaces > 0 ? addNewFaces(model, day, team) : [];
  const imbalance = day.weights.imbalance > 0 ? addImbalance(model, day, team) : [];
  const pay = day.weights.pay > 0 ? addPay(model, day, team) : [];
  const ofWholeDay = { overtime, worstVisitTiming, newFaces, imbalance, pay };
  return { shifts, visits, turns, terms: { ...(terms as Record<Term, Sum>), ...ofWholeDay } };
}

function addVisit(model: LinearModel, visit: Visit, shifts: ShiftFlow[]): VisitFlow {
  const stops = shifts.flatMap((shift) => shift.stops.filter((stop) => stop.visit === visit));
  const made = stops.flatMap((stop) => stop.made);
  const start = stops.flatMap((stop) => stop.start);
  const leftOut = addBinary(model);
  model.addRow(1, 1, [...made, ...leftOut]);

  const allowed = allowedStarts(visit);
  const windows = allowed.length > 1 ? allowed.map((window) => ({ window, chosen: addBinary(model) })) : [];
  if (windows.length > 0) {
    const edge = (side: 0 | 1): Sum => windows.flatMap(({ window, chosen }) => times(window[side], chosen));
    addEqual(
      model,
      made,
      windows.flatMap(({ chosen }) => chosen),
    );
    addAtMost(model, edge(0), start);
    addAtMost(model, start, edge(1));
  }
  return { visit, leftOut, made, start, deviation: stops.flatMap((stop) => stop.deviation), windows };
}

function addTeamLimit(model: LinearModel, team: ShiftFlow[][], teamSize: number): void {
  const onDuty = team.flatMap((shifts) => {
    const works = addBinary(model);
    for (const shift of shifts) addAtMost(model, shift.worked, works);
    return works;
  });
  model.addRow(-Infinity, teamSize, onDuty);
}

/** Miller, Tucker and Zemlin's ranks, on the arcs that take no time. */
function forbidInstantCycles(model: LinearModel, shifts: ShiftFlow[]): void {
  const instant = shifts.flatMap(({ arcs }) =>
    arcs.flatMap(({ from, to, minutes, taken }) =>
      from && to && minutes < INSTANT_MINUTES ? [{ from: from.visit, to: to.visit, taken }] : [],
    ),
  );
  const visits = [...new Set(instant.flatMap(({ from, to }) => [from, to]))];
  const ranks = visits.map((): Sum => [[model.addColumn({ upper: visits.length - 1 }), 1]]);
  for (const { from, to, taken } of instant) {
    const fall = minus(ranks[visits.indexOf(from)], ranks[visits.indexOf(to)]);
    model.addRow(-Infinity, visits.length - 1, [...fall, ...times(visits.length, taken)]);
  }
}
