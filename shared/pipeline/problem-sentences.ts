import { figure } from "../model/display-text.ts";
import { fileError, type InputError } from "../model/errors.ts";
import { LIMITS, SIZE_LIMIT_TEXT } from "../model/limits.ts";
import type { Location } from "../model/location.ts";
import { PLAN_FOR_DAY } from "../model/parse-day.ts";
import type { ProblemCode } from "../model/problem-codes.ts";
import { MOST_ROWS } from "../planning/staffing/sizes.ts";
import { TASK_PREFIXES } from "./keys.ts";

const COPY_THE_RUN = "Copy the run from the email that announced the earlier schedule.";

/** All that a notification says of a problem. No sentence takes an argument, so none can quote the file. */
export const SENTENCES: Record<ProblemCode, string> = {
  "file-absent": `The file is not in the bucket under ${TASK_PREFIXES.join(" or ")}. It may have been deleted before it could be read.`,
  "file-withdrawn":
    "This version of the file was deleted before it was solved. If an earlier one is to count, upload that one again.",
  "file-empty": "The file is empty.",
  "file-too-large": `The file is too large. The limit is ${SIZE_LIMIT_TEXT}, also for what an archive unpacks to.`,
  "file-damaged": "The file is damaged or cut off. Save it again.",
  "file-protected": "The archive has a password. Save it without one.",
  "file-format":
    "This kind of file is not a day. Upload an .xlsx workbook without a password, a zip of CSV files, or JSON.",
  "file-encoding": "This cannot be read as text. Save it as UTF-8.",
  "schedule-for-day":
    "This is a schedule that does not say which upload it came from. Upload the day's file, and edit the schedule that comes of it.",
  "json-syntax": "This is not valid JSON.",
  "too-many": `There is more here than the limits allow. A day has at most ${figure(LIMITS.visits)} visits, ${LIMITS.nurses} nurses and ${LIMITS.modes} travel modes, and a period ${figure(LIMITS.periodVisits)} visits.`,

  "sheet-missing": "This sheet, or the CSV file of its name, is missing.",
  "sheet-empty": "The sheet is empty.",
  "header-missing": "No header row was found. Start from the template's.",
  "column-missing": "This column is missing. Check the spelling of the headers.",
  "column-unknown":
    "This column holds times or days, but its header is not known. Call it Start or Date, or delete it.",
  "column-matters":
    "This column may change the plan, and is not understood. Delete it, or have the stack's columns say what it is.",
  "day-columns": "Columns for the days of the week may hold only ticks, such as x. Write a row for each other time.",
  "value-unknown": "This could mean more than one thing. Reword it, or have the stack's values say what it means.",
  "row-spans-days": "This row speaks of days that it does not name. Write a row for each day.",
  "no-length": "This call has no length. Give its end or its minutes.",
  "map-missing":
    "There is an address but no coordinates, and no map to find them on. Add Latitude and Longitude, or ask for a map to be set up.",
  "map-too-slow":
    "The map did not give the road times in time. Look for a place far from the others, or upload the file as homerounds convert writes it with --map.",
  "address-unknown": "This address is not on the map. Check its spelling, or give its coordinates.",
  "address-ambiguous": "This address is on the map more than once. Add its town or postcode.",
  "off-the-map": "No road of the map is near this place. Check its coordinates.",
  "outside-the-area":
    "This place lies outside the area of the map. Check it, or ask for the map to be built again around it.",
  "csv-quotes": "A quotation mark is not closed, or one inside a field is not doubled.",
  "csv-extra-field": "This row has a field too many. Put quotes around a value with the separator in it.",
  "setting-unknown": "This setting is not known. Check its spelling.",
  "rows-disagree": "This differs from another row about the same id. Make them agree, or leave one empty.",
  "dates-disagree": "This date differs from the file's first. For several days, give the setting Until.",

  required: "Required, but missing.",
  "given-twice": "This is given twice. Keep one.",
  "field-unknown": "This field is not known. Check its spelling.",
  "wrong-type": "This is the wrong kind of value for the field.",
  "not-a-number": "Must be a number.",
  "not-a-whole-number": "Must be a whole number.",
  "not-a-duration": "Must be a length of time, such as 30 or 1:30.",
  "not-a-time": "Must be a time such as 08:30, within two weeks of the day's start.",
  "not-a-window": "Must be a window of two times, such as 8:00-9:30.",
  "not-breaks": "Must be a list of breaks, such as 30 after 360, 15 after 540.",
  "not-a-date": "Must be the day to plan, written as year-month-day.",
  "not-a-zone": "Must be a time zone, such as Europe/Vienna.",
  "not-an-id": "Must be an id: short text on one line, or a whole number. In a spreadsheet, format the cell as text.",
  "not-text": "Must be text. In a spreadsheet, format the cell as text and type it again.",
  "not-yes-or-no": "Must be yes or no; in JSON, true or false.",
  "not-a-choice": "This is not one of the field's choices.",
  negative: "Must not be negative.",
  "too-small": "This is empty, or too small for the field.",
  "too-large": "This is too large or too long for the field.",
  "ends-reversed": "This ends before it starts.",

  "id-duplicate": "An earlier entry has this id too.",
  "id-unknown": "The day has nobody and nothing with this id or name. Check its spelling.",
  "clinic-missing": "The clinic must be given, since a nurse has the clinic contract.",
  "home-missing": "A nurse on the home contract needs a home.",
  "link-to-itself": "A visit cannot be linked to itself. Two nurses need two visits.",
  "too-many-for-patient": `This patient has more than ${LIMITS.visitsPerPatient} visits. Give each person an id of their own.`,
  "two-break-rules": "There are two rules for breaks here. Keep one.",
  "breaks-out-of-order": "List the breaks by rising time worked.",
  "appointments-clash": "This appointment overlaps another of the nurse's, or cannot be reached from it in time.",
  "mode-unknown": "This travel mode is not known. Use car, bike, walk or transit, or give its travel times.",
  "coordinates-missing": "Both latitude and longitude are needed here.",
  "coordinates-swapped": "This place is far from the others: its latitude and longitude look swapped.",
  "travel-shape": "Travel needs one row and one column for each place.",
  "travel-missing": "The minutes between two places are missing.",
  "travel-minutes": "Must be the minutes of travel from 0 up, or say that there is no way.",
  "more-in-travel": "More of these travel times may be wrong than are listed.",

  "period-too-long": `A period has at most ${LIMITS.days} days. Upload it in parts.`,
  "not-a-day": "Must be a day of the week, such as Mon, or a date written as year-month-day.",
  "outside-period": "This date is outside the period.",
  "until-missing": "Choosing a visit's days needs a period. Give its last date as the setting Until.",
  "frequency-unmet": "The visit's days do not allow it so often, or so far apart. Linked visits get the same days.",
  "not-for-period": "A re-plan or a study is for one day. Ask for it in that day's own day.json.",
  "plan-for-day": PLAN_FOR_DAY,
  "period-for-day": "This is a period, where one day is needed.",

  "run-unknown": `There is no such run, or its results have expired. ${COPY_THE_RUN}`,
  "run-without-schedule": `That run has no schedule. ${COPY_THE_RUN}`,
  "run-of-other-date": "That run is for another date than this day.",
  "started-visit-changed": "A visit that has started is gone, or is for another patient now. Put it back as it was.",
  "started-shift-removed": "A nurse or shift that has started is gone. Keep it, and name the nurse as absent.",
  "name-ambiguous": "This name fits more than one nurse or visit. Give the whole name, the time or the id.",
  "not-a-fact": "Write a visit as it went like Gruber=9:00-10:15, and a delay like Anna=20.",
  "fact-impossible": "This cannot have happened, such as an end before its start, or a start after the re-plan's time.",
  "past-breaks-rule": "What has already happened breaks a rule of the changed day. Change the day to allow it.",
  "link-cannot-be-kept": "A visit of this link has started, and the link cannot be kept. Remove or loosen it.",

  "schedule-unreadable": "Something in the edited schedule cannot be read.",
  "schedule-breaks-rule":
    "The edited schedule breaks a rule. Mend it, or to publish it all the same, name the file like schedule.force.xlsx.",
  "schedule-outdated": "The plan has changed since this schedule was made. Edit the newer one.",
  "schedule-day-gone": "The day that this schedule was made from is no longer in the inbox. Upload it again.",

  "plan-unknown": `This folder of the inbox has no plan to change. ${COPY_THE_RUN}`,
  "plan-outdated": "That plan's file has been uploaded and planned again since. Name the newer run.",
  "nothing-asked": "The file asks for no change.",
  "cell-unused": "This row's change takes nothing in this column. Clear the cell.",
  "revised-since": "The plan has been revised again since. Read the latest revision, and name its run.",
  "cannot-undo":
    "Undo stands alone in its file, needs an earlier revision, and cannot take back a visit whose time has come.",
  "cannot-revise": "This does not fit the plan's days, or how far they have come. Give now with its date.",
  "day-breaks-plan": "With this day, the period's plan would break a rule. Upload the changed period.",

  "staffing-without-nurses": "The day has no nurse to keep or to copy.",
  "staffing-range": `A study covers at most ${MOST_ROWS} team sizes, the smallest first.`,
  "seeds-in-replan": "Seeds solve the day afresh, which would undo what has started. Leave them out when re-planning.",
  "scenario-failed": "It failed, and is missing from the results.",
  "scenario-cut-short": "The solver failed early. Its schedule keeps every rule, but may be far from the best.",
  "studies-failed": "They failed. The function's log has the cause.",
  other: "The details are in the run's folder.",
};

/** For a problem whose sentence says all. */
export function refused(code: ProblemCode, at?: Location): InputError {
  return fileError(code, SENTENCES[code], at);
}
