import { DayIndex } from "../../../checker/day-index.ts";
import type { Day, Nurse, Place, Window } from "../../../model/day.ts";
import { InputError } from "../../../model/errors.ts";
import { groupBy } from "../../../model/lists.ts";
import { parseDay } from "../../../model/parse-day.ts";
import type { PlannedShift } from "../../../model/plan.ts";
import { kilometresBetween, type Point } from "../../../model/travel.ts";
import { Dice } from "../dice.ts";
import { checkSize, type GeneratedDay, type GenerateOptions } from "../generate-day.ts";
import { BREAK_MINUTES } from "../timetable.ts";
import { CLINIC, estimatedMatrix, inventName, numberNamesakes, pointNear } from "../town.ts";
import { CallList } from "./calls.ts";
import { addCarePlan } from "./care-plans.ts";
import { BREAK_AFTER_MINUTES, Rota } from "./rota.ts";
import { formPatches } from "./runs.ts";

export interface RoundsOptions extends GenerateOptions {
  /** The share of calls that need two nurses, and so are two visits, as far as the team allows. Default 0.2. */
  doubleHanded?: number;
  /** A call may start this many minutes either side of its time in the rota. Default 60. */
  window?: number;
  /** Without a clinic every nurse goes from home to the first call. Default true. */
  clinic?: boolean;
}

const WIDEST_WINDOW = 240;
const HOURS: Record<"early" | "late", Window> = { early: [390, 900], late: [870, 1380] };
const MAX_WORK_MINUTES = 600;
const NEIGHBOURS_KNOWN = 8;

/** An agency's day, and the plain rota that it was built around. The same options give the same day. */
export function generateRounds(options: RoundsOptions): GeneratedDay {
  const { visits, seed = 1, doubleHanded = 0.2, window = 60, clinic = true } = options;
  checkSize(options.nurses, visits);
  checkShape(doubleHanded, window);
  const dice = new Dice(seed);
  const nurses = Array.from({ length: options.nurses }, (_, at) => inventNurse(dice, `n${at + 1}`, clinic));
  numberNamesakes(nurses);
  const load = Math.ceil(visits / nurses.length);
  // Many short calls are only made where patients live close together.
  const patchKm = Math.min(2.5, 25 / load);
  const townKm = Math.min(12, 0.8 * Math.sqrt(nurses.length));

  const list = new CallList(dice);
  const homes = new Map<Nurse, Point>();
  const patches = formPatches(nurses, visits, doubleHanded);
  for (const { early, late, runs } of patches) {
    const centre = pointNear(dice, CLINIC, townKm);
    for (const nurse of [...early, ...late]) homes.set(nurse, pointNear(dice, centre, 2 * patchKm));
    for (const run of runs) list.addRun(run, centre, patchKm);
  }
  const day = dayWithoutPatients(nurses, clinic, [
    ...[...homes].flatMap(([{ home }, point]) => (home ? { id: home, ...point } : [])),
    ...list.clients.map(({ patient, home }) => ({ id: patient.place, ...home })),
  ]);

  const rota = new Rota(dice, new DayIndex(day), list.outings, load);
  const callsOn = groupBy(rota.calls, ({ client }) => client);
  for (const client of list.clients) {
    addCarePlan(dice, day, client, callsOn.get(client) ?? [], nearest(homes, client.home), window);
  }
  for (const patch of patches) {
    for (const half of ["early", "late"] as const) {
      for (const nurse of patch[half]) employ(nurse, HOURS[half], rota.shiftsOf(nurse)[0]);
    }
  }
  return { day, plan: { shifts: nurses.flatMap((nurse) => rota.shiftsOf(nurse)) } };
}

function checkShape(doubleHanded: number, window: number): void {
  if (!(doubleHanded >= 0 && doubleHanded <= 1)) {
    throw new InputError([{ path: "doubleHanded", message: `Give a share from 0 to 1, not ${doubleHanded}.` }]);
  }
  if (!(window >= 0 && window <= WIDEST_WINDOW)) {
    throw new InputError([{ path: "window", message: `Give minutes from 0 to ${WIDEST_WINDOW}, not ${window}.` }]);
  }
}

function inventNurse(dice: Dice, id: string, hasClinic: boolean): Nurse {
  const startsAtClinic = dice.chance(0.2) && hasClinic;
  return {
    id,
    name: inventName(dice),
    ...(startsAtClinic ? { contract: "clinic" } : { contract: "firstVisit", home: `${id}-home` }),
    mode: "car",
    level: 1,
    skills: ["hoist", "medication"].filter(() => dice.chance(0.6)),
    languages: [],
    refuses: [],
    shifts: [],
  };
}

function dayWithoutPatients(nurses: Nurse[], hasClinic: boolean, homes: Place[]): Day {
  const { day: defaults } = parseDay({
    version: 2,
    date: "2027-03-02",
    timeZone: "Europe/London",
    places: [CLINIC],
    ...(hasClinic && { clinic: CLINIC.id }),
    rules: { maxWorkMinutes: MAX_WORK_MINUTES, breakAfterMinutes: BREAK_AFTER_MINUTES },
    nurses: [],
    patients: [],
    visits: [],
  });
  const day = { ...defaults, places: hasClinic ? [CLINIC, ...homes] : homes, nurses };
  return { ...day, travel: { car: estimatedMatrix(day, "car") } };
}

function nearest(homes: Map<Nurse, Point>, to: Point): Nurse[] {
  return Array.from(homes, ([nurse, home]) => ({ nurse, km: kilometresBetween(home, to) }))
    .sort((a, b) => a.km - b.km)
    .slice(0, NEIGHBOURS_KNOWN)
    .map(({ nurse }) => nurse);
}

/** The agency's usual terms, stretched where the rota needs it, and a contract in whole hours that holds the work. */
function employ(nurse: Nurse, [opens, closes]: Window, worked: PlannedShift | undefined): void {
  const { start = opens, end = opens, break: pause } = worked ?? {};
  const available: Window = [Math.min(opens, 30 * Math.floor(start / 30)), Math.max(closes, 30 * Math.ceil(end / 30))];
  const stretch = pause ? pause.start - start : 0;
  nurse.shifts = [
    { available, breakMinutes: BREAK_MINUTES, ...(stretch > BREAK_AFTER_MINUTES && { breakAfterMinutes: stretch }) },
  ];
  nurse.contractMinutes = 60 * Math.max(4, Math.ceil((end - start - (pause ? BREAK_MINUTES : 0)) / 60));
  if (nurse.contractMinutes > MAX_WORK_MINUTES) nurse.maxWorkMinutes = nurse.contractMinutes;
}
