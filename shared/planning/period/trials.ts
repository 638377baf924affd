import { cheapestDays } from "../../model/series.ts";
import { NONE, routesOf } from "../../solver/problem/problem.ts";
import { isBetter } from "../../solver/solution.ts";
import type { Tour } from "../../solver/tour.ts";
import type { Turn } from "./crew.ts";
import type { Draft } from "./draft.ts";
import type { PeriodSearch, Scored } from "./search.ts";
import { leewayOf, overstepping } from "./surroundings.ts";

/** On each day that a trial changes. */
const TRIAL_STEPS = { most: 120, perVisit: 6 };
/** Setting a day up for its search takes about as long as this many steps for each of its visits. */
const SETTING_UP_STEPS = 0.2;
/** What a pair counts as that a trial is to do without. */
const BARRED = 1000;

/** A change across days, after which the day's search mends each of them. Undefined if there is none to make. */
type Move = (search: PeriodSearch, draft: Draft) => Promise<Draft> | undefined;

function oneOf<Item>({ random }: PeriodSearch, items: Item[]): Item | undefined {
  return items[random.below(items.length)];
}

function trialSteps({ horizon }: PeriodSearch): number {
  return Math.min(TRIAL_STEPS.most, TRIAL_STEPS.perVisit * horizon.mostVisits);
}

function mending(search: PeriodSearch, near?: Turn["near"]): Turn {
  return { softness: 0, repair: "fill", allowance: search.steps(trialSteps(search)), near };
}

/** The visits that share a tour with any of these, and these too. */
function withTourMates(tours: Tour[], visits: number[]): number[] {
  return [
    ...visits,
    ...tours.flatMap((tour) => (tour.visits.some((visit) => visits.includes(visit)) ? tour.visits : [])),
  ];
}

/** Takes a series off one of its days, most often one that leaves it out. Its other days stay if they can. */
const moveSeries: Move = (search, draft) => {
  const { horizon, random, crew } = search;
  const stranded = draft.days.flatMap(({ leftOut }, day) =>
    leftOut.flatMap((visit) => horizon.days[day].seriesOfVisit[visit] ?? []).map((series) => ({ series, day })),
  );
  const urgent = random.chance(0.5) ? oneOf(search, stranded) : undefined;
  const series = urgent?.series ?? random.below(horizon.series.length);
  const before = draft.choice[series];
  const from = urgent?.day ?? oneOf(search, before ?? []);
  if (from === undefined) return undefined;
  const stay = random.chance(0.8) ? -1 : 0;
  const costs = horizon.days.map((_, day) =>
    day === from ? BARRED : random.fraction() + (before.includes(day) ? stay : 0),
  );
  const after = cheapestDays(horizon.series[series], (day) => costs[day]) as number[];
  const changed = [...horizon.days.keys()].filter((day) => before.includes(day) !== after.includes(day));
  if (changed.length === 0) return undefined;
  const near = (day: number): number[] =>
    withTourMates(
      draft.days[day].tours,
      horizon.days[day].seriesOfVisit.flatMap((own, visit) => (own === series ? visit : [])),
    );
  // The days that lose it come first, since the others may need the hours that it frees.
  const [lost, gained] = [before, after].map((own) => changed.filter((day) => own.includes(day)));
  const moved = { ...draft, choice: draft.choice.with(series, after) };
  return crew
    .revise(moved, lost, mending(search, near))
    .then((freed) => crew.revise(freed, gained, mending(search, near)));
};

/** The nurses of a day whom other days leave less of their hours, or of their weekly contract, than the day offers. */
function heldBack({ horizon }: PeriodSearch, draft: Draft, day: number): number[] {
  const { nurses, problem } = horizon.days[day];
  return nurses.filter((nurse, inDay) => {
    const { from, to, minutes, weeklySpareMinutes } = leewayOf(horizon, draft, day, nurse);
    const hours = routesOf(problem.nurses[inDay]).flatMap((route) => problem.routes[route].startRange);
    const [opens, closes] = [Math.min(...hours), Math.max(...hours)];
    const most = Math.min(closes - opens, problem.nurses[inDay].maxWorkMinutes);
    return from > opens || to < closes || Math.min(minutes, weeklySpareMinutes) < most;
  });
}

/** Mends the days outwards from one. Each may push the next, so that a row of days with just enough rest moves as a whole. */
async function passOn({ horizon, crew, days }: PeriodSearch, draft: Draft, from: number, turn: Turn): Promise<Draft> {
  const outwards = days.toSorted((a, b) => Math.abs(a - from) - Math.abs(b - from));
  let mended = draft;
  for (const [done, day] of outwards.entries()) {
    if (day !== from && overstepping(horizon, mended, day).length > 0)
      mended = await crew.revise(mended, [day], { ...turn, firm: outwards.slice(0, done) });
  }
  return mended;
}

