import { type ComponentChild, h } from "preact";
import type { Drawing } from "../../maps/drawing.ts";
import { counted, duration, isolatedText, longDate, nameOf } from "../../model/display-text.ts";
import { sum } from "../../model/lists.ts";
import { isLocated } from "../../model/travel.ts";
import { markInferred } from "../contract-text.ts";
import { type AppointmentEntry, type Entry, spellsOf, withWays } from "../itinerary.ts";
import {
  addressOf,
  appointmentName,
  attemptText,
  baseText,
  briefing,
  clockNoteOf,
  doorText,
  faultsOf,
  reportedText,
  spanDeviationText,
  standingText,
} from "../notes.ts";
import { brokenRules, isolated, list, notice, section, tag } from "../page/parts.ts";
import type { Base, Stop } from "../stops.ts";
import type { Round, View } from "../view.ts";
import { canBeDrawn, roundMap } from "./map.ts";
import { nurseMark, searchTerms, separated, sheetAnchor, termsOfCall } from "./names.ts";

/** Lines of text that fit on A4 and on Letter at full size, and those lost to wrapping beside the map. */
const PAGE_LINES = 47;
const MAP_LINES = 5;
const LINES_PER_STOP = 2.2;
/** For a shift's start or end, a break or an appointment. */
const LINES_PER_OTHER_ENTRY = 2;
const LARGEST_PRINT = 1.1;
const SMALLEST_PRINT = 0.62;
const CHARACTERS_PER_LINE = 90;

function step(kind: string, time: string, mark: ComponentChild, ...content: ComponentChild[]): ComponentChild {
  return h(
    "li",
    { class: kind },
    h(
      "span",
      { class: "when" },
      time.split(/(?<=–)/).map((part) => h("span", null, part.replace("\u00a0(", " ("))),
    ),
    h("span", { class: "mark" }, mark),
    h("div", null, content),
  );
}

function way({ travelMinutes, waitMinutes }: Entry): ComponentChild {
  const parts = [
    travelMinutes > 0 && `${duration(travelMinutes)} travel`,
    waitMinutes > 0 && `${duration(waitMinutes)} to spare`,
  ];
  const text = parts.filter(Boolean).join(", ");
  return text && step("way", "", null, text);
}

/** A place that has no name of its own is given by its coordinates. */
function whereabouts(stop: Stop): ComponentChild {
  const [{ place, patient }, address] = [stop, addressOf(stop)];
  if (address) return isolated(address);
  if (place.id !== patient.id) return isolated(place.id);
  return isLocated(place) && `${place.lat.toFixed(5)}, ${place.lon.toFixed(5)}`;
}

function factsOf(view: View, stop: Stop): string[] {
  const typed = [stop.visit.callType, stop.patient.phone, stop.patient.notes, stop.visit.notes];
  return [...typed.flatMap((text) => (text ? isolatedText(text) : [])), ...briefing(view, stop)];
}

function stopText(view: View, stop: Stop): ComponentChild {
  const deviation = spanDeviationText(stop.made);
  const where = separated([whereabouts(stop), !stop.patient.name && ["visit ", isolated(stop.visit.id)]]);
  const reported = reportedText(view, stop);
  return [
    h("b", null, isolated(nameOf(stop.patient))),
    " ",
    h("span", { class: "aside" }, where),
    reported && [" ", tag("info", reported)],
    deviation && [" ", tag("warn", deviation)],
    h("small", null, separated(factsOf(view, stop).map((fact) => h("span", null, fact)))),
  ];
}

function appointmentText(entry: AppointmentEntry): ComponentChild {
  const facts = separated([entry.place && isolated(entry.place.id), standingText(entry)]);
  return [h("b", null, isolated(appointmentName(entry))), " ", h("span", { class: "aside" }, facts)];
}

