import { type ComponentChild, h } from "preact";
import type { Nurse } from "../../model/day.ts";
import { counted, duration, nameOf } from "../../model/display-text.ts";
import { sum } from "../../model/lists.ts";
import { clockNoteOf } from "../notes.ts";
import { goneNotice, isAway, newsFor } from "../nurse-news.ts";
import { NURSE_STYLES, roundList } from "../nurse-page.ts";
import { renderPage } from "../page/page.ts";
import { tag } from "../page/parts.ts";
import type { Round, View } from "../view.ts";
import { dateWithoutYear, type PeriodView, rangeText } from "./period-view.ts";

const STYLES = `
.date { padding: 12px 13px; margin-top: 8px; border-radius: 10px; background: var(--accent-soft); min-height: 44px; }
.date.off { background: none; color: var(--muted); }
.date > span:not(.tag) { color: var(--muted); display: block; }
.date.off > span:not(.tag) { display: inline; }
details[open] { margin-bottom: 18px; }
@media print { details::details-content { content-visibility: visible; } details + details, details + p { margin-top: 12px; } }
`;

function dayOf(view: View, { id }: Nurse, round: Round | undefined): ComponentChild {
  const date = h("b", null, dateWithoutYear(view.day.date));
  const changed = newsFor(view, id).length > 0 && [" ", tag("warn", "Changed")];
  const idle = isAway(view, id) || (changed && !round) ? " · You are off" : " · No visits";
  if (!round?.itinerary.entries.length) return h("p", { class: "date off" }, date, h("span", null, idle), changed);
  const hours = round.shifts.map(({ shift }) => view.clock.span([shift.start, shift.end]));
  const note = clockNoteOf(view, round);
  return h(
    "details",
    { open: !!changed },
    h(
      "summary",
      { class: "date" },
      date,
      changed,
      h("span", null, [...hours, counted(round.stops.length, "visit")].join(", "), note && `. ${note}`),
    ),
    goneNotice(view, round),
    roundList(view, round),
  );
}

/** One nurse's days, for a phone: a line for each, which opens to the round. It names no other nurse's patient. */
export function nurseDaysPage({ period, days, roundsOf }: PeriodView, nurse: Nurse): string {
  const own = new Map(roundsOf(nurse.id).map(({ view, round }) => [view, round]));
  const total = (figure: "visitCount" | "workMinutes"): number =>
    sum([...own.values()], ({ totals }) => totals[figure]);
  const lead = [
    `${rangeText(period)}: ${counted(total("visitCount"), "visit")}, ${duration(total("workMinutes"))} of work.`,
    days.some(({ schedule }) => schedule.travelEstimated) && "Travel times are estimated.",
  ];
  return renderPage(
    {
      kind: "Your rounds",
      heading: nameOf(nurse),
      lead: lead.filter(Boolean).join(" "),
      styles: NURSE_STYLES + STYLES,
    },
    days.map((view) => dayOf(view, nurse, own.get(view))),
  );
}