/** Lets one day have a nurse's hours first, most often a day that leaves something out. The others make do. */
const putDayFirst: Move = (search, draft) => {
  const { horizon, random, crew, days } = search;
  const wanting = days.filter((day) => draft.days[day].leftOut.length > 0);
  const day = oneOf(search, wanting.length > 0 && random.chance(0.7) ? wanting : days) as number;
  const held = heldBack(search, draft, day);
  if (held.length === 0) return undefined;
  const putFirst = random.chance(0.2) ? held : [oneOf(search, held) as number];
  const near = (each: number): number[] => {
    const { problem, nurses } = horizon.days[each];
    const { tours, leftOut } = draft.days[each];
    return [
      ...leftOut,
      ...tours.flatMap(({ route, visits }) => (putFirst.includes(nurses[problem.routes[route].nurse]) ? visits : [])),
    ];
  };
  // No limit is broken by overtime, so a day is picked to give that up.
  const others = days.filter((each) => each !== day && draft.days[each].workdays.has(putFirst[0]));
  const turn = mending(search, near);
  return crew
    .revise(draft, [day], { ...turn, putFirst })
    .then((first) => (random.chance(0.5) ? passOn(search, first, day, { ...turn, putFirst }) : first))
    .then((first) => search.reconcile(first, turn, [day]))
    .then((mended) => crew.revise(mended, [oneOf(search, others) ?? day], turn));
};

/** Takes a patient from a nurse on every day, for the patient's other nurses or for one who is then no new face. */
const handOver: Move = (search, draft) => {
  const { horizon, random, crew } = search;
  const from = oneOf(search, search.days) as number;
  const pair = oneOf(search, [...draft.days[from].pairs]);
  if (pair === undefined || horizon.known.has(pair) || horizon.period.weights.newFaces === 0) return undefined;
  const [patient, nurse] = horizon.peopleOf(pair);
  const callsOn = (day: number): number[] =>
    horizon.days[day].problem.visitsOfPatient[horizon.days[day].patients.indexOf(patient)];
  const newness = new Map<number, number>();
  const { problem, nurses } = horizon.days[from];
  const route = oneOf(search, [...problem.candidates[oneOf(search, callsOn(from)) as number]]) ?? NONE;
  if (route !== NONE && random.chance(0.5)) newness.set(horizon.pair(patient, nurses[problem.routes[route].nurse]), 0);
  newness.set(pair, BARRED);
  const days = search.days.filter((day) => draft.days[day].pairs.has(pair));
  const without = (tour: Tour, day: number): Tour => {
    const own = horizon.days[day];
    if (!days.includes(day) || own.nurses[own.problem.routes[tour.route].nurse] !== nurse) return tour;
    const isKept = (_: number, at: number): boolean => !callsOn(day).includes(tour.visits[at]);
    return { ...tour, visits: tour.visits.filter(isKept), starts: tour.starts.filter(isKept) };
  };
  const ruined = draft.days.map((own, day) => ({ ...own, tours: own.tours.map((tour) => without(tour, day)) }));
  return crew.revise({ ...draft, days: ruined }, days, { ...mending(search, callsOn), newness });
};

/** One day alone, at the objective's own prices. */
const reviseDay: Move = (search, draft) => {
  const day = oneOf(search, search.days) as number;
  const days = search.crew.batchFrom([day, ...search.days.filter((other) => other > day), ...search.days]);
  const steps = Math.max(trialSteps(search), search.horizon.days[day].problem.visitCount);
  return search.crew.revise(draft, search.random.chance(0.5) ? days : [day], {
    softness: 0,
    allowance: search.steps(steps),
  });
};

export const MOVES = [moveSeries, moveSeries, moveSeries, moveSeries, putDayFirst, handOver, handOver, reviseDay];
/** Those that can make room for a visit that is left out. */
export const MENDING_MOVES = [moveSeries, putDayFirst];

/** Tries one of the moves, and returns its result unless that is worse. */
export async function trial(search: PeriodSearch, current: Scored, moves: Move[]): Promise<Scored> {
  const { crew, budget, horizon } = search;
  const [steps, turns] = [crew.steps, crew.turns];
  const tried = await oneOf(search, moves)?.(search, current.draft);
  const settingUp = (crew.turns - turns) * SETTING_UP_STEPS * horizon.mostVisits;
  budget.count(search.steps(1 + Math.ceil((crew.steps - steps + settingUp) / crew.size)));
  const next = tried && search.offer(tried);
  return next && !isBetter(current, next) ? next : current;
}
