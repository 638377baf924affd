import { type ComponentChild, h } from "preact";
import { startsTogether } from "../checker/calls.ts";
import type { Place } from "../model/day.ts";
import { westernDigits } from "../model/digits.ts";
import { counted, duration, longDate, nameOf } from "../model/display-text.ts";
import { type Entry, withWays } from "./itinerary.ts";
import {
  addressOf,
  appointmentName,
  attemptText,
  baseText,
  briefing,
  clockNoteOf,
  doorText,
  faultsOf,
  standingText,
} from "./notes.ts";
import { changeMark, goneNotice, spareMinutes } from "./nurse-news.ts";
import { renderPage } from "./page/page.ts";
import { brokenRules, isolated, notice, tag } from "./page/parts.ts";
import type { Stop } from "./stops.ts";
import type { Round, View } from "./view.ts";

export const NURSE_STYLES = `
body { font-size: 17px; }
body > header, main { max-width: 560px; }
main { margin-top: 14px; }
.day { list-style: none; margin: 0; padding: 0; overflow-wrap: anywhere; }
.day > li { margin-top: 8px; break-inside: avoid; }
.day h2 { margin: 0; font-size: 20px; }
.day .card > * + * { margin-top: 5px; }
.when { font-weight: 700; color: var(--accent); }
.way, .edge { padding: 0 13px; color: var(--muted); }
.pause { background: var(--good-soft); }
.note { white-space: pre-line; padding: 6px 10px; border-radius: 6px; background: var(--warn-soft); }
small { display: block; color: var(--muted); font-size: 14px; }
.taps { display: flex; flex-wrap: wrap; gap: 8px; padding-top: 4px; }
.taps a { flex: 1 1 auto; min-height: 44px; padding: 9px 12px; border: 1px solid var(--accent); border-radius: 8px; text-align: center; font-weight: 600; text-decoration: none; }
.taps a:first-child { background: var(--accent); color: #fff; }
@media print {
  body { font-size: 10.5pt; }
  body > header, main { max-width: none; }
  .taps { display: none; }
  .day > li, .day .card > * + * { margin-top: 2px; }
  .day .card { padding: 4px 10px; }
  .day h2, .day h2 + p, .when { display: inline; font-size: 11pt; margin-inline-end: 8px; }
  .note { padding: 1px 6px; }
  small { font-size: 9pt; }
}
`;

