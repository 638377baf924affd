import { type Column, column, knownAs, required } from "./column.ts";

/** A window is two columns, or one with text such as 8:00-9:30, which only the first two names can head. */
function windowColumns(names: string[], field: string, fromHelp: string, toHelp: string): Column[] {
  const end = (index: number, words: string[], help: string): Column => {
    const [header, ...aliases] = names.flatMap((name) => words.map((word) => `${name} ${word}`));
    return column(header, "time", `${field}.${index}`, aliases, help);
  };
  return [
    end(0, ["from", "start"], fromHelp),
    end(1, ["to", "until", "end"], toHelp),
    column(names[0], "window", field, names.slice(1, 2)),
  ];
}

function pointColumns(whose: string, prefixes: string[]): Column[] {
  const aliases = (words: string[]): string[] => prefixes.flatMap((prefix) => words.map((word) => `${prefix} ${word}`));
  return [
    column(
      "Latitude",
      "degrees",
      "point.lat",
      aliases(["latitude", "lat"]),
      `Of ${whose}, in degrees north, such as 48.2082.`,
    ),
    column(
      "Longitude",
      "degrees",
      "point.lon",
      aliases(["longitude", "lon", "lng", "long"]),
      `Of ${whose}, in degrees east, such as 16.3738.`,
    ),
  ];
}

const PATIENT_DETAILS = [
  column(
    "Name",
    "text",
    "person.name",
    ["patient name", "client name", "full name"],
    "The patient's name, for run sheets. It stays out of logs and emails.",
  ),
  column(
    "Address",
    "address",
    "person.address",
    ["patient address", "client address"],
    "For the nurse. With a map it also stands for the coordinates.",
  ),
  column("Phone", "note", "person.phone", ["patient phone", "client phone"], "For the nurse to ring."),
  column("Patient notes", "note", "person.notes", ["client notes"], "What the nurse should know at every visit."),
  ...pointColumns("the patient's door", ["", "patient"]),
  column(
    "Place",
    "id",
    "person.place",
    ["place id"],
    "Only with a Places or Travel sheet: the id of the patient's place. Empty: the patient's id.",
  ),
  column(
    "Languages",
    "ids",
    "person.languages",
    ["language", "patient language", "patient languages", "languages spoken"],
    "The nurse must speak one of these, such as de, tr. Empty: any.",
  ),
  column(
    "Refuses",
    "ids",
    "person.refuses",
    ["refuses nurses", "refused nurses"],
    "Ids of nurses whom the patient does not accept.",
  ),
  column(
    "Known nurses",
    "ids",
    "person.knownNurses",
    ["known nurse", "known carers"],
    "Ids of those on the Nurses sheet whom the patient already knows, such as n1, n2. Any other nurse is a new face.",
  ),
];

const PLACE_WORDS = "clinic, home, or the id of a patient or another place";

const SHIFT_DETAILS = [
  ...windowColumns(
    ["Available", "Availability", "Shift", "Work", ""],
    "shift.available",
    "The shift cannot start earlier. Empty: midnight.",
    "The shift cannot end later. A time before the start is on the next day.",
  ),
  ...windowColumns(
    ["Preferred", "Preferred shift"],
    "shift.preferred",
    "The nurse would rather not start earlier.",
    "The nurse would rather not end later.",
  ),
  column(
    "Break minutes",
    "duration",
    "shift.breakMinutes",
    ["break", "break length", "break duration"],
    "The length of the break, and of the rest before a later shift. Empty: 30.",
  ),
  ...windowColumns(
    ["Preferred break", "Break window", "Break"],
    "shift.preferredBreak",
    "The break should start no earlier.",
    "The break should start no later.",
  ),
  column(
    "Break after minutes",
    "durationOrNone",
    "shift.breakAfterMinutes",
    ["break after"],
    "Replaces the setting for this shift. Write none for a shift without a break.",
  ),
  column(
    "Breaks owed",
    "breaks",
    "shift.breaks",
    [],
    "Replaces the settings for this shift with a list, such as 30 after 360, 15 after 540. Not together with Break after minutes.",
  ),
  column(
    "Start place",
    "id",
    "shift.from",
    ["from place"],
    `Where the shift starts, if not as the contract says: ${PLACE_WORDS}.`,
  ),
  column("End place", "id", "shift.to", ["to place"], "Where it ends, if not as the contract says."),
];

