import { type ComponentChild, h } from "preact";
import type { Drawing } from "../../maps/drawing.ts";
import { hasPay } from "../../model/day.ts";
import { figure, longDate } from "../../model/display-text.ts";
import type { InputProblem } from "../../model/errors.ts";
import { keyFigureRows, keyFiguresOf } from "../key-figures.ts";
import { renderPage } from "../page/page.ts";
import { figures } from "../page/parts.ts";
import { historyText, zoneText } from "../plan-sentences.ts";
import { FOR_THOSE_WHO_ASK } from "../score-text.ts";
import type { View } from "../view.ts";
import { attention } from "./attention.ts";
import { patients } from "./patients.ts";
import { pay } from "./pay.ts";
import { rotaSection } from "./rota.ts";
import { routes } from "./routes.ts";
import { runSheets } from "./run-sheets.ts";
import { score } from "./score.ts";
import { REPORT_SCRIPT } from "./script.ts";
import { REPORT_STYLES } from "./styles.ts";
import { timeline } from "./timeline.ts";
import { unmetWishes } from "./wishes.ts";
import { workload } from "./workload.ts";

interface Section {
  id: string;
  title: string;
  render(view: View, drawing?: Drawing): ComponentChild;
  needsVisits: boolean;
}

const SECTIONS: Section[] = [
  { id: "timeline", title: "Timeline", render: timeline, needsVisits: true },
  { id: "routes", title: "Routes", render: routes, needsVisits: true },
  { id: "patients", title: "Patients", render: patients, needsVisits: true },
  { id: "nurses", title: "Hours", render: workload, needsVisits: false },
  { id: "pay", title: "Pay", render: pay, needsVisits: true },
  { id: "wishes", title: "Wishes", render: unmetWishes, needsVisits: true },
  { id: "sheets", title: "Run sheets", render: runSheets, needsVisits: true },
  { id: "score", title: FOR_THOSE_WHO_ASK, render: score, needsVisits: false },
];

function navigation(sections: Section[]): ComponentChild {
  const links = sections.map(({ id, title }) => h("a", { href: `#${id}` }, title));
  const label = "Find a nurse, patient or visit";
  const search = h("input", { type: "search", placeholder: label, "aria-label": label, dir: "auto", hidden: true });
  return h("nav", null, h("div", null, links), h("output", null), search);
}

function headline({ day, schedule, worked }: View): ComponentChild {
  const working: [string, string] = ["Nurses working", `${figure(worked.length)} of ${figure(day.nurses.length)}`];
  return figures([...keyFigureRows(keyFiguresOf(day, schedule)), working]);
}

/** The whole of `report.html`. */
export function reportHtml(view: View, warnings: InputProblem[], drawing?: Drawing): string {
  const sections = SECTIONS.filter(
    ({ id, needsVisits }) => (!needsVisits || view.worked.length > 0) && (id !== "pay" || hasPay(view.day)),
  );
  return renderPage(
    {
      kind: "Schedule",
      heading: longDate(view.day.date),
      lead: `${zoneText(view)} ${historyText(view.schedule)}`.trim(),
      styles: REPORT_STYLES,
      script: REPORT_SCRIPT,
    },
    attention(view, warnings, rotaSection(view)),
    headline(view),
    navigation(sections),
    sections.map(({ render }) => render(view, drawing)),
  );
}
