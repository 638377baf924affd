import { type ComponentChild, h } from "preact";
import { PlainWording } from "../../checker/plain-wording.ts";
import type { Patient } from "../../model/day.ts";
import { counted, duration, figure, isolatedText, longDate, nameOf } from "../../model/display-text.ts";
import type { InputProblem } from "../../model/errors.ts";
import { byId, groupBy } from "../../model/lists.ts";
import type { PeriodNurse } from "../../model/period.ts";
import type { WeekTotals } from "../../model/period-result.ts";
import type { Effect } from "../../model/revision.ts";
import { type BrokenRule, leftOutOf, type PatientTotals } from "../../model/schedule.ts";
import { ROTA_HEADING } from "../against-rota.ts";
import { inferredNote } from "../contract-text.ts";
import { effectTexts } from "../effect-text.ts";
import { inputWarnings, stoppedEarly, whoMustBeTold } from "../html/attention.ts";
import { sideBySide } from "../html/rota.ts";
import { keyFigureRows } from "../key-figures.ts";
import { isAway } from "../nurse-news.ts";
import { renderPage } from "../page/page.ts";
import { brokenRules, type Column, card, figures, isolated, list, notice, section, table, tag } from "../page/parts.ts";
import { adviceOn } from "../plain-findings.ts";
import { historyText } from "../plan-sentences.ts";
import type { View } from "../view.ts";
import { againstContract, periodFigures, rotaRows } from "./figures.ts";
import { dayFolder, type PeriodView, rangeText, shortDate } from "./period-view.ts";
import { periodNotices } from "./to-tell.ts";

const STYLES = `
main { margin-top: 18px; }
@media screen { .notice .scroll { max-height: 320px; overflow-y: auto; } }
.aside { color: var(--muted); font-weight: 400; }
.versus { max-width: 520px; }
.week td, .week th { padding-right: 10px; }
.week td { white-space: nowrap; font-size: 13.5px; }
.week small { display: block; color: var(--muted); }
.card h3 { margin-bottom: 6px; }
@page { size: landscape; }
`;

/** By id: the name of a person's own page. */
export interface PageNames {
  nurses: Map<string, string>;
  patients: Map<string, string>;
}

function link(path: string, ...text: ComponentChild[]): ComponentChild {
  return h("a", { href: path.split("/").map(encodeURIComponent).join("/") }, text);
}

function dayLink({ day: { date } }: View): ComponentChild {
  return link(`${dayFolder(date)}report.html`, shortDate(date));
}

function missed({ days }: PeriodView): ComponentChild {
  const lines = days.flatMap(({ day, findings }) =>
    findings.calledOff.flatMap(({ reason, detail }) =>
      reason === "missed" ? `${shortDate(day.date)}: ${detail}` : [],
    ),
  );
  return (
    lines.length > 0 && notice("bad", `${counted(lines.length, "visit")} missed: check on the patient`, list(lines))
  );
}

function brokenOn({ days }: PeriodView): BrokenRule[] {
  return days.flatMap(({ day, findings: { faults, happened } }) =>
    [...faults, ...happened].map((fault) => ({ ...fault, message: `${shortDate(day.date)}: ${fault.message}` })),
  );
}

function leftOut({ leftOut: entries, result }: PeriodView): ComponentChild {
  if (entries.length === 0)
    return notice(
      "good",
      `Every visit ${result.totals.visitsLeftOut > 0 ? "that is not cancelled or missed " : ""}is made`,
    );
  const items = entries.map(({ view, entry }) =>
    h(
      "li",
      null,
      dayLink(view),
      ": ",
      h("b", null, view.say.visit(entry.visit)),
      ". ",
      entry.detail,
      adviceOn(entry)
        .slice(0, 1)
        .map((remedy) => [" ", h("i", null, remedy)]),
    ),
  );
  return notice(
    "bad",
    `${counted(entries.length, "visit")} left out`,
    h("div", { class: "scroll" }, h("ul", null, items)),
  );
}

function daysSection({ days }: PeriodView): ComponentChild {
  const columns: Column<View>[] = [
    { title: "Day", cell: dayLink },
    {
      title: "Visits made",
      numeric: true,
      cell: ({ day, schedule }) => figure(day.visits.length - schedule.unassigned.length),
    },
    {
      title: "Left out",
      numeric: true,
      cell: ({ schedule }) => (leftOutOf(schedule).length > 0 ? tag("bad", figure(leftOutOf(schedule).length)) : "0"),
    },
    { title: "Nurses working", numeric: true, cell: ({ worked }) => figure(worked.length) },
    { title: "Driving", numeric: true, cell: ({ schedule }) => duration(schedule.terms.travel) },
    { title: "To move visits", numeric: true, cell: ({ day }) => link(`${dayFolder(day.date)}board.html`, "Board") },
  ];
  return section(
    "days",
    "Days",
    "Each day has its own report, with the timeline, the routes and the run sheets.",
    card(table(columns, days)),
  );
}

function workday(view: View, nurse: string): ComponentChild {
  const round = view.rounds.find((each) => each.nurse.id === nurse);
  if (!round?.shifts.length)
    return h(
      "span",
      { class: "muted" },
      isAway(view, nurse) ? "away" : round && round.nurse.maxWorkMinutes !== 0 ? "free" : "off",
    );
  return [
    round.shifts.map(({ shift }) => h("div", null, view.clock.span([shift.start, shift.end]))),
    h("small", null, counted(round.stops.length, "visit")),
  ];
}

