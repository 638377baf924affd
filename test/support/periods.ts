import { parsePeriod } from "../../shared/model/parse-day.ts";

const MONDAY = "2027-01-11";
const SUNDAY = "2027-01-17";

/**
 * A period file small enough to work out by hand. Nurses are n1, n2, ...; visit vK takes 60 minutes and is for patient pK
 * unless it names another; `at` is its one start; and every drive between two places takes 10 minutes.
 */
export function periodFile({ nurses = [{}], visits = [{}], patients = [], ...rest } = {}) {
  const people = visits.map((_, at) => ({ id: `p${at + 1}`, place: `at-p${at + 1}`, ...patients[at] }));
  const places = ["clinic", ...people.map(({ place }) => place)];
  return {
    version: 1,
    date: MONDAY,
    until: SUNDAY,
    clinic: "clinic",
    places: places.map((id) => ({ id })),
    travel: { car: places.map((from) => places.map((to) => (from === to ? 0 : 10))) },
    nurses: nurses.map((nurse, at) => ({ id: `n${at + 1}`, ...nurse })),
    patients: people,
    visits: visits.map(({ at: start, ...visit }, at) => ({
      id: `v${at + 1}`,
      patient: people[at].id,
      minutes: 60,
      ...(start !== undefined && { startWindows: [[start, start]] }),
      ...visit,
    })),
    ...rest,
  };
}

export function makePeriod(sketch = {}) {
  return parsePeriod(periodFile(sketch)).period;
}

/** `["2027-01-11 v1 n1", ...]`, for every visit that a result makes. */
export function madeIn({ days }): string[] {
  return days.flatMap(({ date, schedule }) =>
    schedule.shifts.flatMap(({ nurse, visits }) => visits.map(({ visit }) => `${date} ${visit} ${nurse}`)),
  );
}
