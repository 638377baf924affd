import type { Day, Nurse } from "../day.ts";
import { quote } from "../errors.ts";
import { linkedIds } from "../linked-ids.ts";
import type { PeriodVisit } from "../period.ts";
import type { Findings } from "./findings.ts";

function folded(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}

/** Each item with the first earlier one of the same key. An item without a key has none. */
function repeats<Item>(items: Item[], keyOf: (item: Item) => unknown[] | undefined): [index: number, first: Item][] {
  const firsts = new Map<string, Item>();
  return items.flatMap((item, index): [number, Item][] => {
    const key = JSON.stringify(keyOf(item));
    if (key === undefined) return [];
    const first = firsts.get(key);
    if (!first) firsts.set(key, item);
    return first ? [[index, first]] : [];
  });
}

function warnOfVisits(day: Day, findings: Findings): void {
  const people = new Map(day.patients.map(({ id, name, place }) => [id, name ? [folded(name), place] : [id]]));
  const linked = linkedIds(day.links);
  const keyOf = ({ patient, minutes, startWindows, preferred, level, skills, pin, on }: PeriodVisit): unknown[] => [
    people.get(patient),
    minutes,
    startWindows,
    preferred,
    level,
    skills.toSorted(),
    pin?.start,
    on,
  ];
  for (const [index, { id }] of repeats(day.visits, keyOf)) {
    if (linked.get(id)?.has(day.visits[index].id)) continue;
    const advice = "Delete one, or link the two: a gap of 0 to 0 makes a double-handed call.";
    findings.warn(
      ["visits", index, "id"],
      `This looks like ${quote(id)} again: the same patient, length and times. ${advice}`,
    );
  }
}

/** Nameless nurses who are alike in everything are a team, unless they have a home of their own in common. */
function identityOf({ clinic }: Day, { id, name, ...details }: Nurse): unknown[] | undefined {
  if (name) return [folded(name), details.home];
  return details.home !== undefined && details.home !== clinic ? [details] : undefined;
}

function warnOfNurses(day: Day, findings: Findings): void {
  const twins = [
    ...repeats(day.nurses, ({ id }) => [folded(id)]),
    ...repeats(day.nurses, (nurse) => identityOf(day, nurse)),
  ];
  for (const [index, { id }] of new Map(twins)) {
    const advice =
      "If it is one person, keep one entry and give it all their shifts. If not, give them different names.";
    findings.warn(
      ["nurses", index, "id"],
      `This looks like ${quote(id)} again, but both may be sent out at once. ${advice}`,
    );
  }
}

/** Warns of visits and nurses that seem to be entered twice, under two ids. */
export function warnOfTwins(day: Day, findings: Findings): void {
  warnOfVisits(day, findings);
  warnOfNurses(day, findings);
}
