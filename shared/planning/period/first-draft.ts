import { sum } from "../../checker/measure.ts";
import { evenChoice } from "../../model/even-choice.ts";
import type { PeriodPlan } from "../../model/period-result.ts";
import { type Choice, cheapestDays, elsewhereThan } from "../../model/series.ts";
import { clock } from "../../solver/effort.ts";
import { toursOf } from "../../solver/plans.ts";
import { NONE } from "../../solver/problem/problem.ts";
import { toursByNurse } from "../../solver/solution.ts";
import { solveDay } from "../../solver/solve.ts";
import type { Tour } from "../../solver/tour.ts";
import { adopt, DEAL_AFRESH, dealRounds } from "./dealing.ts";
import { countsIn, type Draft, draftDay, isDue } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import type { PeriodSearch } from "./search.ts";

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
/** On smaller days the passes find teams without help. */
const LEAST_LEADING_VISITS = 30;
/** A day takes the lead's rounds if they have this share of its visits. */
const LEAST_LIKENESS = 0.5;
/** Of a cooling. */
const LEAD_SHARE = E("LEAD", 0.2);
const DEAL_SHARE = E("DEAL", 0.04);
const SOFTNESS = 0.75;

function emptyDraft(horizon: Horizon, choice: Choice): Draft {
  return { choice, days: horizon.days.map((_, day) => draftDay(horizon, choice, day, [])) };
}

/** The days that a start has for each series, or the nearest that keep its rules. */
function choiceIn({ period, series, days }: Horizon, start: PeriodPlan): Choice {
  const named = days.map(({ day }) => {
    const schedule = start.days.find(({ date }) => date === day.date)?.schedule;
    const entries = [...(schedule?.shifts.flatMap(({ visits }) => visits) ?? []), ...(schedule?.unassigned ?? [])];
    return new Set(entries.map(({ visit }) => visit));
  });
  const even = evenChoice(period, series);
  return series.map(
    (own, at) =>
      cheapestDays(own, (day) =>
        named[day].has(own.visits[0].id) ? -100 : even[at].includes(day) ? -1 : 0,
      ) as number[],
  );
}

/** Keeps what fits of a plan, and adds what it lacks. */
export function draftFrom(search: PeriodSearch, start: PeriodPlan): Promise<Draft> {
  const { horizon } = search;
  const tours = horizon.days.map(({ day, problem }) =>
    toursOf(day, problem, start.days.find(({ date }) => date === day.date)?.schedule ?? { shifts: [] }),
  );
  return adopt(search, emptyDraft(horizon, choiceIn(horizon, start)), tours, SOFTNESS);
}

/** Builds the days one by one, each with the faces and hours of those before it. */
async function greedyDraft(search: PeriodSearch, empty: Draft): Promise<Draft> {
  const order = [...search.days];
  search.random.shuffle(order);
  return search.crew.revise(empty, order, { softness: SOFTNESS, repair: "complete", allowance: search.steps(0) });
}

/** For each day, the calls that are due. */
function callsOf(horizon: Horizon, choice: Choice): number[][] {
  return horizon.days.map(({ kin }, day) => kin.filter((_, visit) => isDue(horizon, choice, day, visit)));
}

/** The day that has the most calls in common with the others, and those that are like it. */
function leadOf(horizon: Horizon, choice: Choice): { lead: number; followers: number[] } | undefined {
  const calls = callsOf(horizon, choice);
  const counts = countsIn(calls.map((own) => new Set(own)));
  const common = calls.map((own) => sum(own, (call) => (counts.get(call) as number) - 1));
  const lead = common.indexOf(Math.max(...common));
  const ofLead = new Set(calls[lead]);
  const followers = [...calls.keys()].filter(
    (day) =>
      calls[day].filter((call) => ofLead.has(call)).length > LEAST_LIKENESS * Math.max(calls[day].length, ofLead.size),
  );
  return ofLead.size >= LEAST_LEADING_VISITS && followers.length > 1 ? { lead, followers } : undefined;
}