/** The numbers in a text such as `0151 234567 (son) or 089/123456`, as they are dialled. */
function numbersIn(text = ""): string[] {
  const typed =
    westernDigits(text)
      .replaceAll("(0)", "")
      .match(/\+?\(?\d(?:[\d ().-]|\/(?! )){2,}\d/g) ?? [];
  return typed.map((number) => number.replace(/[^+\d]/g, "")).filter(({ length }) => length <= 16);
}

/** These open an app on the phone, so the page itself sends nothing anywhere. */
function navigation({ lat, lon }: Place, address: string | undefined): ComponentChild[] {
  const target = lat === undefined ? address && encodeURIComponent(Buffer.from(address).toString()) : `${lat},${lon}`;
  if (!target) return [];
  const android = `geo:${lat === undefined ? "0,0" : target}?q=${target}`;
  return [h("a", { href: android }, "Navigate"), h("a", { href: `maps://?daddr=${target}` }, "Apple Maps")];
}

function rings(label: ComponentChild, phone: string | undefined): ComponentChild[] {
  const numbers = numbersIn(phone);
  return numbers.map((number) => h("a", { href: `tel:${number}` }, label, numbers.length > 1 && ` ${number}`));
}

function taps(...links: ComponentChild[]): ComponentChild {
  return links.length > 0 && h("p", { class: "taps" }, links);
}

function partnersAt(view: View, { visit, patient, made }: Stop): Stop[] {
  const { stops } = view.care.find((care) => care.patient === patient) ?? { stops: [] };
  return stops.filter((other) => other.visit !== visit && other.made.start === made.start);
}

function call(view: View, stop: Stop): ComponentChild[] {
  const { patient, visit } = stop;
  const [address, partners] = [addressOf(stop), partnersAt(view, stop).map(({ nurse }) => nurse)];
  return [
    h("h2", null, isolated(nameOf(patient))),
    changeMark(view, stop),
    address && h("p", { dir: "auto" }, address),
    patient.phone && h("p", { class: "muted" }, isolated(patient.phone)),
    (visit.callType || partners.length > 0) &&
      h(
        "p",
        null,
        visit.callType && [tag("info", isolated(visit.callType)), " "],
        partners.map((nurse) => [tag("good", ["With ", isolated(nameOf(nurse))]), " "]),
      ),
    [patient.notes, visit.notes].map((note) => note && h("p", { class: "note", dir: "auto" }, note)),
    h(
      "small",
      null,
      briefing(
        view,
        stop,
        stop.links.filter((link) => partners.length === 0 || !startsTogether(link)),
      ).join(" · "),
    ),
    taps(
      ...navigation(stop.place, address),
      ...rings("Ring", patient.phone),
      ...partners.flatMap((nurse) => rings(["Ring ", isolated(nameOf(nurse))], nurse.phone)),
    ),
  ];
}

function item(view: View, { nurse }: Round, entry: Entry): ComponentChild {
  const time = view.clock.span([entry.start, entry.end]);
  const box = (kind: string, ...content: ComponentChild[]): ComponentChild =>
    h("li", { class: `card ${kind}` }, h("p", { class: "when" }, time), content);
  switch (entry.kind) {
    case "visit":
      return box("call", call(view, entry.stop));
    case "attempt":
      return box(
        "tried",
        h("h2", null, isolated(nameOf(entry.call.patient))),
        tag("bad", attemptText(view, entry.call)),
      );
    case "break":
      return box("pause", h("h2", null, "Break"), h("p", null, doorText(entry.pause)));
    case "appointment": {
      const { place } = entry;
      return box(
        "booked",
        h("h2", null, isolated(appointmentName(entry))),
        h("p", null, place && [isolated(place.address ?? place.id), ", "], standingText(entry)),
        place && taps(...navigation(place, place.address)),
      );
    }
    default: {
      const base = nurse.contract === "firstVisit" ? undefined : entry.duty[entry.kind === "start" ? "from" : "to"];
      return h("li", { class: "edge" }, `${time} Work ${entry.kind}s${base ? ` at ${baseText(base)}` : ""}`);
    }
  }
}

const WAYS = new Map(Object.entries({ car: "drive", bike: "by bicycle", walk: "walk" }));

function way(view: View, { nurse }: Round, entry: Entry): ComponentChild {
  const [{ travelMinutes }, spare] = [entry, spareMinutes(view, nurse.id, entry)];
  const how = WAYS.get(nurse.mode) ?? "travel";
  const parts = [
    travelMinutes > 0 && `${duration(travelMinutes)} ${how}`,
    spare >= 1 && `${duration(spare)} to spare`,
  ].filter(Boolean);
  return parts.length > 0 && h("li", { class: "way" }, `↓ ${parts.join(", ")}`);
}

function changed({ schedule, findings, clock }: View, { nurse }: Round): ComponentChild {
  // The messages themselves name patients who are no longer this nurse's.
  const isTold = findings.notices?.some(({ to, id }) => to === "nurse" && id === nurse.id);
  return (
    isTold &&
    notice(
      "info",
      `Changed${schedule.replan?.now ? ` at ${clock.time(schedule.replan.now)}` : ""}. This replaces your earlier page.`,
    )
  );
}

export function roundList(view: View, round: Round): ComponentChild {
  const items = withWays(round.itinerary.entries).map(([entry, ahead]) => [
    ahead && way(view, round, ahead),
    item(view, round, entry),
  ]);
  return h("ol", { class: "day" }, items);
}

/** One nurse's day, for a phone or a printer. It names no other nurse's patient. */
export function nursePage(view: View, round: Round): string {
  const lead = [
    `${longDate(view.day.date)}, ${counted(round.stops.length, "visit")}.`,
    view.schedule.travelEstimated && "Travel times are estimated.",
    clockNoteOf(view, round),
  ];
  return renderPage(
    { kind: "Your round", heading: nameOf(round.nurse), lead: lead.filter(Boolean).join(" "), styles: NURSE_STYLES },
    changed(view, round),
    goneNotice(view, round),
    brokenRules("bad", "This round breaks a rule", faultsOf(view, round)),
    roundList(view, round),
  );
}
