import { groupBy } from "../../model/lists.ts";
import type { Overlap } from "../../model/schedule.ts";
import type { DayIndex } from "../day-index.ts";
import { type Fault, faultsAbout, overlaps } from "../faults.ts";
import type { Stop } from "../resolve.ts";
import { rounded } from "../rounded.ts";
import type { Made } from "./coverage.ts";

/** Separate calls on one patient that are under way at once, whether or not the day forbids it. */
export function overlapsOf(index: DayIndex, stops: Stop[]): Overlap[] {
  const byPatient = groupBy(
    stops.toSorted((a, b) => a.start - b.start),
    ({ visit }) => visit.patient,
  );
  return [...byPatient].flatMap(([patient, own]) =>
    own.flatMap((earlier, at) =>
      own
        .slice(at + 1)
        .filter((later) => overlaps(earlier, later))
        .filter((later) => index.calls.areSeparate(earlier.visit, later.visit))
        .map(
          (later): Overlap => ({
            patient,
            visits: [earlier.visit.id, later.visit.id],
            minutes: rounded(Math.min(earlier.end, later.end) - later.start),
          }),
        ),
    ),
  );
}

export function overlapFault({ say }: DayIndex, { patient, visits, minutes }: Overlap, made: Made): Fault {
  const overlap = `${say.visits(visits)} overlap by ${say.minutes(minutes)}`;
  const message = `${overlap}, but ${say.patient(patient)} has one call at a time.`;
  const happened = visits.every((id) => made.get(id)?.isPast);
  return faultsAbout({ visits }, [["one-at-a-time", message, happened]])[0];
}
