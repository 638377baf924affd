import { Calls } from "../../checker/calls.ts";
import { byId } from "../../checker/day-index.ts";
import { groupBy } from "../../checker/group-by.ts";
import type { Explanation } from "../../checker/reasons/explanation.ts";
import { listText } from "../../checker/rule-phrases.ts";
import type { Day, Link, Patient, Visit } from "../../model/day.ts";
import { LIMITS } from "../../model/limits.ts";
import type { StartedShift } from "../../solver/options.ts";
import { withoutStarts } from "../../solver/problem/links.ts";
import { type Placement, placementsOf } from "./earlier.ts";
import type { Settled } from "./owed.ts";
import type { Situation } from "./situation.ts";

const ANY_GAP: Link["gap"] = [-2 * LIMITS.minutes, 2 * LIMITS.minutes];

function heldByCalls(open: string, others: string[]): Explanation {
  return {
    reason: "capacity",
    detail: `${open} no longer fits without overlapping ${listText(others, "or")}, already under way (rules.oneAtATime).`,
    conflictsWith: others,
  };
}

/** Links that bind nothing, between visits that only a link to a started visit had allowed to overlap. */
function exemptions(original: Calls, day: Day, open: Visit[]): Link[] {
  const remaining = new Calls(day);
  return [...groupBy(open, ({ patient }) => patient).values()].flatMap((own) =>
    own.flatMap((a, at) =>
      own
        .slice(at + 1)
        .filter((b) => remaining.areSeparate(a, b) && !original.areSeparate(a, b))
        .map((b): Link => ({ first: a.id, second: b.id, gap: ANY_GAP, nurse: "any", whenBothMade: true })),
    ),
  );
}

/** Each started visit gets a patient of its own, and its nurse is no longer new to the real one. */
function setApart(day: Day, fixed: Map<string, Placement>): Day {
  const patients = byId(day.patients);
  const visits = day.visits.map((visit) => {
    const nurse = fixed.get(visit.id)?.nurse;
    if (nurse === undefined) return visit;
    const patient = patients.get(visit.patient) as Patient;
    let id = `${patient.id}+`;
    while (patients.has(id)) id += "+";
    patients.set(id, { ...patient, id });
    patients.set(patient.id, { ...patient, knownNurses: [...(patient.knownNurses ?? []), nurse] });
    return { ...visit, patient: id };
  });
  return { ...day, visits, patients: [...patients.values()] };
}

/**
 * Turns `rules.oneAtATime` against started visits into start windows. The solver cannot apply the rule to them itself:
 * their links are settled and gone, so it would take the halves of a double-handed call for two calls.
 */
export function settleCalls({ index, now }: Situation, started: StartedShift[], settled: Settled): Settled {
  const { day } = settled;
  if (!day.rules.oneAtATime) return settled;
  const fixed = placementsOf({ shifts: started });
  const startOf = ({ id }: Visit): number => fixed.get(id)?.start ?? -Infinity;
  const underWay = groupBy(
    day.visits.filter((visit) => startOf(visit) + visit.minutes > now),
    ({ patient }) => patient,
  );
  const restricted = new Map(settled.restricted);
  const visits = day.visits.map((visit) => {
    if (fixed.has(visit.id)) return visit;
    const rivals = (underWay.get(visit.patient) ?? []).filter((other) => index.calls.areSeparate(visit, other));
    const startWindows = rivals.reduce(
      (left, rival) => withoutStarts(left, startOf(rival) - visit.minutes, startOf(rival) + rival.minutes),
      visit.startWindows,
    );
    const isNarrowed = JSON.stringify(startWindows) !== JSON.stringify(visit.startWindows);
    if (isNarrowed)
      restricted.set(
        visit.id,
        heldByCalls(
          visit.id,
          rivals.map(({ id }) => id),
        ),
      );
    return { ...visit, startWindows };
  });
  const open = visits.filter(({ id }) => !fixed.has(id));
  const links = [...day.links, ...exemptions(index.calls, day, open)];
  return { ...settled, day: setApart({ ...day, visits, links }, fixed), restricted };
}
