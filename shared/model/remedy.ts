import type { Day, Link, Nurse, Visit, Window } from "./day.ts";

/** One edit of a day. Each gives the new value of the fields that it names. */
export type DayChange =
  | { kind: "startWindows"; visit: string; startWindows: Window[] }
  | { kind: "pin"; visit: string; pin: NonNullable<Visit["pin"]> }
  | { kind: "needs"; visit: string; level: number; skills: string[] }
  | { kind: "includesBreak"; visit: string }
  | { kind: "available"; nurse: string; shift: number; available: Window }
  | { kind: "maxWork"; nurse: string; maxWorkMinutes: number }
  | { kind: "languages"; patient: string; languages: string[] }
  /** Neither refuses the other any more. */
  | { kind: "refusal"; nurse: string; patient: string }
  /** `link` indexes the day's links. */
  | { kind: "link"; link: number; gap: Link["gap"]; nurse: Link["nurse"] }
  | { kind: "addNurse"; nurse: Nurse };

/** What would let a visit in. With these changes, a schedule was checked that makes it and loses no other. */
export interface Remedy {
  sentence: string;
  /** Empty if the visit fits the day as it is. */
  changes: DayChange[];
  /** Who makes the visit in that schedule, and when. */
  nurse: string;
  start: number;
}

function edited<Item extends { id: string }>(items: Item[], id: string, edit: (item: Item) => Partial<Item>): Item[] {
  return items.map((item) => (item.id === id ? { ...item, ...edit(item) } : item));
}

function editedAt<Item>(items: Item[], position: number, fields: Partial<Item>): Item[] {
  return items.with(position, { ...items[position], ...fields });
}

function changedLists({ visits, nurses, patients, links }: Day, change: DayChange): Partial<Day> {
  switch (change.kind) {
    case "startWindows":
      return { visits: edited(visits, change.visit, () => ({ startWindows: change.startWindows })) };
    case "pin":
      return { visits: edited(visits, change.visit, () => ({ pin: change.pin })) };
    case "needs":
      return { visits: edited(visits, change.visit, () => ({ level: change.level, skills: change.skills })) };
    case "includesBreak":
      return { visits: edited(visits, change.visit, () => ({ includesBreak: true })) };
    case "available": {
      const { shift, available } = change;
      return {
        nurses: edited(nurses, change.nurse, ({ shifts }) => ({ shifts: editedAt(shifts, shift, { available }) })),
      };
    }
    case "maxWork":
      return { nurses: edited(nurses, change.nurse, () => ({ maxWorkMinutes: change.maxWorkMinutes })) };
    case "languages":
      return { patients: edited(patients, change.patient, () => ({ languages: change.languages })) };
    case "refusal":
      return {
        nurses: edited(nurses, change.nurse, ({ refuses }) => ({
          refuses: refuses.filter((id) => id !== change.patient),
        })),
        patients: edited(patients, change.patient, ({ refuses }) => ({
          refuses: refuses.filter((id) => id !== change.nurse),
        })),
      };
    case "link":
      return { links: editedAt(links, change.link, { gap: change.gap, nurse: change.nurse }) };
    case "addNurse":
      return { nurses: [...nurses, change.nurse] };
  }
}

/** A copy of the day with a remedy's changes. */
export function withChanges(day: Day, changes: DayChange[]): Day {
  const changed = { ...day };
  for (const change of changes) Object.assign(changed, changedLists(changed, change));
  return changed;
}