function entryStep(view: View, { nurse }: Round, entry: Entry): ComponentChild {
  const time = view.clock.span([entry.start, entry.end]);
  const paidBase = (base?: Base): string | undefined =>
    nurse.contract === "firstVisit" ? undefined : base && baseText(base);
  switch (entry.kind) {
    case "start": {
      const base = paidBase(entry.duty.from);
      return step("edge", time, null, base ? `Leave ${base}` : "Work starts at the first door");
    }
    case "end": {
      const base = paidBase(entry.duty.to);
      return step("edge", time, null, base ? `Shift ends at ${base}` : "Work ends at the last door");
    }
    case "visit":
      return step("call", time, entry.stop.number, stopText(view, entry.stop));
    case "attempt":
      return step(
        "tried",
        time,
        "✕",
        h("b", null, isolated(nameOf(entry.call.patient))),
        " ",
        tag("bad", attemptText(view, entry.call)),
      );
    case "break":
      return step("pause", time, "B", h("b", null, "Break"), ` ${doorText(entry.pause)}`);
    case "appointment":
      return step("booked", time, "A", appointmentText(entry));
  }
}

function spellSteps(view: View, round: Round, spell: Entry[]): ComponentChild {
  const steps = withWays(spell).map(([entry, ahead]) => [ahead && way(ahead), entryStep(view, round, entry)]);
  return h("ol", { class: "steps" }, steps);
}

/** The scale at which the sheet stays on one page. Past the smallest that can be read, it runs on to a second. */
function printScale(view: View, round: Round, otherLines: number): number {
  const notes = round.stops.map((stop) => Math.ceil(factsOf(view, stop).join(" · ").length / CHARACTERS_PER_LINE));
  const stopLines = sum(notes, (lines) => Math.max(1, lines) + LINES_PER_STOP);
  const others = round.itinerary.entries.length - round.stops.length;
  const lines = stopLines + LINES_PER_OTHER_ENTRY * others + (canBeDrawn(round) ? MAP_LINES : 0) + otherLines;
  return Math.max(SMALLEST_PRINT, Math.min(LARGEST_PRINT, PAGE_LINES / lines));
}

function summary({ day }: View, { totals, nurse }: Round): ComponentChild[] {
  return separated([
    longDate(day.date),
    counted(totals.visitCount, "visit"),
    `${duration(totals.workMinutes)} of work`,
    totals.overtimeMinutes > 0 && markInferred(`${duration(totals.overtimeMinutes)} of it overtime`, nurse),
    totals.unpaidTravelMinutes > 0 && `${duration(totals.unpaidTravelMinutes)} unpaid commuting`,
    isolated(nurse.mode),
  ]);
}

function sheetHeader(view: View, round: Round, clockNote: string): ComponentChild {
  const { nurse } = round;
  const notes = separated([view.schedule.travelEstimated && "Travel times are estimated.", clockNote], " ");
  return h(
    "header",
    null,
    h("h3", null, isolated(nameOf(nurse))),
    h("button", { type: "button", hidden: true }, "Print this sheet"),
    h("p", { class: "muted" }, summary(view, round)),
    notes.length > 0 && h("p", { class: "muted" }, notes),
  );
}

function runSheet(view: View, round: Round, drawing: Drawing | undefined): ComponentChild {
  const { nurse, itinerary } = round;
  const { replan } = view.schedule;
  const clockNote = clockNoteOf(view, round);
  const changes = view.findings.notices?.find(({ to, id }) => to === "nurse" && id === nurse.id)?.messages ?? [];
  const faults = faultsOf(view, round);
  const noticeLines = sum([changes, faults], ({ length }) => length && length + 3);
  return h(
    "article",
    {
      id: sheetAnchor(round),
      class: clockNote ? "card sheet night" : "card sheet",
      style: `--fit:${printScale(view, round, noticeLines).toFixed(2)}`,
      ...nurseMark(round),
      ...searchTerms([nurse.id, nurse.name, ...round.stops.flatMap(termsOfCall)]),
    },
    sheetHeader(view, round, clockNote),
    brokenRules("bad", "This round breaks a rule", faults),
    changes.length > 0 &&
      notice("info", replan ? `Changed at ${view.clock.time(replan.now)}` : "Changed", list(changes)),
    canBeDrawn(round) && roundMap(round, drawing, view.worked.length),
    h(
      "div",
      null,
      spellsOf(itinerary).map((spell) => spellSteps(view, round, spell)),
    ),
  );
}

export function runSheets(view: View, drawing?: Drawing): ComponentChild {
  const sheets = view.worked.map((round) => runSheet(view, round, drawing));
  return section("sheets", "Run sheets", "Printing gives a cover page for you, then one page for each nurse.", sheets);
}
