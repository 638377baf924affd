import { type ComponentChild, h } from "preact";
import { formatClock } from "../../model/clock-text.ts";
import { daysAfter } from "../../model/dates.ts";
import type { Patient } from "../../model/day.ts";
import { nameOf } from "../../model/display-text.ts";
import { groupBy } from "../../model/lists.ts";
import { clockFor, MINUTES_PER_DAY } from "../../model/time.ts";
import { renderPage } from "../page/page.ts";
import { isolated } from "../page/parts.ts";
import type { Stop } from "../stops.ts";
import type { Care, View } from "../view.ts";
import { dateWithoutYear, type PeriodView, rangeText } from "./period-view.ts";

/** Large type, for eyes that need it. */
const STYLES = `
body { font-size: 20px; }
body > header, main { max-width: 760px; }
main { margin-top: 16px; }
th, td { padding-block: 9px; }
tbody th { width: 40%; }
tbody tr:first-child { border-top: 0; }
td b { display: inline-block; min-width: 3.4em; }
@media print { body { font-size: 14pt; } th, td { padding-block: 5px; } }
`;

/** Nobody arrives to the minute. */
const ROUNDING_MINUTES = 5;

function callLine({ day }: View, call: Stop[]): ComponentChild {
  const [{ made, visit }] = call;
  const names = call.map(({ nurse }, at) => [at > 0 && " and ", isolated(nameOf(nurse))]);
  const wall = ROUNDING_MINUTES * Math.round(clockFor(day).toWall(made.start) / ROUNDING_MINUTES);
  const later = Math.floor(wall / MINUTES_PER_DAY);
  const remarks = [
    later > 0 && `on ${dateWithoutYear(daysAfter(day.date, later))}`,
    visit.callType && isolated(visit.callType),
  ];
  return h(
    "p",
    null,
    h("b", null, formatClock(wall % MINUTES_PER_DAY)),
    " ",
    names,
    remarks.map((remark) => remark && h("span", { class: "muted" }, " · ", remark)),
  );
}

function dayRow(view: View, care: Care | undefined): ComponentChild {
  const calls = groupBy(care?.stops ?? [], ({ made }) => made.start);
  const wanted = care?.calls.filter(({ visit }) => !view.past.calledOff.has(visit.id)) ?? [];
  const isOpen = (care?.stops.length ?? 0) < wanted.length;
  return h(
    "tr",
    null,
    h("th", { scope: "row" }, dateWithoutYear(view.day.date)),
    h(
      "td",
      null,
      [...calls.values()].map((call) => callLine(view, call)),
      isOpen && h("p", null, `${calls.size > 0 ? "Another" : "A"} visit is still being arranged.`),
      wanted.length === 0 && h("p", { class: "muted" }, "No visit"),
    ),
  );
}

/** Who is coming, to print for one patient. It has no notes, no phone numbers and nothing about other patients. */
export function patientPage({ period, days, weeks, careOf }: PeriodView, patient: Patient): string {
  const own = new Map(careOf(patient.id).map(({ view, care }) => [view, care]));
  return renderPage(
    {
      kind: weeks.size > 1 ? "Who is coming" : "Who is coming this week",
      heading: nameOf(patient),
      lead: `${rangeText(period)}. Your carer may come a little earlier or later.`,
      styles: STYLES,
    },
    h(
      "div",
      { class: "card" },
      h(
        "table",
        null,
        h(
          "tbody",
          null,
          days.map((view) => dayRow(view, own.get(view))),
        ),
      ),
    ),
  );
}
