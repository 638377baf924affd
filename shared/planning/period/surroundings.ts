import { TIME_EPSILON } from "../../solver/problem/problem.ts";
import type { Leeway, Surroundings } from "../../solver/problem/surroundings.ts";
import { countsIn, type Draft, isDue, visitMinutes, type Workday, weekMinutes } from "./draft.ts";
import type { Horizon } from "./horizon.ts";

/** How a day sees the others while it is searched. */
export interface Outlook {
  /**
   * From 0 to 1. At 0 a face that another day has is free, as in the objective, and no day gains by giving it up. Above
   * that a face costs less the more days have it, which draws the days to the same few.
   */
  softness: number;
  /** Days that are searched at the same time. Each may use its share of the slack between them. */
  beside?: number[];
  /** Nurses whose other days are to give way to this one. */
  putFirst?: number[];
  /** The days that do not give way to it even so. */
  firm?: number[];
  /** By pair: what it counts as, in place of what the other days make of it. */
  newness?: Map<number, number>;
}

export const FIRST_SOFTNESS = 0.75;

const IDLE: Workday = { start: Infinity, end: -Infinity, workMinutes: 0, visitMinutes: 0 };

function workdayOf({ days }: Draft, day: number, nurse: number): Workday {
  return days[day].workdays.get(nurse) ?? IDLE;
}

/** The moment that parts two days which are searched at once: midway, as far as the nurse's present work allows. */
function border({ days }: Horizon, draft: Draft, earlier: number, later: number, nurse: number, rest: number): number {
  const end = Math.max(...draft.days.slice(0, earlier + 1).map((_, day) => workdayOf(draft, day, nurse).end));
  const start = Math.min(...draft.days.map((_, day) => (day < later ? Infinity : workdayOf(draft, day, nurse).start)));
  const middle = (days[earlier + 1].midnight + days[later].midnight) / 2;
  return Math.min(start - rest / 2, Math.max(end + rest / 2, middle));
}

/** The times, from the period's start, between which the nurse can work on a day and have the rest that is owed. */
function restedTimes(horizon: Horizon, draft: Draft, day: number, nurse: number, beside: number[]): [number, number] {
  const rest = horizon.period.rules.restMinutes ?? 0;
  let [from, to] = [horizon.nurses[nurse].lastEndBefore + rest, Infinity];
  for (const other of draft.days.keys()) {
    const { start, end } = workdayOf(draft, other, nurse);
    if (other < day) from = Math.max(from, end + rest);
    if (other > day) to = Math.min(to, start - rest);
  }
  for (const other of beside) {
    if (other < day) from = Math.max(from, border(horizon, draft, other, day, nurse, rest) + rest / 2);
    if (other > day) to = Math.min(to, border(horizon, draft, day, other, nurse, rest) - rest / 2);
  }
  return [from, to];
}

/** For one of the period's nurses. */
export function leewayOf(horizon: Horizon, draft: Draft, day: number, nurse: number, beside: number[] = []): Leeway {
  const { week, midnight } = horizon.days[day];
  const { weeklyMost, weeklyContract, share } = horizon.nurses[nurse];
  const own = workdayOf(draft, day, nurse);
  const rivals = beside.filter((other) => other !== day && horizon.days[other].nurses.includes(nurse));
  const sharers = 1 + rivals.filter((other) => week.includes(other)).length;
  const worked = weekMinutes(horizon, draft, week, nurse);
  const [from, to] = restedTimes(horizon, draft, day, nurse, rivals);
  return {
    from: from - midnight,
    to: to - midnight,
    minutes: own.workMinutes + (weeklyMost - worked) / sharers,
    weeklySpareMinutes: Math.max(0, own.workMinutes + (weeklyContract - worked) / sharers),
    share: Math.max(0, own.visitMinutes + (share - visitMinutes(draft, nurse)) / (1 + rivals.length)),
  };
}

/** The nurses whose work on a day does not fit the other days. */
export function overstepping(horizon: Horizon, draft: Draft, day: number): number[] {
  return [...draft.days[day].workdays].flatMap(([nurse, { start, end, workMinutes }]) => {
    const { from, to, minutes } = leewayOf(horizon, draft, day, nurse);
    const { midnight } = horizon.days[day];
    const excess = Math.max(workMinutes - minutes, from - (start - midnight), end - midnight - to);
    return excess > 10 * TIME_EPSILON ? nurse : [];
  });
}

/** What a pair adds on one more day, if it is on `others` already and its patient has visits on `days`. */
function newnessOf(others: number, days: number, softness: number): number {
  return days ** (1 - softness) * ((others + 1) ** softness - (others === 0 ? 0 : others ** softness));
}

function newnessTable(horizon: Horizon, draft: Draft, day: number, { softness, newness }: Outlook): Float32Array {
  const { patients, nurses } = horizon.days[day];
  const daysSeen = countsIn(draft.days.map((each) => each.patients));
  const daysOf = (patient: number): number => daysSeen.get(patient) ?? 1;
  const table = new Float32Array(patients.length * nurses.length);
  const [rowOf, columnOf] = [patients, nurses].map((own) => new Map(own.map((inPeriod, inDay) => [inPeriod, inDay])));
  const set = (pair: number, valueFor: (patient: number) => number): void => {
    const [patient, nurse] = horizon.peopleOf(pair);
    const [row, column] = [rowOf.get(patient), columnOf.get(nurse)];
    if (row !== undefined && column !== undefined) table[row * nurses.length + column] = valueFor(patient);
  };
  for (const [row, patient] of patients.entries())
    table.fill(newnessOf(0, daysOf(patient), softness), row * nurses.length, (row + 1) * nurses.length);
  const otherDays = countsIn(draft.days.flatMap(({ pairs }, other) => (other === day ? [] : pairs)));
  for (const [pair, others] of otherDays) set(pair, (patient) => newnessOf(others, daysOf(patient), softness));
  for (const pair of horizon.known) set(pair, () => 0);
  for (const [pair, value] of newness ?? []) set(pair, () => value);
  return table;
}

export function surroundingsOf(horizon: Horizon, draft: Draft, day: number, outlook: Outlook): Surroundings {
  const { nurses, problem } = horizon.days[day];
  const alone = {
    ...draft,
    days: draft.days.map((own, other) =>
      other === day || outlook.firm?.includes(other) ? own : { ...own, workdays: new Map() },
    ),
  };
  return {
    newness: newnessTable(horizon, draft, day, outlook),
    nurses: nurses.map((nurse) =>
      outlook.putFirst?.includes(nurse)
        ? leewayOf(horizon, alone, day, nurse)
        : leewayOf(horizon, draft, day, nurse, outlook.beside),
    ),
    elsewhere: [...problem.minutes.keys()].filter((visit) => !isDue(horizon, draft.choice, day, visit)),
  };
}
