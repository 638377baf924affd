import { expect, test } from "vitest";
import { readDay, readPeriod } from "../../shared/index.ts";
import { zipOf } from "../support/day-files.ts";

const csv = (...lines: string[]) => Buffer.from(lines.join("\n"));
const sheets = (files: Record<string, string[]>) =>
  zipOf(Object.fromEntries(Object.entries(files).map(([name, lines]) => [`${name}.csv`, csv(...lines)])));
const settings = (...more: string[]) => [
  "Date,2027-01-11",
  "Time zone,UTC",
  "Clinic latitude,48.2",
  "Clinic longitude,16.3",
  ...more,
];
const VISITS = "Visit,Patient,Latitude,Longitude,Minutes,Earliest start,Days";
const WORKBOOK = {
  settings: settings("Until,2027-01-17", "Rest minutes,11:00"),
  visits: [
    `${VISITS},Times per week`,
    "wash,p1,48.21,16.31,30,8:00,Mon-Fri,",
    'wash,p1,,,45,9:00,"Sat, Sun",',
    "meds,p1,,,10,12:00,daily,",
    'bath,p2,48.22,16.32,60,10:00,"2027-01-12, 2027-01-14, Sun",2',
  ],
  nurses: [
    "Nurse,Day,Available from,Available to,Weekly hours",
    "n1,Mon-Wed,7:00,15:00,37.5",
    "n1,Sat,9:00,13:00,",
    "n2,Thu,7:00,15:00,",
    "n3,,7:00,15:00,",
  ],
  links: ["First,Second,Min gap", "wash,meds,120"],
};

test("a workbook's rows recur, and one visit or nurse may have other times on other days", async () => {
  const { period, warnings } = await readPeriod(sheets(WORKBOOK));
  expect(warnings).toEqual([]);
  expect(period).toMatchObject({ date: "2027-01-11", until: "2027-01-17", rules: { restMinutes: 660 } });
  expect(period.visits.map(({ id, on, timesPerWeek }) => [id, on?.length, timesPerWeek])).toEqual([
    ["wash-mon", 5, undefined],
    ["wash-sat", 2, undefined],
    ["meds", 7, undefined],
    ["bath", 3, 2],
  ]);
  expect(period.links.map(({ first }) => first)).toEqual(["wash-mon", "wash-sat"]);
  expect(period.nurses).toMatchObject([
    {
      id: "n1",
      weeklyContractMinutes: 2250,
      shifts: [{ on: ["mon", "tue", "wed"] }, { available: [540, 780], on: ["sat"] }],
    },
    { id: "n2", shifts: [{ available: [420, 900], on: ["thu"] }] },
    { id: "n3", shifts: [{ available: [420, 900] }] },
  ]);
});

test("one day of it needs a date", async () => {
  await expect(readDay(sheets(WORKBOOK))).rejects.toThrow(/Use plan/);
  const { day } = await readDay(sheets(WORKBOOK), { date: "2027-01-16" });
  expect([day.visits.map(({ id }) => id), day.nurses.map(({ id }) => id)]).toEqual([
    ["wash-sat", "meds"],
    ["n1", "n3"],
  ]);
});

test("without a last date, days of the week make one week", async () => {
  const { period, warnings } = await readPeriod(
    sheets({ ...WORKBOOK, settings: settings(), visits: WORKBOOK.visits.slice(0, 4) }),
  );
  expect([period.until, warnings[0].path]).toEqual(["2027-01-17", "Assumed"]);
});

const withDays = (days: string) =>
  sheets({ ...WORKBOOK, links: [], visits: [VISITS, `v1,p1,48.21,16.31,30,8:00,"${days}"`] });

test.each([
  ["Mon-Wed, Fri", "mon tue wed fri"],
  ["Mon - Tue Thu—Sat", "mon tue thu fri sat"],
  ["Mo.-Mi., So.", "mon tue wed sun"],
  ["Fri to Sun", "fri sat sun"],
  ["Mon-Wed-Fri", "mon wed fri"],
  ["Mon/Thu", "mon thu"],
  ["سه شنبه-پنج‌شنبه", "tue wed thu"],
  ["Weekdays", "mon tue wed thu fri"],
  ["weekend", "sat sun"],
])("the days %s are %s", async (typed, days) => {
  expect((await readPeriod(withDays(typed))).period.visits[0].on.join(" ")).toBe(days);
});

