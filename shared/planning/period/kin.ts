import type { Day } from "../../model/day.ts";
import { clockFor } from "../../model/time.ts";

/** Where the morning and the middle of the day end. */
const PARTS_OF_DAY = [11 * 60, 15 * 60];

/**
 * For each visit of a day, a name that the same call has on every other day. Ids do not serve, since an export gives
 * each day's calls their own: it is the patient's first, second or third of that part of the day.
 */
export function kinNames(day: Day): string[] {
  const { toWall } = clockFor(day);
  const opens = day.visits.map(({ preferred, startWindows }) => toWall((preferred ?? startWindows[0])[0]));
  const [names, counts] = [opens.map(() => ""), new Map<string, number>()];
  for (const visit of [...opens.keys()].sort((a, b) => opens[a] - opens[b])) {
    const stem = `${day.visits[visit].patient} ${PARTS_OF_DAY.filter((from) => opens[visit] >= from).length}`;
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    names[visit] = `${stem} ${counts.get(stem)}`;
  }
  return names;
}