async function solveLead(search: PeriodSearch, choice: Choice, lead: number, untilShare: number): Promise<Tour[]> {
  const { horizon, budget, crew, random, signal } = search;
  const { day, problem, patients, nurses } = horizon.days[lead];
  const elsewhere = elsewhereThan(lead, horizon.series, choice);
  const alone = {
    ...day,
    visits: day.visits.filter(({ id }) => !elsewhere.has(id)),
    links: day.links.filter(({ first, second }) => !elsewhere.has(first) && !elsewhere.has(second)),
    patients: day.patients.map((patient, at) => ({
      ...patient,
      knownNurses: day.nurses.flatMap(({ id }, nurse) =>
        horizon.known.has(horizon.pair(patients[at], nurses[nurse])) ? id : [],
      ),
    })),
  };
  const allowance = budget.upTo(untilShare);
  const iterations = budget.isCounted ? allowance.steps : undefined;
  const seconds = Math.max(0.01, allowance.until - clock());
  const solved = await solveDay(alone, {
    method: "search",
    seconds,
    iterations,
    threads: crew.threadsAllowed,
    seed: random.below(2 ** 30),
    signal,
  });
  budget.count(allowance);
  crew.steps += solved.solver?.iterations ?? 0;
  return toursOf(day, problem, solved);
}

/** The lead's rounds with another day's visits, one for each of that day's nurses, who keep their own if they can. */
function borrowedRounds(horizon: Horizon, choice: Choice, lead: number, tours: Tour[], day: number): Tour[][] {
  const [from, to] = [horizon.days[lead], horizon.days[day]];
  const translated = (tour: Tour): Tour[] => {
    const kin = tour.visits.map((visit) => to.visitOfKin.get(from.kin[visit]) ?? NONE);
    const kept = [...kin.keys()].filter((at) => kin[at] !== NONE && isDue(horizon, choice, day, kin[at]));
    return kept.length > 0
      ? [{ ...tour, visits: kept.map((at) => kin[at]), starts: kept.map((at) => tour.starts[at]) }]
      : [];
  };
  const rounds = to.nurses.map((): Tour[] => []);
  const homeless: Tour[][] = [];
  for (const [nurse, own] of toursByNurse(from.problem, tours)) {
    const same = to.nurseInDay[from.nurses[nurse]];
    if (same === NONE) homeless.push(own.flatMap(translated));
    else rounds[same] = own.flatMap(translated);
  }
  homeless.sort((a, b) => sum(a, ({ visits }) => visits.length) - sum(b, ({ visits }) => visits.length));
  return rounds.map((own) => (own.length > 0 ? own : (homeless.pop() ?? [])));
}

/**
 * A draft from nothing, for a cooling that ends at a share of the budget. Where the days are alike, one is solved well,
 * and its rounds are dealt to the nurses of every day: passes alone would take long to agree on them.
 */
export async function freshDraft(search: PeriodSearch, untilShare: number): Promise<Draft> {
  const { horizon, budget } = search;
  const empty = emptyDraft(horizon, evenChoice(horizon.period, horizon.series));
  const { lead, followers } = leadOf(horizon, empty.choice) ?? {};
  if (lead === undefined || !followers) return greedyDraft(search, empty);
  const [began, length] = [budget.spent, untilShare - budget.spent];
  const tours = await solveLead(search, empty.choice, lead, began + LEAD_SHARE * length);
  const rounds = horizon.days.map((_, day) =>
    followers.includes(day) ? borrowedRounds(horizon, empty.choice, lead, tours, day) : [],
  );
  return adopt(
    search,
    empty,
    await dealRounds(search, empty, rounds, DEAL_AFRESH, budget.spent + DEAL_SHARE * length),
    SOFTNESS,
  );
}
