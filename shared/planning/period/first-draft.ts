import { evenChoice } from "../../model/even-choice.ts";
import type { PeriodPlan } from "../../model/period-result.ts";
import { type Choice, cheapestDays, type Series } from "../../model/series.ts";
import { toursOf } from "../../solver/plans.ts";
import { adopt } from "./adopt.ts";
import { type Draft, emptyDraft } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import type { PeriodSearch } from "./search.ts";
import { FIRST_SOFTNESS } from "./surroundings.ts";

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
  return adopt(search, emptyDraft(horizon, choiceIn(horizon, start)), tours, FIRST_SOFTNESS);
}

/** Builds the days one by one, each with the faces and hours of those before it. A later draft draws the series' days anew. */
export function greedyDraft(search: PeriodSearch): Promise<Draft> {
  const { horizon, crew, random } = search;
  const order = [...search.days];
  random.shuffle(order);
  const drawn = (series: Series): number[] => cheapestDays(series, () => random.fraction()) as number[];
  const empty = emptyDraft(
    horizon,
    search.best ? horizon.series.map(drawn) : evenChoice(horizon.period, horizon.series),
  );
  return crew.revise(empty, order, { softness: FIRST_SOFTNESS, repair: "complete", allowance: search.steps(0) });
}
