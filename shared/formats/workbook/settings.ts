import { TERMS, type Term } from "../../model/day.ts";
import { DEFAULT_WEIGHTS } from "../../model/defaults.ts";
import { lawsText } from "./break-lists.ts";
import { type Column, column } from "./column.ts";

const WEIGHED: Record<Term, string> = {
  travel: "an hour of paid travel",
  waiting: "an hour of waiting",
  overtime: "an hour of overtime",
  otherNurse: "an hour of visits by another nurse than a preferred one",
  visitTiming: "an hour of visits outside their preferred times",
  nurseTiming: "an hour of shifts and breaks outside their preferred times",
  overqualified: "an hour of visits by a nurse of a higher level than needed",
  unpaidTravel: "an hour of the unpaid commute on a first visit contract",
  worstVisitTiming: "an hour of the one visit that is furthest outside its preferred times",
  newFaces: "sending a patient one more nurse who is not among their Known nurses",
  imbalance: "an hour of visits above or below a nurse's fair share, which follows the contract minutes",
  pay: "one unit of money paid to the nurses",
};

function weightSetting(term: Term): Column {
  const words = term.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const [first, second] = [DEFAULT_WEIGHTS[1][term], DEFAULT_WEIGHTS[2][term]];
  const byVersion = first === second ? second : `${second}, or ${first} in version 1`;
  const help = `The cost of ${WEIGHED[term]}. Empty: ${term === "pay" ? "0.16 over the mean Hourly cost" : byVersion}.`;
  return column(`Weight ${words}`, "number", `weights.${term}`, [`weights ${words}`, `${words} weight`], help);
}

export const SETTINGS = [
  column("Date", "date", "date", ["day"], "The day to plan, as year-month-day."),
  column(
    "Until",
    "date",
    "until",
    ["last date"],
    "To plan several days: the last, up to 35 in all. Date is then the first.",
  ),
  column("Time zone", "text", "timeZone", ["zone"], "Such as Europe/Vienna or Asia/Tehran. Empty: UTC."),
  column(
    "Version",
    "number",
    "version",
    [],
    "1 or 2. With 2, a patient's calls do not overlap, and familiar faces and fair shares count, unless the settings below say otherwise. Empty: 1.",
  ),
  column(
    "Clinic latitude",
    "degrees",
    "point.lat",
    ["clinic lat"],
    "Where nurses on the clinic contract start and end.",
  ),
  column("Clinic longitude", "degrees", "point.lon", ["clinic lon", "clinic lng"], "In degrees east."),
  column("Clinic address", "address", "point.address", ["office address"], "With a map it stands for the coordinates."),
  column(
    "Clinic",
    "id",
    "clinic",
    ["clinic place"],
    "Only with a Places or Travel sheet: the id of the clinic's place.",
  ),
  column(
    "Max work minutes",
    "duration",
    "rules.maxWorkMinutes",
    ["max work", "rules max work minutes"],
    "The most that one nurse works, all shifts together. Empty: no limit.",
  ),
  column(
    "Break after minutes",
    "duration",
    "rules.breakAfterMinutes",
    ["break after", "rules break after minutes"],
    "One break, by this many minutes into a shift that is longer. Use only one of this, Break law and Breaks owed. All empty: no breaks.",
  ),
  column("Break law", "law", "law", [], `${lawsText()}. These are starting points, not legal advice.`),
  column(
    "Breaks owed",
    "breaks",
    "rules.breaks",
    ["rules breaks"],
    "Your own list: each break's minutes, and the minutes of work after which it is owed, such as 30 after 360, 15 after 540. To keep one from coming early, write 30 after 360 not before 120.",
  ),
  column(
    "Max stretch minutes",
    "duration",
    "rules.maxStretchMinutes",
    ["max stretch", "rules max stretch minutes"],
    "The longest that a nurse goes without a break or another rest, such as 360. Empty: the Break law's, or no limit.",
  ),
  column(
    "Max spread minutes",
    "duration",
    "rules.maxSpreadMinutes",
    ["max spread", "rules max spread minutes"],
    "The most from a nurse's first start to the last end. 780 leaves 11 hours of rest. Empty: no limit.",
  ),
  column(
    "Rest minutes",
    "duration",
    "rules.restMinutes",
    ["rules rest minutes", "daily rest"],
    "The least from a nurse's last end to the next day's first start, such as 660. It binds over several days, or with a history.",
  ),
  column(
    "Quiet minutes",
    "duration",
    "rules.quietMinutes",
    ["rules quiet minutes"],
    "When a plan is revised, no patient is told of a move by this many minutes or less. Empty: 10.",
  ),
  column(
    "One at a time",
    "yesNo",
    "rules.oneAtATime",
    ["one call at a time", "rules one at a time"],
    "yes if two visits of one patient must not overlap, unless the Links sheet joins them. Empty: yes, or no in version 1.",
  ),
  ...TERMS.map(weightSetting),
  column(
    "Exact spelling",
    "yesNo",
    "exactSpelling",
    [],
    "yes if skills or languages that differ only in capitals are different.",
  ),
  column(
    "Solver seconds",
    "number",
    "solver.seconds",
    ["seconds"],
    "How long to search. Empty: it grows with the day.",
  ),
  column("Solver seed", "number", "solver.seed", ["seed"], "Another whole number gives another search."),
  column("Staffing study", "yesNo", "staffing", ["staffing"], "For an upload: yes to also compare team sizes."),
  column("Staffing from", "number", "studies.staffing.nurses.0", [], "The smallest team to compare."),
  column("Staffing to", "number", "studies.staffing.nurses.1", [], "The largest team to compare."),
  column(
    "Trade-offs study",
    "yesNo",
    "studies.tradeoffs",
    ["trade-offs"],
    "For an upload: yes to also get schedules that favour the agency, the patients or the nurses.",
  ),
  column(
    "Seeds study",
    "number",
    "studies.seeds",
    ["seeds"],
    "For an upload: solve this many times side by side and keep the best.",
  ),
  column(
    "Replan run",
    "text",
    "replan.run",
    [],
    "For an upload: the earlier run whose schedule is under way. Empty: the last one of this file.",
  ),
  column("Replan now", "time", "replan.now", [], "What has started by this time stays as it was."),
  column("Replan absent", "ids", "replan.absent", [], "Nurses who start nothing more, by id or name."),
  column("Replan back", "ids", "replan.back", [], "Nurses who were absent and can work again."),
  column(
    "Replan actual",
    "ids",
    "replan.actual",
    ["replan actuals"],
    "Visits as they went, such as Gruber=9:00-10:15; Huber@12:00=12:20. A time after @ picks one of a patient's calls.",
  ),
  column(
    "Replan late",
    "ids",
    "replan.late",
    [],
    "Nurses who are behind, such as Anna=20. Clear it for the next re-plan, or it counts again.",
  ),
  column("Replan missed", "ids", "replan.missed", [], "Visits at which nobody answered, by id or patient."),
  column("Replan cancel", "ids", "replan.cancel", ["replan cancelled"], "Visits that are cancelled, by id or patient."),
  column("Replan change weight", "number", "replan.changeWeight", [], "Higher keeps more of the earlier schedule."),
];

export const SETTINGS_HEADER = ["Setting", "Value", "Meaning"];
