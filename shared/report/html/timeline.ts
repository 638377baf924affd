import { type ComponentChild, h } from "preact";
import type { Window } from "../../model/day.ts";
import { counted, duration, isolatedText, nameOf } from "../../model/display-text.ts";
import { appointmentsOf, type Entry } from "../itinerary.ts";
import { appointmentName, attemptText, spanDeviationText, standingText } from "../notes.ts";
import { isolated, section } from "../page/parts.ts";
import type { Stop } from "../stops.ts";
import type { Round, View } from "../view.ts";
import { nurseLink, nurseMark, sheetAnchor } from "./names.ts";

const MOST_TICKS = 17;
const MOST_LANES = 8;
const ROWS_IN_SIGHT = 8;
/** Shares of the axis: below the first a phone has no room for a number, and above the second a desktop has for a name. */
const NARROW_PERCENT = 2.8;
const NAMED_PERCENT = 5.5;
const INTERVAL_NAMES = { drive: "Travel", wait: "Waiting" };

interface Axis {
  ticks: number[];
  /** Percent of the axis that lies before a time. */
  at(time: number): number;
}

/** Covers every shift and appointment, and enough of each preferred window to show where it lies. */
function axisOf({ schedule, clock, worked }: View): Axis {
  const wishes = worked.flatMap(({ stops }) =>
    stops.flatMap(({ visit }) => (visit.preferred ? [visit.preferred] : [])),
  );
  const periods = [...schedule.shifts, ...worked.flatMap(({ itinerary }) => appointmentsOf(itinerary))];
  const first = Math.min(...periods.map(({ start }) => start), ...wishes.map(([from, to]) => Math.max(from, to - 30)));
  const last = Math.max(...periods.map(({ end }) => end), ...wishes.map(([from, to]) => Math.min(to, from + 30)));
  const step = 60 * Math.max(1, Math.ceil((last - first) / 60 / MOST_TICKS));
  const from = clock.hourBefore(first);
  const steps = Math.max(1, Math.ceil((last - from) / step));
  return {
    ticks: Array.from({ length: steps }, (_, index) => from + index * step),
    at: (time) => Math.min(100, Math.max(0, (100 * (time - from)) / (steps * step))),
  };
}

function placed(axis: Axis, [from, to]: Window): string {
  return `left:${axis.at(from).toFixed(2)}%;width:${(axis.at(to) - axis.at(from)).toFixed(2)}%`;
}

function visitBlock(view: View, axis: Axis, round: Round, { made, patient, number }: Stop): ComponentChild {
  const deviation = spanDeviationText(made);
  const width = axis.at(made.end) - axis.at(made.start);
  const named = width > NAMED_PERCENT;
  const title = `${number}. ${isolatedText(nameOf(patient))}, ${view.clock.span([made.start, made.end])}`;
  return h(
    "a",
    {
      class: ["visit", deviation && "off", width < NARROW_PERCENT && "narrow", named && "named"]
        .filter(Boolean)
        .join(" "),
      style: placed(axis, [made.start, made.end]),
      title: deviation ? `${title}, ${deviation}` : title,
      href: `#${sheetAnchor(round)}`,
      tabindex: -1,
    },
    h("b", null, number),
    named && isolated(nameOf(patient)),
  );
}

interface Wish {
  label: string;
  window: Window;
}

/** Brackets under the row, each in the first lane that is free, and labelled like its visit. */
function wishBrackets(view: View, axis: Axis, round: Round): { brackets: ComponentChild[]; lanes: number } {
  const wishes: Wish[] = round.stops.flatMap(({ visit, number }) =>
    visit.preferred ? [{ label: String(number), window: visit.preferred }] : [],
  );
  for (const { shift } of round.shifts) {
    const window = round.nurse.shifts[shift.shift].preferredBreak;
    if (shift.break && window) wishes.push({ label: "B", window });
  }
  const freeAt: number[] = [];
  const brackets = wishes
    .filter(({ window }) => axis.at(window[1]) > 0 && axis.at(window[0]) < 100)
    .sort((a, b) => a.window[0] - b.window[0])
    .map(({ label, window }) => {
      let lane = freeAt.findIndex((time) => time <= window[0]);
      if (lane < 0) lane = freeAt.length < MOST_LANES ? freeAt.length : freeAt.indexOf(Math.min(...freeAt));
      freeAt[lane] = window[1];
      const style = `${placed(axis, window)};--lane:${lane}`;
      return h("span", { class: "wish", style, title: `Preferred ${view.clock.span(window)}` }, label);
    });
  return { brackets, lanes: freeAt.length };
}

