import { DayIndex } from "../../checker/day-index.ts";
import type { Day } from "../../model/day.ts";
import { groupBy } from "../../model/lists.ts";
import type { Recurring } from "../../model/period.ts";

/**
 * A rota's hours run from door to door. Where a sheet makes the commute paid, each of these shifts must hold it too,
 * which can be added only once the travel times are known. `rostered` are the carers whose hours follow from the rota.
 */
export function makeRoomForCommutes(day: Day, rostered: Set<string>): void {
  const paid = day.nurses.filter(({ id, contract }) => rostered.has(id) && contract !== "firstVisit");
  if (paid.length === 0) return;
  const index = new DayIndex(day);
  const dayOf = (item: object): string | undefined => (item as Recurring).on?.[0];
  const planned = groupBy(day.visits, (visit) => `${visit.planned?.nurse} ${dayOf(visit)}`);
  for (const nurse of paid)
    for (const shift of nurse.shifts) {
      const [from, to] = index.basesOf(nurse, shift);
      const [opens, closes] = shift.preferred ?? shift.available;
      const own = (planned.get(`${nurse.id} ${dayOf(shift)}`) ?? [])
        .filter(({ planned }) => planned && planned.start >= opens && planned.start <= closes)
        .sort((a, b) => (a.planned?.start ?? 0) - (b.planned?.start ?? 0))
        .map((visit) => index.placeOf(visit));
      const [out, back] = [index.drive(nurse, from, own[0]), index.drive(nurse, own.at(-1), to)];
      if (Number.isFinite(out + back))
        shift.available = [Math.max(0, shift.available[0] - out), shift.available[1] + back];
    }
}
