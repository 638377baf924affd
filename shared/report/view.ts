import { indexFor } from "../checker/check-schedule.ts";
import type { Past } from "../checker/past.ts";
import { PlainWording } from "../checker/plain-wording.ts";
import type { Wording } from "../checker/wording.ts";
import type { Day, Nurse, Patient, Place } from "../model/day.ts";
import { isolatedText } from "../model/display-text.ts";
import { asSolved } from "../model/history.ts";
import { byId, groupBy } from "../model/lists.ts";
import type { Period } from "../model/period.ts";
import type { PeriodResult } from "../model/period-result.ts";
import type { NurseTotals, PatientTotals, Schedule } from "../model/schedule.ts";
import { type Clock, clockOf } from "../model/watch-clock.ts";
import { type Itinerary, itineraryOf } from "./itinerary.ts";
import { type Findings, findingsOf } from "./plain-findings.ts";
import type { Base, Call, Duty, Stop } from "./stops.ts";

/** One nurse's day. */
export interface Round {
  /** Position among the day's nurses: safe in markup, which an id is not. */
  index: number;
  nurse: Nurse;
  totals: NurseTotals;
  shifts: Duty[];
  stops: Stop[];
  itinerary: Itinerary;
}

/** One patient's day. */
export interface Care {
  patient: Patient;
  totals: PatientTotals;
  /** Made or not. */
  calls: Call[];
  /** In the order of the day. */
  stops: Stop[];
}

/** A day and its schedule with the ids resolved, for every output to read. */
export interface View {
  day: Day;
  schedule: Schedule;
  clock: Clock;
  say: Wording;
  past: Past;
  findings: Findings;
  rounds: Round[];
  /** The rounds with a shift. */
  worked: Round[];
  /** For each patient who has a visit. */
  care: Care[];
  callOf(visit: string): Call;
  stopOf(visit: string): Stop | undefined;
  /** It is sure that the patient has not met the nurse. */
  isStranger(stop: Stop): boolean;
  /** The day to judge the agency's rota by: without what the plan's other days take of the nurses' hours. */
  dayOfRota(): Day;
  /** Of a day of a period. */
  partOf?: { period: Period; result: PeriodResult };
}

function required<Item>(items: Map<string, Item>, id: string): Item {
  const item = items.get(id);
  if (!item) throw new Error(`The schedule and the day disagree about the id ${JSON.stringify(id)}.`);
  return item;
}

function callsOf(day: Day, places: Map<string, Place>): Map<string, Call> {
  const patients = byId(day.patients);
  const calls = new Map<string, Call>();
  for (const visit of day.visits) {
    const patient = required(patients, visit.patient);
    calls.set(visit.id, { visit, patient, place: required(places, patient.place), links: [] });
  }
  for (const link of day.links) for (const id of [link.first, link.second]) required(calls, id).links.push(link);
  return calls;
}

/** `team` may have nurses who are off on this day, and whom its news still names. */
export function viewOf(own: Day, schedule: Schedule, isolate = isolatedText, team: Nurse[] = own.nurses): View {
  const day = asSolved(own, schedule);
  const places = byId(day.places);
  const calls = callsOf(day, places);
  const totals = new Map(schedule.nurses.map((entry) => [entry.nurse, entry]));

  const dayIndex = indexFor(day, schedule, new PlainWording({ ...day, nurses: team }, isolate));
  const booked = groupBy(schedule.appointments ?? [], ({ nurse }) => nurse);

  function baseAt(nurse: Nurse, id: string | undefined): Base | undefined {
    if (id === undefined) return undefined;
    const isHome = id === nurse.home && (nurse.contract !== "clinic" || id !== day.clinic);
    return { place: required(places, id), kind: isHome ? "home" : id === day.clinic ? "clinic" : "other" };
  }

  function dutiesOf(nurse: Nurse): Duty[] {
    let number = 0;
    return schedule.shifts
      .filter((shift) => shift.nurse === nurse.id)
      .map((shift) => {
        const [from, to] = dayIndex.basesOf(nurse, nurse.shifts[shift.shift]).map((id) => baseAt(nurse, id));
        const stops = shift.visits.map((made) => ({
          ...required(calls, made.visit),
          nurse,
          shift,
          made,
          number: ++number,
        }));
        const attempts = (shift.attempts ?? []).map((attempt) => ({ ...required(calls, attempt.visit), attempt }));
        return { shift, stops, attempts, from, to };
      });
  }

  function roundOf(nurse: Nurse, index: number): Round {
    const shifts = dutiesOf(nurse);
    return {
      index,
      nurse,
      totals: required(totals, nurse.id),
      shifts,
      stops: shifts.flatMap((entry) => entry.stops),
      itinerary: itineraryOf(dayIndex, nurse, shifts, booked.get(nurse.id) ?? [], places),
    };
  }

  const rounds = day.nurses.map(roundOf);
  const stops = new Map(rounds.flatMap((round) => round.stops).map((stop) => [stop.visit.id, stop]));
  const callsOn = groupBy([...calls.values()], ({ patient }) => patient.id);
  const care = schedule.patients.map((own): Care => {
    const calls = required(callsOn, own.patient);
    const made = calls.flatMap(({ visit }) => stops.get(visit.id) ?? []).sort((a, b) => a.made.start - b.made.start);
    return { patient: calls[0].patient, totals: own, calls, stops: made };
  });
  return {
    day,
    schedule,
    clock: clockOf(day),
    say: dayIndex.say,
    past: dayIndex.past,
    findings: findingsOf(dayIndex, schedule, team),
    rounds,
    worked: rounds.filter((round) => round.shifts.length > 0),
    care,
    callOf: (visit) => required(calls, visit),
    stopOf: (visit) => stops.get(visit),
    isStranger: ({ patient, nurse, visit }) =>
      patient.knownNurses?.includes(nurse.id) === false && visit.planned?.nurse !== nurse.id,
    dayOfRota: () => day,
  };
}