function entryBlock(view: View, axis: Axis, round: Round, entry: Entry): ComponentChild {
  const [style, when] = [placed(axis, [entry.start, entry.end]), view.clock.span([entry.start, entry.end])];
  if (entry.kind === "visit") return visitBlock(view, axis, round, entry.stop);
  if (entry.kind === "break") return h("span", { class: "break", style, title: `Break ${when}` }, "B");
  if (entry.kind === "attempt") {
    const title = `${isolatedText(nameOf(entry.call.patient))} ${when}, ${attemptText(view, entry.call)}`;
    return h("span", { class: "attempt", style, title }, "✕");
  }
  if (entry.kind !== "appointment") return null;
  const title = `${isolatedText(appointmentName(entry))} ${when}, ${standingText(entry)}`;
  return h("span", { class: "booked", style, title }, "A");
}

function row(view: View, axis: Axis, round: Round): ComponentChild {
  const hours = round.shifts
    .map(({ shift }) => round.nurse.shifts[shift.shift].preferred)
    .filter((preferred) => preferred !== undefined)
    .map((preferred) =>
      h("span", {
        class: "hours",
        style: placed(axis, preferred),
        title: `Preferred hours ${view.clock.span(preferred)}`,
      }),
    );
  const between = round.itinerary.gaps.map(({ kind, start, end, onDuty }) => {
    const title = `${INTERVAL_NAMES[kind]} ${view.clock.span([start, end])}${onDuty ? "" : ", off duty"}`;
    return h("span", { class: onDuty ? kind : `${kind} own`, style: placed(axis, [start, end]), title });
  });
  const blocks = [hours, between, round.itinerary.entries.map((entry) => entryBlock(view, axis, round, entry))];
  const { brackets, lanes } = wishBrackets(view, axis, round);
  const summary = `${counted(round.stops.length, "visit")} · ${duration(round.totals.workMinutes)}`;
  return h(
    "div",
    { class: "row", ...nurseMark(round) },
    h("div", { class: "who" }, nurseLink(round), h("small", null, summary)),
    h("div", { class: "track", style: `--lanes:${lanes}` }, blocks, brackets),
  );
}

function axisRow({ clock, schedule }: View, axis: Axis): ComponentChild {
  const ticks = axis.ticks.map((tick) => {
    const [time, ...marks] = clock.time(tick).split(/\s/);
    return h("span", { style: `left:${axis.at(tick).toFixed(2)}%` }, time, h("small", null, marks.join(" ")));
  });
  const now =
    schedule.replan && h("b", { style: `left:${axis.at(schedule.replan.now).toFixed(2)}%`, title: "Re-planned" }, "▼");
  return h("div", { class: "row axis" }, h("div", { class: "who" }), h("div", { class: "ticks" }, ticks, now));
}

function legend({ schedule }: View): ComponentChild {
  const entries = [
    ["visit", "1", "Visit"],
    ["visit off", "2", "Outside its preferred time"],
    ["drive", "", "Travel"],
    ["wait", "", "Waiting"],
    ["break", "B", "Break"],
    ...(schedule.appointments ? [["booked", "A", "Appointment"]] : []),
    ["wish", "1", "Preferred time"],
    ["hours", "", "Nurse’s preferred hours"],
  ];
  const items = entries.map(([kind, mark, name]) => h("li", null, h("span", { class: kind }, mark), name));
  return h("ul", { class: "legend" }, items, schedule.replan && h("li", null, "▼ Re-planned"));
}

export function timeline(view: View): ComponentChild {
  const axis = axisOf(view);
  const rows = view.worked.map((round) => row(view, axis, round));
  const chart = h("div", { class: "scroll", style: `--steps:${axis.ticks.length}` }, axisRow(view, axis), rows);
  const lead = rows.length > ROWS_IN_SIGHT && `${counted(rows.length, "nurse")}: scroll the list, or search for one.`;
  return section("timeline", "Timeline", lead, h("div", { class: "card" }, legend(view), chart));
}