export const DAY_COLUMNS = [
  column("Date", "date", "date", []),
  knownAs(
    "Weekday",
    column(
      "On days",
      "date",
      "on",
      ["weekday"],
      "The days on which this row counts, such as Mon-Fri, or Tue, Thu, or dates. Empty: every day.",
    ),
  ),
];

export const VISIT_COLUMNS = [
  column("Visit", "id", "id", ["id", "visit id"], "A short id of your choice, different on each row."),
  column(
    "Patient",
    "id",
    "patient",
    ["patient id", "client", "client id"],
    "The patient's id, not the name. Repeat it for each visit; the details are needed only once.",
  ),
  ...PATIENT_DETAILS,
  required(
    column(
      "Minutes",
      "duration",
      "minutes",
      [
        "duration",
        "duration minutes",
        "duration min",
        "length",
        "mins",
        "visit minutes",
        "visit duration",
        "visit length",
      ],
      "How long the visit takes, such as 45.",
    ),
  ),
  column(
    "Earliest start",
    "time",
    "startWindow.0",
    ["earliest", "from", "start from", "window from", "window start", "start window from", "start window start"],
    "The visit cannot start earlier, such as 8:30. Empty: any time.",
  ),
  column(
    "Latest start",
    "time",
    "startWindow.1",
    ["latest", "to", "start to", "start by", "window to", "window end", "start window to", "start window end"],
    "The visit cannot start later. It may end later.",
  ),
  column(
    "Other start windows",
    "windows",
    "startWindows",
    ["start windows", "start window", "window", "windows", "time window"],
    "Further times at which it may start, such as 12:00-14:00; 16:00-17:00.",
  ),
  ...windowColumns(
    ["Preferred"],
    "preferred",
    "The patient would like it to start no earlier.",
    "The patient would like it to be over by then.",
  ),
  column(
    "Level",
    "number",
    "level",
    ["level needed", "level required", "required level", "min level", "minimum level"],
    "The least level of its nurse. Empty: 1.",
  ),
  column(
    "Skills",
    "ids",
    "skills",
    [
      "skill",
      "skill needed",
      "skills needed",
      "skill required",
      "skills required",
      "required skill",
      "required skills",
    ],
    "The nurse needs all of these, such as wound, insulin.",
  ),
  column(
    "Preferred nurses",
    "ids",
    "preferredNurses",
    ["preferred nurse"],
    "Ids of the nurses whom the patient would like.",
  ),
  column(
    "Priority",
    "number",
    "priority",
    [],
    "If not all visits fit, those with a higher number are kept first. Empty: 1.",
  ),
  column(
    "Includes break",
    "yesNo",
    "includesBreak",
    ["includes a break"],
    "yes for a long sitting visit, during which the nurse rests on pay. It then does not count towards a break that is owed.",
  ),
  column(
    "Alongside",
    "yesNo",
    "alongside",
    [],
    "yes if the patient's other calls may take place during this one, as with a live-in carer.",
  ),
  column("Pinned nurse", "id", "pin.nurse", ["pin nurse"], "Only this nurse may make the visit."),
  column("Pinned start", "time", "pin.start", ["pin start", "pinned time"], "The visit must start exactly then."),
  column(
    "Planned nurse",
    "id",
    "planned.nurse",
    [],
    "Who has the visit in your own rota, which the plan is then compared with.",
  ),
  column("Planned start", "time", "planned.start", [], "When it starts in that rota."),
  column("Call type", "note", "callType", [], "Such as Morning or Tea, for the nurse."),
  column("Notes", "note", "notes", [], "What the nurse should know at this visit."),
  ...DAY_COLUMNS,
  column(
    "Times per week",
    "number",
    "timesPerWeek",
    ["times a week", "visits per week"],
    "With the setting Until: the plan chooses so many of the visit's days in each week. Empty: all of them.",
  ),
  column(
    "Min days apart",
    "number",
    "minDaysApart",
    ["days apart", "minimum days apart"],
    "With Times per week: 2 leaves a day between two visits. Empty: 1.",
  ),
];

