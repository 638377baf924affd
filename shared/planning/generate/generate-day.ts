import type { Day, Link, Patient } from "../../model/day.ts";
import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { parseDay } from "../../model/parse-day.ts";
import type { Plan, PlannedShift, PlannedVisit } from "../../model/plan.ts";
import { travelFor } from "../../model/travel.ts";
import { Dice } from "./dice.ts";
import { inventPeople, type People, type Round } from "./people.ts";
import { BREAK_AFTER_MINUTES, FULL_DAY_MINUTES, timeShift } from "./timetable.ts";
import { CLINIC, estimatedMatrix, numberNamesakes } from "./town.ts";
import { shiftAround, visitAround } from "./wishes.ts";

export interface GenerateOptions {
  nurses: number;
  visits: number;
  /** Default 1. */
  seed?: number;
}

export interface GeneratedDay {
  day: Day;
  /** The schedule that the day was built around. It makes every visit, and is far from the best. */
  plan: Plan;
}

export const MOST_VISITS_PER_NURSE = 16;
/** The paper's model has no links, and small days are to be comparable with its experiments. */
const MOST_VISITS_WITHOUT_LINKS = 100;

/** A random day on which every visit can be made. The same options give the same day. */
export function generateDay({ nurses, visits, seed = 1 }: GenerateOptions): GeneratedDay {
  checkSize(nurses, visits);
  const dice = new Dice(seed);
  const linked = visits > MOST_VISITS_WITHOUT_LINKS;
  const loads = Array.from({ length: nurses }, (_, index) => Math.ceil((visits - index) / nurses));
  const people = inventPeople(dice, loads, linked);
  const day = dayWithoutVisits(people);
  const places = new Map(day.places.map(({ id }, index) => [id, index]));
  const firstVisits = new Map<Patient, { round: Round; planned: PlannedVisit }>();
  const plan: Plan = { shifts: [] };

  for (const round of people.rounds) {
    const { nurse } = round;
    let start = dice.pick([420, 450, 480, 540]);
    for (const [index, patients] of round.shifts.entries()) {
      if (patients.length === 0) {
        nurse.shifts.push(shiftAround(dice, { start, end: start + BREAK_AFTER_MINUTES }));
        continue;
      }
      const earlier = firstVisits.get(patients[0]);
      const joins = earlier?.round === round ? undefined : earlier?.planned;
      const shift = timeShift(dice, {
        visits: patients.map((_, position) => `v${day.visits.length + position + 1}`),
        legs: paidLegs(day, places, round, patients),
        start,
        workMinutes: FULL_DAY_MINUTES / round.shifts.length,
        joins,
      });
      for (const [position, planned] of shift.visits.entries()) {
        day.visits.push(visitAround(dice, planned, patients[position], round));
        firstVisits.set(patients[position], { round, planned });
      }
      if (earlier && linked) day.links.push(linkAround(earlier.planned, shift.visits[0], joins !== undefined));
      nurse.shifts.push(shiftAround(dice, shift));
      plan.shifts.push({ nurse: nurse.id, shift: index, ...shift });
      start = Math.max(dice.pick([900, 960]), shift.end + 120);
    }
    nurse.contractMinutes = contractAround(
      dice,
      plan.shifts.filter((shift) => shift.nurse === nurse.id),
    );
  }
  return { day, plan };
}

export function checkSize(nurses: number, visits: number): void {
  const problems = (["nurses", "visits"] as const).flatMap((path) => {
    const count = { nurses, visits }[path];
    const fits = Number.isInteger(count) && count >= 1 && count <= LIMITS[path];
    return fits ? [] : [{ path, message: `Give a whole number from 1 to ${LIMITS[path]}, not ${count}.` }];
  });
  if (problems.length > 0) throw new InputError(problems);
  const needed = Math.ceil(visits / MOST_VISITS_PER_NURSE);
  if (nurses >= needed) return;
  const message = `${visits} visits need at least ${needed} nurses, since a nurse's day holds at most ${MOST_VISITS_PER_NURSE}.`;
  throw new InputError([{ path: "nurses", message }]);
}

function dayWithoutVisits({ places, patients, rounds }: People): Day {
  const nurses = rounds.map(({ nurse }) => nurse);
  const { day: defaults } = parseDay({
    version: 1,
    date: "2027-03-02",
    timeZone: "Europe/London",
    places: [CLINIC],
    clinic: CLINIC.id,
    rules: { maxWorkMinutes: 2 * BREAK_AFTER_MINUTES, breakAfterMinutes: BREAK_AFTER_MINUTES },
    nurses: [],
    patients: [],
    visits: [],
  });
  numberNamesakes(nurses);
  const day = { ...defaults, places, nurses, patients };
  const modes = [...new Set(nurses.map(({ mode }) => mode))];
  return { ...day, travel: Object.fromEntries(modes.map((mode) => [mode, estimatedMatrix(day, mode)])) };
}

function paidLegs(day: Day, places: Map<string, number>, { nurse }: Round, patients: Patient[]): number[] {
  const travel = travelFor(day, nurse.mode);
  const doors = patients.map(({ place }) => place);
  const base = nurse.home ?? CLINIC.id;
  const path = nurse.contract === "firstVisit" ? doors : [base, ...doors, base];
  const legs = path.slice(1).map((to, index) => travel.minutes(places.get(path[index]) ?? 0, places.get(to) ?? 0));
  return nurse.contract === "firstVisit" ? [0, ...legs, 0] : legs;
}

/** A visit for two nurses, or a second call on the same patient some hours later. */
function linkAround(first: PlannedVisit, second: PlannedVisit, together: boolean): Link {
  const ids = { first: first.visit, second: second.visit };
  if (together) return { ...ids, gap: [0, 0], nurse: "different" };
  const hour = 60 * Math.floor((second.start - first.start) / 60);
  return { ...ids, gap: [hour - 60, hour + 120], nurse: "any" };
}

function contractAround(dice: Dice, shifts: PlannedShift[]): number {
  const hours = Math.round(shifts.reduce((sum, { start, end }) => sum + end - start, 0) / 60);
  return 60 * Math.max(3, Math.min(8, hours + dice.pick([-1, 0, 0, 1])));
}
