import { DayIndex } from "../checker/day-index.ts";
import { refitShifts } from "../formats/edited-schedule/refit.ts";
import { datesOf } from "../model/dates.ts";
import type { Day } from "../model/day.ts";
import { dayOf } from "../model/day-of-period.ts";
import { evenChoice } from "../model/even-choice.ts";
import { groupBy } from "../model/lists.ts";
import type { Period } from "../model/period.ts";
import type { PeriodPlan } from "../model/period-result.ts";
import { type Plan, placementsOf } from "../model/plan.ts";
import { elsewhereThan, seriesOf } from "../model/series.ts";

const rotas = new WeakMap<Day, Plan>();
const periodRotas = new WeakMap<Period, PeriodPlan>();

/** The agency's own plan, from `visits[].planned`, with shifts and breaks fitted around it. It may break any rule. */
export function rotaOf(day: Day): Plan | undefined {
  const stops = day.visits.flatMap(({ id: visit, minutes, planned }) =>
    planned?.nurse === undefined
      ? []
      : { nurse: planned.nurse, stop: { visit, start: planned.start, end: planned.start + minutes } },
  );
  if (stops.length === 0 || rotas.has(day)) return rotas.get(day);
  const [index, byNurse] = [new DayIndex(day), groupBy(stops, ({ nurse }) => nurse)];
  const shifts = day.nurses.flatMap((nurse) => {
    const visits = (byNurse.get(nurse.id) ?? []).map(({ stop }) => stop);
    return refitShifts(index, { nurse, visits, typed: new Map(), original: [] });
  });
  return rotas.set(day, { shifts }).get(day);
}

/** The same for each day of a period, with the flexible visits on the days that an even choice gives them. */
export function rotaOfPeriod(period: Period): PeriodPlan | undefined {
  if (periodRotas.has(period) || !period.visits.some(({ planned }) => planned?.nurse)) return periodRotas.get(period);
  const series = seriesOf(period);
  const choice = evenChoice(period, series);
  const days = datesOf(period).map((date, at) => {
    const day = dayOf(period, date, elsewhereThan(at, series, choice));
    const rota = rotaOf(day) ?? { shifts: [] };
    const made = placementsOf(rota);
    return {
      date,
      schedule: { ...rota, unassigned: day.visits.flatMap(({ id }) => (made.has(id) ? [] : { visit: id })) },
    };
  });
  return periodRotas.set(period, { days }).get(period);
}
