import { DayIndex } from "../checker/day-index.ts";
import { groupBy } from "../checker/group-by.ts";
import { refitShifts } from "../formats/edited-schedule/refit.ts";
import type { Day } from "../model/day.ts";
import type { Plan } from "../model/plan.ts";

const rotas = new WeakMap<Day, Plan>();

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
