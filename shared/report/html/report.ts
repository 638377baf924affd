import { type ComponentChild, h } from "preact";
import { hasPay } from "../../model/day.ts";
import { duration, figure, longDate, money } from "../../model/display-text.ts";
import type { InputProblem } from "../../model/errors.ts";
import { renderPage } from "../page/page.ts";
import { figures } from "../page/parts.ts";
import type { View } from "../view.ts";
import { attention } from "./attention.ts";
import { deviations } from "./deviations.ts";
import { objectives } from "./objectives.ts";
import { patients } from "./patients.ts";
import { pay } from "./pay.ts";
import { routes } from "./routes.ts";
import { runSheets } from "./run-sheets.ts";
import { REPORT_SCRIPT } from "./script.ts";
import { REPORT_STYLES } from "./styles.ts";
import { timeline } from "./timeline.ts";
import { workload } from "./workload.ts";

const SECTIONS = [
  { id: "timeline", title: "Timeline", render: timeline, needsVisits: true },
  { id: "routes", title: "Routes", render: routes, needsVisits: true },
  { id: "objectives", title: "Costs", render: objectives, needsVisits: false },
  { id: "patients", title: "Patients", render: patients, needsVisits: true },
  { id: "nurses", title: "Hours", render: workload, needsVisits: false },
  { id: "pay", title: "Pay", render: pay, needsVisits: true },
  { id: "deviations", title: "Deviations", render: deviations, needsVisits: true },
  { id: "sheets", title: "Run sheets", render: runSheets, needsVisits: true },
];

function navigation(sections: typeof SECTIONS): ComponentChild {
  const links = sections.map(({ id, title }) => h("a", { href: `#${id}` }, title));
  const label = "Find a nurse, patient or visit";
  const search = h("input", { type: "search", placeholder: label, "aria-label": label, dir: "auto", hidden: true });
  return h("nav", null, h("div", null, links), h("output", null), search);
}

function headline({ day, schedule, worked }: View): ComponentChild {
  const outOf = (part: number, whole: number): ComponentChild => [
    figure(part),
    h("span", { class: "aside" }, ` of ${figure(whole)}`),
  ];
  const faces: [string, string][] = day.weights.newFaces > 0 ? [["New faces", figure(schedule.terms.newFaces)]] : [];
  const cost: [string, string][] = hasPay(day) ? [["Pay", money(schedule.terms.pay)]] : [];
  return figures([
    ["Visits made", outOf(day.visits.length - schedule.unassigned.length, day.visits.length)],
    ["Nurses working", outOf(worked.length, day.nurses.length)],
    ["Paid travel", duration(schedule.terms.travel)],
    ["Waiting", duration(schedule.terms.waiting)],
    ["Overtime", duration(schedule.terms.overtime)],
    ["Visits early or late", duration(schedule.terms.visitTiming)],
    ...faces,
    ...cost,
  ]);
}

function timesNote({ day, schedule, clock }: View): string {
  const times = schedule.shifts.flatMap((shift) => [shift.start, shift.end]);
  const note = times.length > 0 ? clock.note([Math.min(...times), Math.max(...times)]) : "";
  return `Times are in ${day.timeZone}. ${note}`.trim();
}

/** The whole of `report.html`. */
export function reportHtml(view: View, warnings: InputProblem[]): string {
  const sections = SECTIONS.filter(
    ({ id, needsVisits }) => (!needsVisits || view.worked.length > 0) && (id !== "pay" || hasPay(view.day)),
  );
  return renderPage(
    {
      kind: "Schedule",
      heading: longDate(view.day.date),
      lead: timesNote(view),
      styles: REPORT_STYLES,
      script: REPORT_SCRIPT,
    },
    attention(view, warnings),
    headline(view),
    navigation(sections),
    sections.map(({ render }) => render(view)),
  );
}
