import { type ComponentChild, h } from "preact";
import type { Term } from "../../model/day.ts";
import { counted, duration, nameOf } from "../../model/display-text.ts";
import { byId } from "../../model/lists.ts";
import { deviationText, spanDeviationText } from "../notes.ts";
import { isolated, section, table } from "../page/parts.ts";
import type { Stop } from "../stops.ts";
import { TERM_NAMES } from "../term-names.ts";
import type { Round, View } from "../view.ts";
import { callName, nurseLink, nurseMark, separated } from "./names.ts";

const MOST_ROWS_OPEN = 8;

/** One wish that the schedule does not meet. */
interface Miss {
  round: Round;
  subject: ComponentChild;
  planned: string;
  wanted: ComponentChild;
  outcome: string;
  minutes: number;
}

type Finding = Pick<Miss, "wanted" | "outcome" | "minutes">;

function visitMisses(view: View, find: (stop: Stop) => Finding | false): Miss[] {
  return view.worked.flatMap((round) =>
    round.stops.flatMap((stop) => {
      const finding = find(stop);
      const planned = view.clock.span([stop.made.start, stop.made.end]);
      return finding ? [{ round, subject: callName(stop), planned, ...finding }] : [];
    }),
  );
}

function nurseTimingMisses({ clock }: View, round: Round): Miss[] {
  const misses: Miss[] = [];
  for (const { shift } of round.shifts) {
    const { preferred, preferredBreak } = round.nurse.shifts[shift.shift];
    const pause = shift.break;
    if (preferred) {
      const times = { planned: clock.span([shift.start, shift.end]), wanted: clock.span(preferred) };
      const minutes = shift.earlyMinutes + shift.lateMinutes;
      misses.push({ round, subject: "Shift", ...times, outcome: spanDeviationText(shift), minutes });
    }
    if (pause && preferredBreak) {
      const times = { planned: clock.span([pause.start, pause.end]), wanted: `start ${clock.span(preferredBreak)}` };
      const minutes = pause.earlyMinutes + pause.lateMinutes;
      misses.push({ round, subject: "Break", ...times, outcome: deviationText(pause), minutes });
    }
  }
  return misses.filter((miss) => miss.minutes > 0);
}

function missesByTerm(view: View): [Term, Miss[]][] {
  const nurses = byId(view.day.nurses);
  const named = (id: string): ComponentChild => isolated(nameOf(nurses.get(id) ?? { id }));
  const visitTiming = visitMisses(view, ({ visit: { preferred }, made }) => {
    const minutes = made.earlyMinutes + made.lateMinutes;
    return (
      !!preferred && minutes > 0 && { wanted: view.clock.span(preferred), outcome: spanDeviationText(made), minutes }
    );
  });
  const otherNurse = visitMisses(
    view,
    ({ visit: { preferredNurses, minutes }, made }) =>
      made.otherNurse && { wanted: separated(preferredNurses.map(named), " or "), outcome: "another nurse", minutes },
  );
  const overqualified = visitMisses(
    view,
    ({ visit: { level, minutes }, nurse, made }) =>
      made.overqualified && { wanted: `level ${level}`, outcome: `level ${nurse.level}`, minutes },
  );
  return [
    ["visitTiming", visitTiming],
    ["otherNurse", otherNurse],
    ["nurseTiming", view.worked.flatMap((round) => nurseTimingMisses(view, round))],
    ["overqualified", overqualified],
  ];
}

function group(view: View, term: Term, misses: Miss[]): ComponentChild {
  const count = `${counted(misses.length, "case")} · ${duration(view.schedule.terms[term])}`;
  return h(
    "details",
    { class: "card", open: misses.length <= MOST_ROWS_OPEN },
    h("summary", null, h("b", null, TERM_NAMES[term]), " ", h("span", { class: "aside" }, count)),
    table<Miss>(
      [
        { title: "What", cell: (miss) => miss.subject },
        { title: "Nurse", cell: (miss) => nurseLink(miss.round) },
        { title: "Planned", cell: (miss) => miss.planned },
        { title: "Wanted", cell: (miss) => miss.wanted },
        { title: "What differs", cell: (miss) => miss.outcome },
      ],
      misses.toSorted((a, b) => b.minutes - a.minutes),
      (miss) => nurseMark(miss.round),
    ),
  );
}

export function unmetWishes(view: View): ComponentChild {
  const groups = missesByTerm(view).filter(([, misses]) => misses.length > 0);
  const lead =
    groups.length > 0
      ? "The largest come first. None of them breaks a rule."
      : "None: every preferred time and nurse is kept, and no nurse is overqualified for a visit.";
  const cards = groups.map(([term, misses]) => group(view, term, misses));
  return section("wishes", "Wishes not met", lead, cards);
}