test.each([
  ["Mon-Fri", "2027-01-12", "2027-01-17", 1],
  ["daily", "", "2027-01-17", 1],
  ["2027-01-13", "Mon-Fri", "2027-01-13", 0],
])("without a last date, visits on %s and a nurse on %j end on %s", async (visit, nurse, until, assumed) => {
  const visits = [VISITS, `v1,p1,48.21,16.31,30,8:00,${visit}`];
  const { period, warnings } = await readPeriod(
    sheets({ settings: settings(), visits, nurses: ["Nurse,Day", `n1,${nurse}`] }),
  );
  expect([period.until, warnings.filter(({ path }) => path === "Assumed").length]).toEqual([until, assumed]);
});

test("the order of dates holds for the settings too", async () => {
  const bytes = sheets({
    ...WORKBOOK,
    visits: WORKBOOK.visits.slice(0, 4),
    settings: ["Date,03/04/2027", "Until,04/04/2027", ...settings().slice(1)],
  });
  await expect(readPeriod(bytes)).rejects.toThrow(/^settings.csv!B1: .*ambiguous/);
  expect((await readPeriod(bytes, { dateOrder: "day-first" })).period.date).toBe("2027-04-03");
});

test("without a Patient column, a visit's rows are for one patient", async () => {
  const visits = ["Visit,Latitude,Longitude,Minutes,Days", "wash,48.21,16.31,30,Mon-Fri", "wash,,,45,weekends"];
  expect((await readPeriod(sheets({ ...WORKBOOK, links: [], visits }))).period.patients).toMatchObject([
    { id: "wash" },
  ]);
});

test.each([
  [{ settings: ["Date,2027-13-01", ...settings().slice(1)] }, /^settings.csv!B1: .*no such day as 2027-13-01/],
  [
    { visits: [VISITS, "v1,p1,48.21,16.31,30,8:00,2027-01-19"], links: [] },
    /^visits.csv!G2: 2027-01-19 is outside the period/,
  ],
  [{ settings: settings("Until,2027-03-01") }, /^settings.csv!B5: .*50 days/],
  [{ settings: settings("Until,2027-01-01") }, /^settings.csv!B5: .*before its first date/],
  [
    { visits: [`${VISITS},Times per week`, "v1,p1,48.21,16.31,30,8:00,Mon,2"], links: [] },
    /^visits.csv!H2 \(v1\): The visit is owed 2 times/,
  ],
  [{ nurses: ["Nurse,Day,Level", "n1,Mon,1", "n1,Tue,2"] }, /^nurses.csv!C3 \(n1\): This differs from nurses.csv!C2/],
  [{ nurses: ["Nurse,Day", "n1,Mon-Tue", "n1,Tue"] }, /Duplicate nurse id/],
])("a workbook's problem names its cell: %#", async (changes, message) => {
  await expect(readPeriod(sheets({ ...WORKBOOK, ...changes }))).rejects.toThrow(message);
});

const call = (date: string, start: string, end: string, carer: string) =>
  `Ida,48.2,16.3,${date},${start},${end},${carer}`;
const exported = (...calls: string[]) => csv("Client,Latitude,Longitude,Date,Start,End,Carer", ...calls);

test("an export's dates are a period, with each carer's own days and the regular one known", async () => {
  const calls = ["01", "02", "03"].map((day) =>
    call(`${day}/03/2027`, "08:00", "09:00", day === "03" ? "Ben" : "Anna"),
  );
  const bytes = exported(...calls, call("03/03/2027", "08:00", "09:00", "Cem"));
  const { period } = await readPeriod(bytes);
  expect([period.date, period.until, period.patients[0].knownNurses]).toEqual(["2027-03-01", "2027-03-03", ["Anna"]]);
  expect(period.visits.map(({ id }) => id.replace(/^c\w+/, ""))).toEqual([
    "-0800-03-01",
    "-0800-03-02",
    "-0800-03-03",
    "-0800-03-03-and",
  ]);
  expect(period.links).toHaveLength(1);
  expect(period.nurses[0]).toMatchObject({
    weeklyContractMinutes: 120,
    shifts: [{ on: ["2027-03-01"] }, { on: ["2027-03-02"] }],
  });
  const part = await readPeriod(bytes, { date: "2027-03-02", until: "2027-03-02" });
  expect([
    part.period.visits.length,
    part.warnings.some(({ message }) => message === "3 rows outside the period."),
  ]).toEqual([1, true]);
});

