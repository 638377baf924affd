import type { Link } from "../../model/day.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout } from "../faults.ts";
import { madeIn } from "../measure.ts";
import { fieldsOf } from "../past.ts";
import { quoted, type WorkedShift } from "../resolve.ts";

/** Who makes each visit and when, by visit id. */
export type Made = Map<string, { nurse: string; start: number; isPast: boolean }>;

export function collectMade({ say }: DayIndex, shifts: WorkedShift[], faults: Fault[]): Made {
  const made: Made = new Map();
  for (const worked of shifts) {
    const { nurse, shift } = worked;
    for (const { visit, start, isPast } of madeIn(worked)) {
      const before = made.get(visit.id);
      if (before) {
        const message = `${say.visit(visit.id)} is made by ${say.nurse(before.nurse)}, and again by ${say.nurse(nurse.id)}.`;
        faults.push({ rule: "made-twice", nurse: nurse.id, shift, visits: [visit.id], message });
      } else made.set(visit.id, { nurse: nurse.id, start, isPast });
    }
  }
  return made;
}

function* linkBreaches({ say }: DayIndex, link: Link, made: Made): Generator<Breach> {
  const [first, second] = [made.get(link.first), made.get(link.second)];
  const both = `${say.visit(link.first)} and ${say.visit(link.second)}`;
  if (!first || !second) {
    if ((first || second) && !link.whenBothMade)
      yield ["link-half", `${both} are linked, but only ${say.visit(first ? link.first : link.second)} is made.`];
    return;
  }
  const gap = second.start - first.start;
  if (exceeds(link.gap[0], gap) || exceeds(gap, link.gap[1])) {
    const actual = `${say.minutes(Math.abs(gap))} ${gap < 0 ? "before" : "after"} ${say.visit(link.first)}`;
    yield [
      "link-gap",
      `${say.visit(link.second)} starts ${actual}, but their link needs a gap of ${say.gap(link.gap)}.`,
    ];
  }
  if (link.nurse === "same" && first.nurse !== second.nurse) {
    yield [
      "link-nurse",
      `${both} need the same nurse, but have ${say.nurse(first.nurse)} and ${say.nurse(second.nurse)}.`,
    ];
  }
  if (link.nurse === "different" && first.nurse === second.nurse) {
    yield ["link-nurse", `${both} need different nurses, but both have ${say.nurse(first.nurse)}.`];
  }
}

/** A link to a visit that was missed or cancelled binds nothing. */
export function linkFaults(index: DayIndex, made: Made): Fault[] {
  return index.day.links.flatMap((link) => {
    const visits = [link.first, link.second];
    if (visits.some((id) => index.past.calledOff.has(id))) return [];
    const happened = visits.every((id) => made.get(id)?.isPast ?? index.past.wasLeftOut(id));
    return faultsAbout({ visits }, linkBreaches(index, link, made), happened);
  });
}

/** Each visit is made or listed in `unassigned`, and not both. */
export function listingFaults(index: DayIndex, unassigned: unknown, made: Made): Fault[] {
  if (!Array.isArray(unassigned)) return [{ rule: "malformed", message: "unassigned must be a list." }];
  const faults: Fault[] = [];
  const listed = new Set<string>();
  const unaccounted = (id: string, how: string): void => {
    faults.push({ rule: "unaccounted", visits: [id], message: `${index.say.visit(id)} is ${how}.` });
  };
  for (const [at, entry] of unassigned.entries()) {
    const id = fieldsOf(entry).visit;
    if (typeof id !== "string" || !index.visits.has(id)) {
      const message = `unassigned[${at}] names the visit ${quoted(id)}, which is not in the day.`;
      faults.push({ rule: "unknown-id", visits: typeof id === "string" ? [id] : [], message });
    } else if (listed.has(id)) unaccounted(id, "listed twice as unassigned");
    else listed.add(id);
  }
  for (const { id } of index.day.visits) {
    if (made.has(id) && listed.has(id)) unaccounted(id, "both made and listed as unassigned");
    if (!made.has(id) && !listed.has(id)) unaccounted(id, "neither made nor listed as unassigned");
  }
  return faults;
}
