import { type ComponentChild, h } from "preact";
import type { Day, Term } from "../../model/day.ts";
import { counted, duration, figure, longDate, money } from "../../model/display-text.ts";
import { GROUPS, type Group } from "../../planning/tradeoffs/groups.ts";
import type { TradeoffPoint, TradeoffStudy } from "../../planning/tradeoffs/tradeoff-study.ts";
import { inferredNote } from "../contract-text.ts";
import { renderPage } from "../page/page.ts";
import { type Column, card, notice, section, table } from "../page/parts.ts";
import { TERM_NAMES, termsShown, termText } from "../term-names.ts";
import { columns, failureNotice, pointFolder, proofTag, reportLink } from "./parts.ts";
import { scatterPlot } from "./plots.ts";
import { GROUP_NAMES, pointLetter } from "./study-sentences.ts";
import { STUDY_STYLES } from "./styles.ts";

type Lettered = TradeoffPoint & { letter: string };

const PAIRS: [Group, Group][] = [
  ["agency", "patients"],
  ["agency", "nurses"],
  ["patients", "nurses"],
];

function plots(points: Lettered[]): ComponentChild {
  const cards = PAIRS.map(([across, up]) =>
    scatterPlot(
      `${GROUP_NAMES[across]} and ${up}`,
      `${GROUP_NAMES[across]}, minutes`,
      `${GROUP_NAMES[up]}, minutes`,
      points.map(({ letter, minutes }) => ({ letter, x: minutes[across], y: minutes[up] })),
    ),
  );
  const faces = points.flatMap(({ letter, minutes, newFaces }) =>
    newFaces === undefined ? [] : { letter, x: minutes.agency, y: newFaces },
  );
  if (faces.length > 0) cards.push(scatterPlot("Agency and new faces", "Agency, minutes", "New faces", faces));
  const lead = "Down and to the left is better. A schedule that is behind in one plot is ahead in another.";
  return section("plots", "Who gains and who pays", lead, columns(cards));
}

function choices(day: Day, points: Lettered[], { failed }: TradeoffStudy): ComponentChild {
  const leftOut = points[0].schedule.unassigned.length;
  const faces: Column<Lettered> = { title: "New faces", numeric: true, cell: ({ newFaces }) => newFaces };
  const pay: Column<Lettered> = { title: "Pay", numeric: true, cell: ({ schedule }) => money(schedule.terms.pay) };
  const choiceColumns: Column<Lettered>[] = [
    { title: "Schedule", cell: ({ letter, label }) => reportLink(pointFolder(letter), `${letter}. ${label}`) },
    ...GROUPS.map((group) => ({
      title: GROUP_NAMES[group],
      numeric: true,
      cell: ({ minutes }: Lettered) => duration(minutes[group]),
    })),
    ...(points[0].newFaces === undefined ? [] : [faces]),
    ...(points[0].pay === undefined ? [] : [pay]),
    { title: "The trade", cell: ({ sentence, schedule }) => [sentence, " ", proofTag(schedule.status === "optimal")] },
  ];
  return section(
    "choices",
    "The choices",
    "The agency bears travel, waiting and overtime; patients, visits at other times or by other nurses than they " +
      "prefer; nurses, unwanted hours, work below their level and unpaid commuting" +
      `${day.weights.imbalance > 0 ? ", and uneven shares" : ""}. ` +
      `Proved means the best for its weights.${inferredNote(day)}`,
    failureNotice(failed),
    leftOut > 0 &&
      notice(
        "warn",
        `Schedule A leaves out ${counted(leftOut, "visit")}`,
        h("p", null, "Every schedule here leaves out the same total priority. Weights cannot change that."),
      ),
    card(table(choiceColumns, points)),
  );
}

function termTable(day: Day, points: Lettered[], cell: (point: Lettered, term: Term) => string): ComponentChild {
  const termColumns: Column<Term>[] = [
    { title: "Term", cell: (term) => TERM_NAMES[term] },
    ...points.map((point) => ({ title: point.letter, numeric: true, cell: (term: Term) => cell(point, term) })),
  ];
  return card(table(termColumns, termsShown(day.weights)));
}

export function tradeoffsPage(day: Day, study: TradeoffStudy): string {
  const points = study.points.map((point, position) => ({ ...point, letter: pointLetter(position) }));
  const lead = `${counted(points.length, "way")} to schedule ${counted(day.visits.length, "visit")}.`;
  return renderPage(
    {
      kind: "Trade-offs",
      heading: longDate(day.date),
      lead: points.length > 1 ? `${lead} None is better than another for everyone.` : lead,
      styles: STUDY_STYLES,
    },
    choices(day, points, study),
    points.length > 1 && plots(points),
    section(
      "terms",
      "Term by term",
      null,
      termTable(day, points, ({ schedule }, term) => termText(term, schedule.terms[term])),
    ),
    section(
      "weights",
      "The weights behind each schedule",
      "To plan future days in the same spirit, copy a column into the day’s weights.",
      termTable(day, points, ({ weights }, term) => figure(weights[term], 6)),
    ),
  );
}