test("an export's calls keep their times and true lengths when the clocks change", async () => {
  const bytes = exported(call("2027-03-27", "22:00", "06:00", "Anna"), call("2027-03-28", "08:00", "09:00", "Ben"));
  const { period } = await readPeriod(bytes, { timeZone: "Europe/Vienna" });
  expect(period.visits.map(({ planned, minutes }) => [planned.start, minutes])).toEqual([
    [1320, 420],
    [480, 60],
  ]);
});

test("a call without a date, among dated ones, is refused and not made every day", async () => {
  const calls = ["2027-03-01", "", "2027-03-03"].map((date) => call(date, "08:00", "09:00", "Anna"));
  await expect(readPeriod(exported(...calls))).rejects.toThrow(/D3: This row has no date/);
});

test("an export of more than 35 days is refused at its last date", async () => {
  const bytes = exported(call("2027-03-01", "08:00", "09:00", "Anna"), call("2027-05-01", "08:00", "09:00", "Anna"));
  await expect(readPeriod(bytes)).rejects.toThrow(/^export.csv!D3: .*62 days.*--until/);
});

test("a day's workbook with columns of the agency's own about weeks still opens", async () => {
  const visits = ["Visit,Latitude,Longitude,Minutes,Times per week", "v1,48.21,16.31,30,twice"];
  const nurses = ["Nurse,Weekly hours,Max weekly hours", "n1,full time,48:00"];
  const { day, warnings } = await readDay(sheets({ settings: settings(), visits, nurses }));
  expect(warnings.map(({ path }) => path)).toEqual(["visits.csv!E1", "nurses.csv!B1"]);
  expect(day.nurses[0].maxWeeklyMinutes).toBe(2880);
});

const HEADER = "Client,Latitude,Longitude,Start,End,Carer";
const [IDA, MAX] = ["Ida,48.2,16.3,8:00,8:30,Anna", "Max,48.21,16.3,9:00,9:30,Anna"];
const datesIn = async (bytes: Uint8Array, options = {}) =>
  (await readPeriod(bytes, options)).period.visits.map(({ on }) => on[0].slice(5)).join(" ");
const weekOf = (title: string, ...names: string[]) =>
  sheets(Object.fromEntries(names.map((name) => [name, [title, HEADER, IDA]])));

test.each([
  [
    "sheets under the week's first date",
    weekOf("Week commencing 15/03/2027", "Monday", "Wednesday"),
    {},
    "03-15 03-17",
  ],
  ["sheets under its last", weekOf("Week ending 21 March 2027", "Monday", "Wednesday"), {}, "03-15 03-17"],
  [
    "one week's sheets, for another",
    weekOf("w/c 15/03/2027", "Monday", "Wednesday"),
    { date: "2027-03-22" },
    "03-22 03-24",
  ],
  ["sheets without a year", weekOf("Rota", "Thu 31.12", "1 January"), { date: "2026-12-31" }, "12-31 01-01"],
  [
    "lines without a year",
    csv(HEADER, "Monday 15 March 2027", IDA, "Tuesday 16 March", IDA, "Wednesday", IDA, "Thu 18/03", IDA),
    {},
    "03-15 03-16 03-17 03-18",
  ],
  [
    "a column of weeks",
    csv(`${HEADER},Week commencing,Day`, `${IDA},15/03/2027,Tue`, `${IDA},22/03/2027,Mon-Tue`),
    {},
    "03-16 03-22 03-23",
  ],
  [
    "ticks",
    csv(`${HEADER},Mon,Tue,Wed,Thu,Fri,Sat,Sun`, `${IDA},x,,✓,,,,`, `${MAX},N,N,N,N,N,N,Y`),
    { date: "2027-03-15" },
    "03-15 03-17 03-21",
  ],
])("an export's days may stand in %s", async (_, bytes, options, dates) => {
  expect(await datesIn(bytes, options)).toBe(dates);
});

