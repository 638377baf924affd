import { evenChoice } from "../../model/even-choice.ts";
import { sum } from "../../model/lists.ts";
import { type Choice, elsewhereThan } from "../../model/series.ts";
import { clock } from "../../solver/effort.ts";
import { toursOf } from "../../solver/plans.ts";
import { NONE } from "../../solver/problem/problem.ts";
import { toursByNurse } from "../../solver/solution.ts";
import { solveDay } from "../../solver/solve.ts";
import type { Tour } from "../../solver/tour.ts";
import { adopt } from "./adopt.ts";
import { DEAL_AFRESH, dealRounds } from "./dealing.ts";
import { countsIn, type Draft, emptyDraft, isDue } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import type { PeriodSearch } from "./search.ts";
import { FIRST_SOFTNESS } from "./surroundings.ts";

/** On smaller days the passes find teams without help. */
const LEAST_LEADING_VISITS = 30;
/** A day takes the lead's rounds if the two have this share of their calls in common. */
const LEAST_LIKENESS = 0.5;
/** Of a cooling, where all days are the same. Their rounds are then only as good as the lead's. */
const LEAD_SHARE = 0.6;
const DEAL_SHARE = 0.07;
/** Where the days differ, the passes have more to do, and the lead's share falls with this power of their likeness. */
const LIKENESS_POWER = 4;

/** For each day, the calls that are due. */
function callsOf(horizon: Horizon, choice: Choice): number[][] {
  return horizon.days.map(({ kin }, day) => kin.filter((_, visit) => isDue(horizon, choice, day, visit)));
}

/** The day that has the most calls in common with the others, how many it has, and the share of them that each day has. */
function leadOf(horizon: Horizon, choice: Choice): { lead: number; size: number; likeness: number[] } {
  const calls = callsOf(horizon, choice);
  const counts = countsIn(calls.map((own) => new Set(own)));
  const common = calls.map((own) => sum(own, (call) => (counts.get(call) as number) - 1));
  const lead = common.indexOf(Math.max(...common));
  const ofLead = new Set(calls[lead]);
  const likeness = calls.map(
    (own) => own.filter((call) => ofLead.has(call)).length / Math.max(1, own.length, ofLead.size),
  );
  return { lead, size: ofLead.size, likeness };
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
 * Where the days are alike, solves one of them well and deals its rounds to the nurses of every day: passes alone would
 * take long to agree on them. `untilShare` is where the cooling that it is for ends.
 */
export async function ledDraft(search: PeriodSearch, untilShare: number): Promise<Draft | undefined> {
  const { horizon, budget } = search;
  const choice = evenChoice(horizon.period, horizon.series);
  const { lead, size, likeness } = leadOf(horizon, choice);
  if (size < LEAST_LEADING_VISITS || likeness.filter((share) => share > LEAST_LIKENESS).length < 2) return undefined;
  const [began, length] = [budget.spent, untilShare - budget.spent];
  const leadShare =
    (LEAD_SHARE * sum(search.days, (day) => likeness[day] ** LIKENESS_POWER)) / Math.max(1, search.days.length);
  const tours = await solveLead(search, choice, lead, began + leadShare * length);
  const rounds = likeness.map((share, day) =>
    share > LEAST_LIKENESS ? borrowedRounds(horizon, choice, lead, tours, day) : [],
  );
  const empty = emptyDraft(horizon, choice);
  const dealt = await dealRounds(search, empty, rounds, DEAL_AFRESH, budget.spent + DEAL_SHARE * length);
  return adopt(search, empty, dealt, FIRST_SOFTNESS);
}