const NURSE_COLUMNS = [
  required(column("Nurse", "id", "id", ["id", "nurse id"], "A short id of your choice, different on each row.")),
  column("Name", "text", "name", ["nurse name", "full name"], "The nurse's name, for run sheets."),
  column(
    "Contract",
    "contract",
    "contract",
    [],
    "Where paid work starts and ends: clinic, home or first visit. Empty: clinic, or home on a day without a clinic.",
  ),
  column("Phone", "note", "phone", [], "For the other nurse of a two-person call."),
  column("Address", "address", "point.address", [], "Of the nurse's home. With a map it stands for the coordinates."),
  ...pointColumns("the nurse's home", ["", "home"]),
  column("Home", "id", "home", ["home place"], "Only with a Places or Travel sheet: the id of the nurse's home."),
  column(
    "Mode",
    "mode",
    "mode",
    ["travel mode", "transport"],
    "car, bike, walk or transit, or the mode of a Travel sheet. Empty: car.",
  ),
  column("Level", "number", "level", ["qualification"], "The nurse can make visits up to this level. Empty: 1."),
  column("Skills", "ids", "skills", ["skill"], "Such as wound, insulin, spelled as on the Visits sheet."),
  column("Languages", "ids", "languages", ["language", "languages spoken"], "Such as de, tr. Empty: any."),
  column(
    "Refuses",
    "ids",
    "refuses",
    ["refuses patients", "refused patients"],
    "Ids of patients whom the nurse does not visit.",
  ),
  column(
    "Contract minutes",
    "duration",
    "contractMinutes",
    [],
    "Work beyond this is overtime, such as 420 or 7:00. Empty: no overtime.",
  ),
  column("Max work minutes", "duration", "maxWorkMinutes", ["max work"], "Replaces the setting for this nurse."),
  column(
    "Weekly contract minutes",
    "weeklyDuration",
    "weeklyContractMinutes",
    [],
    "Work beyond this from Monday to Sunday is overtime, such as 2250 or 37:30.",
  ),
  column(
    "Max weekly minutes",
    "weeklyDuration",
    "maxWeeklyMinutes",
    [],
    "The most work from Monday to Sunday, such as 2880 or 48:00.",
  ),
  column(
    "Contract inferred",
    "yesNo",
    "contractInferred",
    [],
    "yes if the contract's minutes were read off your rota, as every page then says. Clear it once they are right.",
  ),
  column(
    "Hourly cost",
    "money",
    "hourlyCost",
    ["cost per hour"],
    "What an hour of this nurse's work costs, in your currency, such as 24.50. Give it for all nurses or none.",
  ),
  column(
    "Callout cost",
    "money",
    "calloutCost",
    [],
    "What it costs on top if the nurse works at all, such as an agency's fee.",
  ),
  column(
    "Min paid minutes",
    "duration",
    "minPaidMinutes",
    ["minimum paid minutes"],
    "A nurse who works at all is paid for at least this long, such as 180.",
  ),
  column("Contract hours", "hours", "contractMinutes", ["contracted hours"]),
  column("Max work hours", "hours", "maxWorkMinutes", ["max hours"]),
  column("Weekly contract hours", "weeklyHours", "weeklyContractMinutes", ["weekly hours", "hours per week"]),
  column("Max weekly hours", "weeklyHours", "maxWeeklyMinutes", ["max hours per week"]),
  ...SHIFT_DETAILS,
  ...DAY_COLUMNS,
];