test.each([
  [csv(HEADER, "Monday 15 March", IDA, "Tuesday 16 March", MAX), {}, /"Monday 15 March" has no year/],
  [csv(`${HEADER},Day`, `${IDA},Mon`, `${MAX},`), { date: "2027-03-15" }, /G3: This row has no date or day/],
  [
    sheets({ ...WORKBOOK, nurses: ["Nurse,Mon,Tue,Wed,Thu,Fri", "n1,7:00-12:00,off,,,"] }),
    {},
    /^nurses.csv!B2: .*only ticks/,
  ],
  [withDays("MWF"), {}, /^visits.csv!G2: "MWF" is no day/],
])("days that cannot be told are refused: %#", async (bytes, options, message) => {
  await expect(readPeriod(bytes, options)).rejects.toThrow(message);
});

test("days of the week that a row's date overrules draw a warning", async () => {
  const { warnings } = await readPeriod(csv(`${HEADER},Date,Day`, `${IDA},2027-03-15,Mon`, `${MAX},2027-03-16,daily`));
  expect(warnings).toContainEqual({
    path: "export.csv!G3",
    message: expect.stringContaining("counts only on 2027-03-16"),
  });
});

test("a round that goes on after midnight stays one round, and the next morning's is another", async () => {
  const calls = [
    call("2027-03-01", "23:30", "00:15", "Anna"),
    call("2027-03-02", "01:00", "01:30", "Anna & Ben"),
    call("2027-03-02", "02:00", "02:30", "Ben"),
    call("2027-03-02", "08:00", "09:00", "Anna"),
  ];
  const { period, warnings } = await readPeriod(exported(...calls), { timeZone: "UTC" });
  expect(period.visits.map(({ on, planned }) => `${on[0].slice(8)} ${planned.start}`)).toEqual([
    "01 1410",
    "01 1500",
    "01 1500",
    "01 1560",
    "02 480",
  ]);
  expect(warnings.filter(({ path }) => !["Understood", "Assumed"].includes(path))).toEqual([]);
});

test("a call through a change of the clocks prefers its own times, and the end of a week implies no contract", async () => {
  const calls = [call("2027-03-27", "22:00", "07:00", "Anna"), call("2027-03-28", "12:00", "13:00", "Ben")];
  const { period } = await readPeriod(exported(...calls), { timeZone: "Europe/Vienna" });
  expect([period.visits[0].preferred, period.nurses[0].weeklyContractMinutes]).toEqual([[1320, 1860], undefined]);
});

test("a list of carers by name says on which days they work, and a contract that is long for a day is doubted", async () => {
  const calls = [`${HEADER},Date`, `${IDA},2027-03-15`, `${IDA},2027-03-16`];
  const { period, warnings } = await readPeriod(
    sheets({ calls, carers: ["Name,On days,Contracted hours", "Anna,Mon,16"] }),
  );
  expect(period.nurses).toMatchObject([{ id: "Anna", shifts: [{ on: ["2027-03-15"] }] }]);
  expect(warnings.map(({ message }) => message).join()).toContain("16 h a day");
});

test("what names no day leaves a single day as it was: a carer called Sam, a title without a year, and ticks in our own sheets", async () => {
  const rounds = sheets({ Sam: ["Rota 16/03/2027", HEADER, IDA], Anna: ["Rota 16/03/2027", HEADER, MAX] });
  expect((await readDay(rounds)).day.visits).toHaveLength(2);
  const titled = csv("Monday 15 March", HEADER, IDA);
  expect((await readDay(titled, { date: "2027-03-17" })).day.visits).toHaveLength(1);
  const ticked = { visits: [VISITS, "v1,p1,48.21,16.31,30,8:00,"], nurses: ["Nurse,Mon,Tue,Wed,Thu,Fri", "n1,,x,,,"] };
  expect((await readDay(sheets({ ...ticked, settings: settings() }))).day.nurses).toHaveLength(1);
  const { period } = await readPeriod(sheets({ ...ticked, settings: WORKBOOK.settings }));
  expect(period.nurses[0].shifts).toMatchObject([{ on: ["tue"] }]);
});
