import { h } from "preact";
import { calendarKeysOf, digest, keyName } from "../../model/calendar-keys.ts";
import { type Day, placesUsed } from "../../model/day.ts";
import { longDate } from "../../model/display-text.ts";
import { byId } from "../../model/lists.ts";
import { heritageSchema, parsePlan } from "../../model/parse-plan.ts";
import { withAttemptsAsVisits } from "../../model/plan.ts";
import { renderPage } from "../page/page.ts";
import { notice } from "../page/parts.ts";
import type { View } from "../view.ts";
import { type BoardData, DATA_ID } from "./data.ts";
import { periodPart } from "./period-part.ts";
import { boardScript } from "./script.ts";
import { BOARD_STYLES } from "./styles.ts";

/** Of travel times as text. More would strain a browser, and the function that writes the page. */
const MOST_TRAVEL_CHARACTERS = 40e6;

/** The day without what no schedule of it can use. Undefined if it is still too large. */
function neededOf(whole: Day): Day | undefined {
  const { replan: _replan, studies: _studies, ...day } = whole;
  const visited = new Set(day.visits.map(({ patient }) => patient));
  day.patients = day.patients.filter(({ id }) => visited.has(id));
  const used = placesUsed(day);
  const kept = [...day.places.keys()].filter((at) => used.has(day.places[at].id));
  const matrices = Object.entries(day.travel).filter(([mode]) => day.nurses.some((nurse) => nurse.mode === mode));
  const rowOf = (row: (number | null)[] = []): (number | null)[] => kept.map((to) => row[to]);
  const sampled = matrices.map(([, matrix]) => rowOf(matrix[kept[kept.length >> 1]]));
  if (JSON.stringify(sampled).length * kept.length > MOST_TRAVEL_CHARACTERS) return undefined;
  const travel = matrices.map(([mode, matrix]) => [mode, kept.map((from) => rowOf(matrix[from]))]);
  return { ...day, places: kept.map((at) => day.places[at]), travel: Object.fromEntries(travel) };
}

function dataOf({ schedule, findings, day: own, partOf }: View, day: Day, period: BoardData["period"]): BoardData {
  const plan = parsePlan({ shifts: schedule.shifts.map(withAttemptsAsVisits) });
  const heritage = heritageSchema.parse(schedule);
  const unmade = [...findings.leftOut, ...findings.calledOff];
  const patients = byId((partOf?.period ?? own).patients);
  const people = calendarKeysOf({ ...day, date: "", patients: [] });
  return {
    day,
    period,
    plan,
    heritage,
    notes: unmade.map(({ visit, detail, remedies }) => [visit, [detail, ...remedies]]),
    key: digest(own.visits, plan, heritage).slice(0, 24),
    team: day.nurses.map(({ id }) => digest(id, people[keyName("nurse", id)]).slice(0, 8)),
    sharedIds: day.nurses.flatMap(({ id }) => (patients.has(id) ? id : [])),
  };
}

/** The whole of `board.html`. */
export async function boardHtml(view: View): Promise<string> {
  const page = { kind: "Board", heading: longDate(view.day.date) };
  const part = view.partOf && periodPart(view.day, view.partOf.period, view.partOf.result);
  const day = neededOf(part?.day ?? view.day);
  if (!day) {
    const advice = "Move visits in schedule.xlsx instead.";
    return renderPage(page, notice("warn", "This day has too many travel times for a board", h("p", null, advice)));
  }
  // Without a `<`, no text of the user's can end the element.
  const json = JSON.stringify(dataOf(view, day, part?.period)).replaceAll("<", "\\u003c");
  return renderPage(
    { ...page, styles: BOARD_STYLES, script: await boardScript() },
    h("noscript", null, "The board needs JavaScript. The report and schedule.xlsx do not."),
    h("div", { id: "board" }),
    h("script", { id: DATA_ID, type: "application/json", dangerouslySetInnerHTML: { __html: json } }),
  );
}
