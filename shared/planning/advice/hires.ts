import type { DayIndex } from "../../checker/day-index.ts";
import type { Contract, Day, Nurse, Visit, Window } from "../../model/day.ts";
import { ANY_TIME, DEFAULT_BREAK_MINUTES } from "../../model/defaults.ts";
import { LIMITS } from "../../model/limits.ts";
import { groupBy } from "../../model/lists.ts";
import type { PlannedShift } from "../../model/plan.ts";

const MOST_HIRES = 3;
const OFFICE_HOURS: Window = [8 * 60, 18 * 60];
/** A shift's ends are rounded outwards to this many minutes. */
const ROUND_MINUTES = 5;

/** The mode that most nurses use. Undefined if the day can tell the travel of none. */
function usualMode({ nurses, travel, places }: Day): string | undefined {
  const [commonest] = [...groupBy(nurses, ({ mode }) => mode)].sort(([, a], [, b]) => b.length - a.length);
  return commonest?.[0] ?? Object.keys(travel)[0] ?? (places.every(({ lat }) => lat !== undefined) ? "car" : undefined);
}

function freeIds(index: DayIndex, count: number): string[] {
  const ids: string[] = [];
  for (let number = 1; ids.length < count; number++)
    if (!index.nurses.has(`extra-${number}`)) ids.push(`extra-${number}`);
  return ids;
}

/** Teams to add, the smallest and most ordinary first. Each member may make the wanted visits at any time, and no others. */
export function* teamsToHire(index: DayIndex, wanted: Visit[]): Generator<Nurse[]> {
  const { day } = index;
  const mode = usualMode(day);
  if (mode === undefined) return;
  const patients = new Set(wanted.map(({ patient }) => patient));
  const able = {
    mode,
    level: Math.max(...wanted.map(({ level }) => level)),
    skills: [...new Set(wanted.flatMap(({ skills }) => skills))],
    languages: [],
    refuses: day.patients.map(({ id }) => id).filter((id) => !patients.has(id)),
  };
  const available: Window = [
    0,
    Math.max(ANY_TIME[1], ...wanted.map(({ startWindows, minutes }) => (startWindows.at(-1) as Window)[1] + minutes)),
  ];
  const shift = {
    available,
    preferred: wanted.some(({ preferred }) => preferred) ? undefined : OFFICE_HOURS,
    breakMinutes: DEFAULT_BREAK_MINUTES,
  };
  const contracts: Contract[] = day.clinic === undefined ? ["firstVisit"] : ["clinic", "firstVisit"];
  for (let count = 1; count <= Math.min(MOST_HIRES, wanted.length, LIMITS.nurses - day.nurses.length); count++) {
    for (const contract of contracts)
      yield freeIds(index, count).map((id) => ({ id, contract, ...able, shifts: [shift] }));
  }
  // The paper's rule has no break for a shift of one long visit.
  if (day.rules.breakAfterMinutes !== undefined && day.nurses.length < LIMITS.nurses)
    yield freeIds(index, 1).map((id) => ({
      id,
      contract: contracts[0],
      ...able,
      shifts: [{ ...shift, breakAfterMinutes: null }],
    }));
}

/** A nurse of such a team, cut down to what this shift asks for. */
export function hiredFor(index: DayIndex, nurse: Nurse, { start, end, visits: stops }: PlannedShift): Nurse {
  const visits = stops.map(({ visit }) => index.visits.get(visit) as Visit);
  const { preferred: _, ...shift } = nurse.shifts[0];
  const tongues = visits.map((visit) => index.patientOf(visit).languages);
  const available: Window = [
    Math.floor(start / ROUND_MINUTES) * ROUND_MINUTES,
    Math.min(LIMITS.minutes, Math.ceil(end / ROUND_MINUTES) * ROUND_MINUTES),
  ];
  return {
    ...nurse,
    level: Math.max(...visits.map(({ level }) => level)),
    skills: [...new Set(visits.flatMap(({ skills }) => skills))],
    languages: [...new Set(tongues.flatMap((languages) => languages.slice(0, 1)))],
    refuses: [],
    shifts: [{ ...shift, available }],
  };
}
