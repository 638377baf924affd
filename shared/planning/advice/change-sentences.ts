import { DayIndex } from "../../checker/day-index.ts";
import { skillsText } from "../../checker/reasons/eligible.ts";
import type { Link, Nurse, Visit, Window } from "../../model/day.ts";
import { duration, listText } from "../../model/display-text.ts";
import type { Placement } from "../../model/plan.ts";
import { type DayChange, withChanges } from "../../model/remedy.ts";

/** Reads after "if", and says how large the change is: in minutes, or in as many as would be as much trouble. */
export interface Described {
  clause: string;
  size: number;
}

type ChangeOf<Kind> = Extract<DayChange, { kind: Kind }>;

const SIZES = { pin: 20, hire: 120, includesBreak: 120, linkNurse: 150, refusal: 300, language: 300, needs: 400 };

/** How far the new window reaches beyond the old. */
function growth(before: Window, after: Window): [earlier: number, later: number] {
  return [before[0] - after[0], after[1] - before[1]];
}

function startsAt({ say, visits }: DayIndex, { visit, startWindows }: ChangeOf<"startWindows">): Described {
  const before = (visits.get(visit) as Visit).startWindows;
  const [edge, side] = startWindows
    .flatMap((window) => window.map((time, end): [number, number] => [time, end]))
    .find(([time, end]) => !before.some((window) => window[end] === time)) ?? [before[0][1], 1];
  const size = Math.min(...before.map((window) => Math.abs(edge - window[side])));
  return {
    clause: `${say.visit(visit)} may start ${duration(size)} ${side === 0 ? "earlier" : "later"}, at ${say.time(edge)}`,
    size,
  };
}

function pinned(index: DayIndex, { visit, pin }: ChangeOf<"pin">): Described {
  const [{ say }, before] = [index, index.visits.get(visit)?.pin];
  const moved = Math.abs((pin.start ?? 0) - (before?.start ?? 0));
  const to = [
    pin.nurse !== before?.nurse && index.say.nurseName(pin.nurse as string),
    moved > 0 && say.time(pin.start as number),
  ];
  return {
    clause: `${say.visit(visit)} is pinned to ${to.filter(Boolean).join(" at ")} instead`,
    size: SIZES.pin + moved,
  };
}

function needs({ say, visits }: DayIndex, { visit, level, skills }: ChangeOf<"needs">): Described {
  const before = visits.get(visit) as Visit;
  const dropped = before.skills.filter((skill) => !skills.includes(skill));
  const parts = [
    level < before.level && `needs only level ${level}`,
    dropped.length > 0 && `does not need ${skillsText({ skills: dropped })}`,
  ];
  return { clause: `${say.visit(visit)} ${parts.filter(Boolean).join(" and ")}`, size: SIZES.needs };
}

function hours(index: DayIndex, { nurse, shift, available }: ChangeOf<"available">): Described {
  const [earlier, later] = growth((index.nurses.get(nurse) as Nurse).shifts[shift].available, available);
  const [from, to] = available.map((time) => index.say.time(time));
  const parts = [
    earlier > 0 && `starts at ${from} (${duration(earlier)} earlier)`,
    later > 0 && `stays until ${to} (${duration(later)} longer)`,
  ];
  return { clause: `${index.say.nurseName(nurse)} ${parts.filter(Boolean).join(" and ")}`, size: earlier + later };
}

function work(index: DayIndex, { nurse, maxWorkMinutes }: ChangeOf<"maxWork">): Described {
  const more = maxWorkMinutes - index.maxWork(index.nurses.get(nurse) as Nurse);
  return {
    clause: `${index.say.nurseName(nurse)} may work ${duration(maxWorkMinutes)} (${duration(more)} over the limit)`,
    size: 2 * more,
  };
}

function linked({ day, say }: DayIndex, { link, gap, nurse }: ChangeOf<"link">): Described {
  const before: Link = day.links[link];
  const [less, more] = growth(before.gap, gap);
  const parts = [
    less + more > 0 && `may start ${say.gap(gap)} apart`,
    nurse !== before.nurse && "may be made by any nurses",
  ];
  const size = 2 * (less + more) + (nurse === before.nurse ? 0 : SIZES.linkNurse);
  return { clause: `${say.visits([before.first, before.second])} ${parts.filter(Boolean).join(" and ")}`, size };
}

function hired({ say }: DayIndex, { nurse }: ChangeOf<"addNurse">): Described {
  const [{ available, breakAfterMinutes }] = nurse.shifts;
  const [from, to] = available.map((time) => say.time(time));
  const parts = [
    "a nurse",
    nurse.level > 1 && `of level ${nurse.level}`,
    nurse.skills.length > 0 && `with ${skillsText(nurse)}`,
    nurse.languages.length > 0 && `who speaks ${listText(nurse.languages, "and")}`,
    `is added from ${from} to ${to}`,
    nurse.contract === "firstVisit" && "(at the door, on a first visit contract)",
    nurse.mode !== "car" && `(mode ${nurse.mode})`,
    breakAfterMinutes === null && "(a shift without a break)",
  ];
  return { clause: parts.filter(Boolean).join(" "), size: SIZES.hire + (available[1] - available[0]) / 2 };
}

/** Other changes may be about a nurse whom one of them adds. */
export function withHires(index: DayIndex, changes: DayChange[]): DayIndex {
  const hires = changes.filter(({ kind }) => kind === "addNurse");
  return hires.length > 0 && hires.length < changes.length ? new DayIndex(withChanges(index.day, hires), index) : index;
}

export function describeChange(index: DayIndex, change: DayChange): Described {
  switch (change.kind) {
    case "startWindows":
      return startsAt(index, change);
    case "pin":
      return pinned(index, change);
    case "needs":
      return needs(index, change);
    case "includesBreak":
      return { clause: `${index.say.visit(change.visit)} includes the nurse's break`, size: SIZES.includesBreak };
    case "available":
      return hours(index, change);
    case "maxWork":
      return work(index, change);
    case "languages":
      return {
        clause: `${index.say.patient(change.patient)} accepts a nurse who speaks ${change.languages.at(-1)}`,
        size: SIZES.language,
      };
    case "refusal":
      return {
        clause: `${index.say.patient(change.patient)} and ${index.say.nurseName(change.nurse)} accept each other`,
        size: SIZES.refusal,
      };
    case "link":
      return linked(index, change);
    case "addNurse":
      return hired(index, change);
  }
}

/** `If v3 may start 15 min later, at 09:45, Anna can make it.` */
export function remedySentence(index: DayIndex, changes: DayChange[], { nurse, start }: Placement): string {
  const hires = changes.filter(({ kind }) => kind === "addNurse");
  const newcomer = hires.length > 1 ? "they" : "that nurse";
  const who = index.nurses.has(nurse) ? index.say.nurseName(nurse) : newcomer;
  const made = `${who} can make it at ${index.say.time(start)}`;
  if (changes.length === 0) return `Solve again with more time: ${made} if other visits move.`;
  const hiring = withHires(index, changes);
  const clauses = changes.map((change) => {
    const { clause } = describeChange(hiring, change);
    return hires.indexOf(change) > 0 ? clause.replace("a nurse", "another") : clause;
  });
  return `If ${clauses.join(", and ")}, ${made}.`;
}
