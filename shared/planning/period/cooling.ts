import type { Temperatures } from "../../solver/run/temperature.ts";
import { leavesOutLess } from "../../solver/solution.ts";
import { adopt } from "./adopt.ts";
import { DEAL_AGAIN, dealRounds, roundsOf } from "./dealing.ts";
import type { Draft } from "./draft.ts";
import type { PeriodSearch, Scored } from "./search.ts";
import { FIRST_SOFTNESS } from "./surroundings.ts";
import { MENDING_MOVES, MOVES, trial } from "./trials.ts";

/** From a cooling's start to its freezing. Shares of a day's full heat: much more, and the days forget their teams. */
const HEAT = [1.3, 0.4];
const SOFTNESS = [FIRST_SOFTNESS, 0.5];
/** In this last share the heat drops to almost nothing, and faces cost what they do in the objective. */
const FREEZING_SHARE = 0.12;
const FROZEN = 0.01;

/** Days hear of each other only between turns, so those are as short as setting a day up allows. */
const LEAST_PASSES = 60;
const LONGEST_TURN_SECONDS = 0.08;
const LEAST_TURN_SECONDS_PER_VISIT = 1e-4;
const LEAST_TURN_SECONDS = 0.002;

const DEALS = 5;
const DEAL_SHARE = 0.006;

function heatAt(progress: number): number {
  const falling = HEAT[0] * (HEAT[1] / HEAT[0]) ** Math.min(1, progress / (1 - FREEZING_SHARE));
  return falling * Math.max(FROZEN, Math.min(1, (1 - progress) / FREEZING_SHARE) ** 2);
}

function softnessAt(progress: number): number {
  const share = progress / (1 - FREEZING_SHARE);
  return share < 1 ? SOFTNESS[0] + share * (SOFTNESS[1] - SOFTNESS[0]) : 0;
}

function turnSeconds({ horizon, crew, days }: PeriodSearch, seconds: number): number {
  const wanted = Math.min(LONGEST_TURN_SECONDS, (seconds * crew.size) / (LEAST_PASSES * days.length));
  return Math.max(LEAST_TURN_SECONDS, LEAST_TURN_SECONDS_PER_VISIT * horizon.mostVisits, wanted);
}

async function dealAgain(search: PeriodSearch, current: Scored, untilShare: number, softness: number): Promise<Scored> {
  const { draft } = current;
  const dealt = await dealRounds(search, draft, roundsOf(search, draft), DEAL_AGAIN, untilShare);
  const signatureOf = (tours: Draft["days"][number]["tours"]): string =>
    String(tours.map(({ route, visits }) => [route, visits[0]]).sort());
  const tours = draft.days.map((own, day) =>
    signatureOf(own.tours) === signatureOf(dealt[day]) ? own.tours : dealt[day],
  );
  const next = search.offer(await adopt(search, draft, tours, softness));
  return leavesOutLess(current.leftOut, next.leftOut) ? current : next;
}

/**
 * One fall of temperature for the whole period, until a share of the budget is spent. The days take short turns, each in
 * the surroundings that the others have left. It starts at `firstProgress`, from 0 to 1: later for a draft worth keeping.
 */
export async function cool(
  search: PeriodSearch,
  start: Scored,
  untilShare: number,
  firstProgress = 0,
): Promise<Scored> {
  const { budget, crew } = search;
  const [began, length] = [budget.spent, untilShare - budget.spent];
  // The share that is spent falls once the time for advice is not needed.
  const progressAt = (share: number): number =>
    firstProgress + ((1 - firstProgress) * Math.max(0, share - began)) / length;
  const turn = turnSeconds(search, length * budget.seconds) / budget.seconds;
  let [current, waiting, deals] = [start, search.days, 0];
  while (search.hasTimeUntil(untilShare)) {
    const [from, to] = [budget.spent, Math.min(untilShare, budget.spent + turn)];
    const [batch, softness, allowance] = [crew.batchFrom(waiting), softnessAt(progressAt(from)), budget.upTo(to)];
    const heat = ({ hot }: Temperatures): [number, number] => [
      hot * heatAt(progressAt(from)),
      hot * heatAt(progressAt(to)),
    ];
    current = search.offer(await crew.revise(current.draft, batch, { softness, heat, allowance }));
    budget.count(allowance);
    waiting = [...waiting.filter((day) => !batch.includes(day)), ...batch];
    if (current.leftOut > 0 && batch.includes(search.days[0])) {
      const mended = await trial(search, current, MENDING_MOVES);
      if (leavesOutLess(mended.leftOut, current.leftOut)) current = mended;
    }
    if (softness > 0 && (to - began) / length > (deals + 1) / (DEALS + 1)) {
      current = await dealAgain(search, current, budget.spent + DEAL_SHARE * length, softness);
      deals++;
    }
  }
  return current;
}

/** Tries moves across days, and keeps each that is no worse. */
export async function polish(search: PeriodSearch, start: Scored, untilShare: number): Promise<Scored> {
  let current = start;
  while (search.hasTimeUntil(untilShare)) current = await trial(search, current, MOVES);
  return current;
}
