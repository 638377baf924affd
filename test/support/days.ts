import type { Day, Link, Nurse, Patient, Shift, Visit, Window } from "../../shared/model/day.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import type { PlannedShift, Proof } from "../../shared/model/plan.ts";

export interface DaySketch extends Partial<Pick<Day, "date" | "timeZone" | "rules">> {
  nurses?: (Partial<Omit<Nurse, "shifts">> & { shifts?: Partial<Shift>[] })[];
  visits?: Partial<Visit>[];
  /** Fields for the patients p1, p2, ... */
  patients?: Partial<Patient>[];
  links?: (Omit<Link, "nurse"> & Partial<Link>)[];
  weights?: Partial<Day["weights"]>;
  /** Drives that do not take 10 minutes, such as `{ "clinic>at-p1": 25, "at-p1>at-p2": null }`. */
  drives?: Record<string, number | null>;
}

/**
 * A day small enough to work out by hand. Nurses are n1, n2, ...; visit vK takes 30 minutes and is for patient pK,
 * who lives at `at-pK`; `clinic` and `home` are places too; and every drive takes 10 minutes.
 */
export function makeDay({ nurses = [{}], visits = [{}], patients = [], drives = {}, ...rest }: DaySketch = {}): Day {
  const people = visits.map((_, at) => ({ id: `p${at + 1}`, place: `at-p${at + 1}`, ...patients[at] }));
  const places = ["clinic", "home", ...new Set(people.map(({ place }) => place))];
  const drive = (from: string, to: string) => {
    const given = drives[`${from}>${to}`];
    return given !== undefined ? given : from === to ? 0 : 10;
  };
  return parseDay({
    version: 1,
    date: "2027-01-12",
    clinic: "clinic",
    places: places.map((id) => ({ id })),
    travel: { car: places.map((from) => places.map((to) => drive(from, to))) },
    nurses: nurses.map((nurse, at) => ({ id: `n${at + 1}`, ...nurse })),
    patients: people,
    visits: visits.map((visit, at) => ({ id: `v${at + 1}`, patient: people[at].id, minutes: 30, ...visit })),
    ...rest,
  }).day;
}

/** A shift of 30-minute visits, given as `{ v1: 490 }`, that leaves 10 minutes for the drive out and back. */
export function makeShift(
  nurse: string,
  starts: Record<string, number>,
  rest: Partial<PlannedShift> = {},
): PlannedShift {
  const visits = Object.entries(starts).map(([visit, start]) => ({ visit, start, end: start + 30 }));
  return {
    nurse,
    shift: 0,
    start: visits[0].start - 10,
    end: visits[visits.length - 1].end + 10,
    break: null,
    visits,
    ...rest,
  };
}

export const UNPROVED: Proof = { status: "feasible", bound: null, leastUnassignedProved: false };

/** For a visit that can start only at these minutes. */
export function at(...starts: number[]) {
  return { startWindows: starts.map((start): Window => [start, start]) };
}