function weekTable({ period, result }: PeriodView, days: View[], week: number, names: PageNames): ComponentChild {
  const totals = new Map(result.totals.nurses.map(({ nurse, weeks }) => [nurse, weeks[week]]));
  const totalsOf = ({ id }: PeriodNurse): WeekTotals => totals.get(id) as WeekTotals;
  const worked = (nurse: PeriodNurse): ComponentChild => {
    const { workMinutes, earlierMinutes } = totalsOf(nurse);
    return [duration(workMinutes), earlierMinutes > 0 && h("small", null, `and ${duration(earlierMinutes)} before`)];
  };
  const contract = (nurse: PeriodNurse): ComponentChild => {
    const standing = againstContract(nurse, totalsOf(nurse));
    return (
      standing && [
        duration(nurse.weeklyContractMinutes ?? 0),
        nurse.contractInferred && h("small", null, "inferred"),
        h("small", null, standing.endsWith("over") ? tag("warn", standing) : standing),
      ]
    );
  };
  const columns: Column<PeriodNurse>[] = [
    { title: "Nurse", cell: (nurse) => link(`nurses/${names.nurses.get(nurse.id)}.html`, isolated(nameOf(nurse))) },
    ...days.map((view) => ({
      title: shortDate(view.day.date),
      numeric: true,
      cell: ({ id }: PeriodNurse) => workday(view, id),
    })),
    { title: "Worked", numeric: true, cell: worked },
  ];
  const hasContracts = period.nurses.some(({ weeklyContractMinutes }) => weeklyContractMinutes !== undefined);
  if (hasContracts) columns.push({ title: "Contract", numeric: true, cell: contract });
  return h("div", { class: "week" }, table(columns, period.nurses));
}

function nursesSection(view: PeriodView, names: PageNames): ComponentChild {
  const weeks = [...view.weeks].map(([monday, days], week) =>
    card(view.weeks.size > 1 && h("h3", null, `Week of ${longDate(monday)}`), weekTable(view, days, week, names)),
  );
  return section(
    "nurses",
    "Nurses by day",
    `A name leads to that nurse’s page for the phone. Free means available, and without visits.${inferredNote(view.period)}`,
    weeks,
  );
}

function patientsSection(view: PeriodView, names: PageNames): ComponentChild {
  const patients = byId(view.period.patients);
  const whoComes = ({ patient }: PatientTotals): ComponentChild => {
    const stops = view.careOf(patient).flatMap(({ care }) => care.stops);
    const byNurse = [...groupBy(stops, ({ nurse }) => nurse.id).values()].sort((a, b) => b.length - a.length);
    return byNurse.map((own, at) => [
      at > 0 && ", ",
      isolated(nameOf(own[0].nurse)),
      h("span", { class: "muted" }, `\u00a0(${own.length})`),
    ]);
  };
  const columns: Column<PatientTotals>[] = [
    {
      title: "Patient",
      cell: ({ patient }) =>
        link(`patients/${names.patients.get(patient)}.html`, isolated(nameOf(patients.get(patient) as Patient))),
    },
    { title: "Visits", numeric: true, cell: ({ visitCount }) => figure(visitCount) },
    { title: "Carers", numeric: true, cell: ({ nurses }) => figure(nurses.length) },
    { title: "New to them", numeric: true, cell: (totals) => figure(view.strangersTo(totals).length) },
    { title: "Who comes, and how often", cell: whoComes },
  ];
  const rows = view.result.totals.patients.toSorted((a, b) => b.nurses.length - a.nurses.length);
  return section(
    "patients",
    "Carers per patient",
    "Those who see the most come first. A name leads to the page to print for them.",
    card(table(columns, rows)),
  );
}

/** The whole of a period's `report.html`. */
export function periodPage(view: PeriodView, warnings: InputProblem[], names: PageNames, effects?: Effect[]): string {
  const { period, result, days } = view;
  const moved = effectTexts(period, effects).map((lines) =>
    h(
      "li",
      null,
      lines.map((line) => h("p", null, line)),
    ),
  );
  const rota = rotaRows(period, result);
  const lead = [
    `Times are in ${period.timeZone}.`,
    days.some(({ schedule }) => schedule.travelEstimated) && "Travel times are estimated from coordinates.",
    historyText(result),
  ];
  return renderPage(
    { kind: "Plan", heading: rangeText(period), lead: lead.filter(Boolean).join(" "), styles: STYLES },
    stoppedEarly(result),
    missed(view),
    leftOut(view),
    brokenRules("bad", "Rules that are broken", brokenOn(view)),
    moved.length > 0 && notice("warn", "What the last revision had to move", h("ul", null, moved)),
    !!result.revision && whoMustBeTold(`Revision ${result.revision}`, periodNotices(view)),
    warnings.length > 0 && inputWarnings({ day: period, say: new PlainWording(period, isolatedText) }, warnings),
    figures(keyFigureRows(periodFigures(period, result.totals))),
    rota.length > 0 &&
      section("rota", ROTA_HEADING, "Each day’s report lists its changes.", card(sideBySide({ rows: rota }))),
    daysSection(view),
    nursesSection(view, names),
    patientsSection(view, names),
  );
}
