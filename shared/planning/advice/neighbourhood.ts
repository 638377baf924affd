import type { DayIndex } from "../../checker/day-index.ts";
import { BARRIERS, isBarredBy } from "../../model/barriers.ts";
import type { Nurse, Visit, Window } from "../../model/day.ts";
import { groupBy, sum } from "../../model/lists.ts";
import { type Placement, type PlannedShift, type PlannedVisit, placementsOf } from "../../model/plan.ts";
import { linkedWindows, withoutStarts } from "../../model/window-sets.ts";

/** Of the nurses who are best placed to make a visit, and of the nearest others, who might take work off them. */
const MOST_SUITED = 5;
const MOST_NURSES = 8;
/** Weighs a difference in time against a drive. */
const DRIVE_PER_MINUTE_APART = 0.25;

export function barriersBetween(index: DayIndex, nurse: Nurse, visit: Visit): number {
  const isPinnedAway = (visit.pin?.nurse ?? nurse.id) !== nurse.id;
  const barriers = BARRIERS.filter((barrier) => isBarredBy(barrier, nurse, visit, index.patientOf(visit)));
  return barriers.length + Number(isPinnedAway) / 2;
}

function minutesApart([from, to]: Window, windows: Window[]): number {
  return Math.min(...windows.map(([opens, closes]) => Math.max(0, opens - to, from - closes)));
}

/** A schedule's shifts, and what they demand of a few nurses whose days are planned again. */
export class Neighbourhood {
  private readonly index: DayIndex;
  private readonly placements: Map<string, Placement>;
  private readonly shiftsOf: Map<string, PlannedShift[]>;
  private readonly visitsOf: Map<string, Visit[]>;

  constructor(index: DayIndex, shifts: PlannedShift[]) {
    this.index = index;
    this.placements = placementsOf({ shifts });
    this.shiftsOf = groupBy(shifts, ({ nurse }) => nurse);
    this.visitsOf = groupBy(index.day.visits, ({ patient }) => patient);
  }

  /** Those who make what is linked to these visits, and those most likely to make room for them. In the day's order. */
  nursesFor(wanted: Visit[], present: Nurse[]): Nurse[] {
    const ids = wanted.map(({ id }) => id);
    const partners = this.index.day.links
      .filter(({ first, second }) => ids.includes(first) || ids.includes(second))
      .flatMap(({ first, second }) => [first, second].map((id) => this.placements.get(id)?.nurse));
    const ranked = present
      .map((nurse) => ({
        id: nurse.id,
        barriers: Math.min(...wanted.map((visit) => barriersBetween(this.index, nurse, visit))),
        distance: Math.min(...wanted.map((visit) => this.distance(nurse, visit))),
      }))
      .sort((a, b) => a.distance - b.distance || 0);
    const suited = ranked.toSorted((a, b) => a.barriers - b.barriers).slice(0, MOST_SUITED);
    const nearest = [...new Set([...suited, ...ranked])].slice(0, MOST_NURSES).map(({ id }) => id);
    return present.filter(({ id }) => nearest.includes(id) || partners.includes(id));
  }

  stopsOf({ id }: Nurse): PlannedVisit[] {
    return (this.shiftsOf.get(id) ?? []).flatMap(({ visits }) => visits);
  }

  /** The visit with the starts and the nurse that are left to it by the visits that stay where they are. */
  confined(visit: Visit, stays: (id: string) => boolean): Visit {
    const fixed = (id: string): Placement | undefined => (stays(id) ? this.placements.get(id) : undefined);
    let { startWindows, pin } = visit;
    for (const link of this.index.day.links) {
      const { first, second, nurse } = link;
      const anchor = first === visit.id ? fixed(second) : second === visit.id ? fixed(first) : undefined;
      if (!anchor) continue;
      startWindows = linkedWindows(startWindows, link, visit.id, anchor.start);
      if (nurse === "same") pin = { ...pin, nurse: anchor.nurse };
    }
    for (const other of this.index.day.rules.oneAtATime ? (this.visitsOf.get(visit.patient) ?? []) : []) {
      const rival = this.index.calls.areSeparate(visit, other) && fixed(other.id);
      if (rival) startWindows = withoutStarts(startWindows, rival.start - visit.minutes, rival.start + other.minutes);
    }
    return { ...visit, startWindows, pin };
  }

  /** Roughly the minutes that lie between a nurse's day and the visit. */
  private distance(nurse: Nurse, visit: Visit): number {
    const { index } = this;
    const door = index.placeOf(visit);
    const offDuty = Math.min(...nurse.shifts.map(({ available }) => minutesApart(available, visit.startWindows)));
    const stops = this.stopsOf(nurse);
    const drives = stops.map(({ visit: id, start, end }) => {
      const drive = index.drive(nurse, index.placeOf(index.visits.get(id) as Visit), door);
      return drive + DRIVE_PER_MINUTE_APART * minutesApart([start, end], visit.startWindows);
    });
    const fromBase = index.drive(nurse, index.basesOf(nurse, nurse.shifts[0])[0], door);
    const busy = sum(
      stops,
      ({ start, end }) => Number(minutesApart([start, end], visit.startWindows) === 0) * (end - start),
    );
    return offDuty + Math.min(fromBase, ...drives) + DRIVE_PER_MINUTE_APART * busy;
  }
}