/** Says whose a row of Shifts or Appointments is. */
function ownerColumn(help: string): Column {
  return required(column("Nurse", "id", "id", ["nurse id"], help));
}

export const SHIFT_COLUMNS = [
  ownerColumn(
    "For a nurse with several shifts: one row for each, in the order of the day, and no times on the Nurses sheet.",
  ),
  ...SHIFT_DETAILS,
  ...DAY_COLUMNS,
];

const APPOINTMENT_COLUMNS = [
  ownerColumn("The nurse's id. One row for each fixed stop, such as a meeting or the dentist."),
  column("Appointment", "text", "booked.name", ["name", "what"], "What the run sheet and the calendar call it."),
  required(column("Start", "time", "booked.start", ["from"], "When it starts, such as 12:30.")),
  required(column("Minutes", "duration", "booked.minutes", ["duration", "length"], "How long it takes, such as 45.")),
  column(
    "Place",
    "id",
    "booked.place",
    ["place id"],
    `Where it is: ${PLACE_WORDS}. Empty, and without coordinates: wherever the nurse is.`,
  ),
  ...pointColumns("a place that the day does not have yet", [""]),
  column(
    "Paid",
    "yesNo",
    "booked.paid",
    [],
    "no if it is not work. Only one that falls between two visits is ever counted. Empty: yes.",
  ),
  ...DAY_COLUMNS,
];

const PATIENT_COLUMNS = [
  required(
    column(
      "Patient",
      "id",
      "id",
      ["id", "patient id", "client", "client id"],
      "The id that the Visits sheet uses. The details stand here instead of there.",
    ),
  ),
  ...PATIENT_DETAILS.map((detail) => (detail.header === "Patient notes" ? knownAs("Notes", detail) : detail)),
];

const PLACE_COLUMNS = [
  required(
    column(
      "Place",
      "id",
      "id",
      ["id", "place id"],
      "The id that the Place and Home columns and the Clinic setting use.",
    ),
  ),
  column("Address", "address", "point.address", [], "With a map it stands for the coordinates."),
  ...pointColumns("the place", [""]),
];

const LINK_COLUMNS = [
  required(column("First", "id", "first", ["first visit"], "A visit's id.")),
  required(knownAs("Second visit", column("Second", "id", "second", ["second visit"], "The other visit's id."))),
  column(
    "Min gap",
    "duration",
    "gap.0",
    ["gap min", "gap from", "least gap"],
    "The least minutes from the first's start to the second's. Gaps of 0 and 0 make a double-handed call, with a visit for each of the two nurses.",
  ),
  column(
    "Max gap",
    "duration",
    "gap.1",
    ["gap max", "gap to", "most gap"],
    "The most minutes between the two starts. Empty: no most.",
  ),
  column("Nurse", "linkNurse", "nurse", ["nurses"], "same, different or any. Empty: any."),
  column(
    "When both made",
    "yesNo",
    "whenBothMade",
    ["only when both made"],
    "yes if one visit may still be made when the other is left out, as with two doses hours apart. Empty: both are made, or neither.",
  ),
];

/** Travel as a list of legs, in place of a matrix. */
export const LEG_COLUMNS = [
  required(column("From", "id", "from", ["origin"])),
  required(column("To", "id", "to", ["destination"])),
  required(column("Minutes", "durationOrNone", "minutes", ["duration", "travel minutes"])),
  column("Mode", "mode", "mode", []),
];

export const TABLES = {
  Visits: VISIT_COLUMNS,
  Nurses: NURSE_COLUMNS,
  Patients: PATIENT_COLUMNS,
  Shifts: SHIFT_COLUMNS,
  Appointments: APPOINTMENT_COLUMNS,
  Links: LINK_COLUMNS,
  Places: PLACE_COLUMNS,
};

export type TableName = keyof typeof TABLES;
