import { Calls } from "../../checker/calls.ts";
import { DayIndex } from "../../checker/day-index.ts";
import { type Fixed, heldBy } from "../../checker/reasons/held.ts";
import type { Day, Link, Nurse, Patient, Visit } from "../../model/day.ts";
import { LIMITS } from "../../model/limits.ts";
import { byId, groupBy, sum } from "../../model/lists.ts";
import { breaksOf, type Plan, type PlannedShift, placedVisits } from "../../model/plan.ts";
import type { Commitments } from "../../solver/options.ts";
import { counterpartIn } from "../news/changes.ts";
import type { Situation } from "./situation.ts";
import type { Beginning } from "./started.ts";

const UNBINDING = {
  gap: [-2 * LIMITS.minutes, 2 * LIMITS.minutes],
  nurse: "any",
  whenBothMade: true,
} satisfies Partial<Link>;

/** Links that bind nothing, between visits that only a link to a started visit had allowed to overlap. */
function exemptions(original: Calls, day: Day, open: Visit[]): Link[] {
  if (!day.rules.oneAtATime) return [];
  const remaining = new Calls(day);
  return [...groupBy(open, ({ patient }) => patient).values()].flatMap((own) =>
    own.flatMap((a, at) =>
      own
        .slice(at + 1)
        .filter((b) => remaining.areSeparate(a, b) && !original.areSeparate(a, b))
        .map((b): Link => ({ first: a.id, second: b.id, ...UNBINDING })),
    ),
  );
}

/**
 * Each started visit gets a patient of its own, and its nurse is no longer new to the real one. Their links are gone, so
 * the solver would take the halves of a two-person call for two calls.
 */
function setApart(day: Day, fixed: Fixed): Day {
  const patients = byId(day.patients);
  const visits = day.visits.map((visit) => {
    const nurse = fixed.get(visit.id)?.nurse;
    if (nurse === undefined) return visit;
    const patient = patients.get(visit.patient) as Patient;
    const id = `${visit.id}\n`;
    patients.set(id, { ...patient, id });
    patients.set(patient.id, { ...patient, knownNurses: [...(patient.knownNurses ?? []), nurse] });
    return { ...visit, patient: id };
  });
  return { ...day, visits, patients: [...patients.values()] };
}

/** The rest of a day as a day that the solver can take, and the way back from its plans to real ones. */
export class SolverDay {
  readonly commitments: Commitments;
  /** The real visits that stand-ins have behind them. */
  readonly hidden: PlannedShift[];
  private readonly situation: Situation;
  private readonly beginnings: Beginning[];
  private readonly fixed: Fixed;

  constructor(situation: Situation, beginnings: Beginning[]) {
    const { index, now, absent, changeWeight, earlier, past } = situation;
    const started = beginnings.flatMap((beginning) => beginning.started);
    this.situation = situation;
    this.beginnings = beginnings;
    this.hidden = beginnings
      .flatMap(({ standIn }) => standIn?.real.begun ?? [])
      .map((shift) => ({ ...shift, visits: shift.visits.filter(({ visit }) => !past.calledOff.has(visit)) }));
    const stops = placedVisits({ shifts: [...this.hidden, ...started] }).filter(({ visit }) => index.visits.has(visit));
    this.fixed = new Map(stops.map((stop) => [stop.visit, stop]));
    this.commitments = {
      now,
      started,
      absent: [...absent].filter((id) => index.nurses.has(id)),
      earlier,
      changeWeight,
      wishes: situation.wishes,
    };
  }

  /** The earlier plan as the day has gone, for the search to begin from. */
  get start(): Plan {
    const own = groupBy(this.situation.shifts, ({ nurse }) => nurse);
    return { shifts: this.beginnings.flatMap(({ nurse, standIn }) => standIn?.planned ?? own.get(nurse) ?? []) };
  }

  /** What has started has become plain rules on the other visits. One that must be made with it outranks the rest. */
  forSolving(pinned: Day): Day {
    const { index, past } = this.situation;
    const { fixed } = this;
    const { day } = heldBy(new DayIndex(pinned, { past }), fixed);
    const owed = new Set(
      index.day.links.flatMap(({ first, second, whenBothMade }) =>
        !whenBothMade && fixed.has(first) !== fixed.has(second) ? [first, second] : [],
      ),
    );
    const priority = 1 + sum(day.visits, (visit) => visit.priority);
    const open = day.visits.filter(({ id }) => !fixed.has(id) && !past.calledOff.has(id));
    const links = [...day.links, ...exemptions(index.calls, day, open)];
    const visits = day.visits.map((visit) => (owed.has(visit.id) ? { ...visit, priority } : visit));
    const apart = setApart({ ...day, visits, links }, fixed);
    const gone = new Set([
      ...placedVisits({ shifts: this.hidden }).map(({ visit }) => visit),
      ...past.calledOff.keys(),
    ]);
    return this.withStandIns({ ...apart, visits: apart.visits.filter(({ id }) => !gone.has(id)) });
  }

  /** The real windows and links, which advice speaks of, for nurses as the solver has them. */
  forAdvice(): Day {
    const { index, past } = this.situation;
    const isClosed = (id: string): boolean => this.fixed.has(id) || past.calledOff.has(id);
    const links = index.day.links.map((link) => {
      const closed = [link.first, link.second].filter(isClosed).length;
      return { ...link, ...(closed === 2 ? UNBINDING : closed === 1 && { whenBothMade: true }) };
    });
    return this.withStandIns({ ...index.day, links });
  }

  /** Shifts of nurses whom the day lacks, such as those that advice adds, pass as they are. */
  restore({ shifts }: Plan): Plan {
    const byNurse = groupBy(
      shifts.map((shift) => this.unlessRecalled(shift)),
      ({ nurse }) => nurse,
    );
    for (const { nurse, standIn } of this.beginnings) {
      if (standIn) byNurse.set(nurse, standIn.restore(byNurse.get(nurse) ?? []));
    }
    return { shifts: [...byNurse.values()].flat() };
  }

  /** A shift that has ended stays exactly as it was, unless it gets a further visit. */
  private unlessRecalled(shift: PlannedShift): PlannedShift {
    const kept = counterpartIn(this.commitments.started, shift);
    if (!kept?.whereabouts || shift.visits.length > kept.visits.length) return shift;
    return { ...shift, end: kept.end as number, break: kept.break, breaks: breaksOf(kept) };
  }

  private withStandIns(day: Day): Day {
    const standIns = new Map(this.beginnings.map(({ nurse, standIn }) => [nurse, standIn]));
    const anchors = [...standIns.values()].flatMap((standIn) => standIn?.anchor ?? []);
    return {
      ...day,
      nurses: day.nurses.map((nurse): Nurse => ({ ...(standIns.get(nurse.id)?.nurse ?? nurse), skills: nurse.skills })),
      visits: [...day.visits, ...anchors.map(({ visit }) => visit)],
      patients: [...day.patients, ...anchors.map(({ patient }) => patient)],
    };
  }
}
