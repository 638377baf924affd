import { describe, expect, test } from "vitest";
import { check, readDay, readPeriod } from "../../../shared/index.ts";
import { rotaOf } from "../../../shared/planning/rota.ts";
import { zipOf } from "../../support/day-files.ts";
import { calls, HEAD, read, row, said, withCells } from "./support.ts";

const IDA = "Ida 08:00 30 Bea";
const OUTCOMES = {
  planned: [IDA, "Otto 09:00 30 Bea"],
  cancelled: [IDA],
  uncovered: [IDA, "Otto 09:00 30 -"],
  double: [IDA, "Otto 09:00 30 Bea", "Otto 09:00 30 -"],
};
const each = (table) => Object.entries(table).flatMap(([outcome, rows]) => rows.map((own) => [...own, outcome]));

describe("a column that may change the plan", () => {
  // biome-ignore format: an outcome a line
  test.each(each({
    planned: [["Status", "Completed"], ["Visit status", "Confirmed"], ["Cancelled?", "N"], ["Cancelled", "0"], ["Active", "yes"], ["Status", "Not cancelled"], ["Double up", "no"], ["Double handed", "0"], ["Carers required", "Single"], ["Recurring", "Weekly"], ["Carer gender", "No preference"], ["Funder", "Hospital"], ["Invoice status", "Draft"], ["Client gender", "Male"], ["Preferred name", "Otti"], ["Call type", "Respite"], ["Hospital number", "12"], ["Carer status", "Active"], ["Pets", "None"], ["Actual start", "9:07"], ["Invoice frequency", "Weekly"], ["Actual start,Minutes late", "9:07,7"]],
    cancelled: [["Status", "Client away"], ["Status", "Cancelled by family - chargeable"], ["Status", "Late cancellation"], ["Client status", "Hospital"], ["Status", "Client on holiday"], ["Statut", "Hospitalisé"], ["Status", "verstorben"], ["Is cancelled", "TRUE"], ["Cancel reason", "Away at daughter's"], ["Cancelled on", "12/03/2027"], ["Storniert", "ja"], ["On hold", "Y"], ["Active", "no"], ["Call type", "Cancelled call"], ["Notes", "CANCELLED"], ["Visit state", "Aborted"], ["Status,Client status", "Planned,Deceased"]],
    uncovered: [["Status", "Unallocated"], ["Status", "Carer sick"], ["Status", "Needs cover"]],
    double: [["Double-up", "1"], ["Double handed?", "TRUE"], ["Dubbelbemanning", "Ja"], ["Double up", "2"], ["Staffing", "2:1"], ["No. of carers", "Double"], ["Call type", "Morning (double up)"], ["Two carers required", "x"]],
  }))("%s with %s is %s", async (headers, cells, outcome) => {
    expect(calls(await read(withCells(headers, cells)))).toEqual(OUTCOMES[outcome]);
  });

  // biome-ignore format: a kind a line
  test.each([
    ["Status", "Stood down"], ["Status", "Sick"], ["Status", "Cancelled by carer"], ["Status", "Back from hospital"], ["Status", "Cancellation pending"], ["Status", "3"], ["Status", "Ended"], ["Status", "No cover needed"],
    ["Carer status", "Suspended"], ["State", "Cancelled"], ["Flag", "Deceased"], ["Info", "Female carers only"], ["Rhythm", "Fortnightly"],
    ["Gender", "Female"], ["Carer sex required", "F"], ["Must finish by", "9:45"], ["Excluded carers", "Bea"], ["Valid to", "1/2/2027"], ["Needs a driver", "no"], ["Dog", "yes"],
    ["Carers needed", "several"], ["Priority", "Red"],
  ])("%s with %s is refused with what to type", async (header, cell) => {
    const message = await read(withCells(header, cell)).then(() => "", (error) => error.message);
    for (const part of [`"${header}"`, `"${cell}"`]) expect(message).toContain(part);
    expect(message).toMatch(/--value|--column/);
    expect(calls(await read(withCells(header, cell), { columns: { [header]: "ignore" } }))).toEqual(OUTCOMES.planned);
  });

  test.each([
    ["Status", "Stood down", { "stood down": "cancelled" }, "cancelled"],
    ["Status", "Cancelled by carer", { "Cancelled by carer": "uncovered" }, "uncovered"],
    ["Status", "In hospital", { "In hospital": "planned" }, "planned"],
    ["Status,Carers needed", "2,2", { "Status: 2": "planned" }, "double"],
    ["Carers needed", "several", { several: "2" }, "double"],
    ["Gender", "Whoever", { Whoever: "no" }, "planned"],
  ])("%s with %s means what the user says", async (headers, cells, values, outcome) => {
    expect(calls(await read(withCells(headers, cells), { values }))).toEqual(OUTCOMES[outcome]);
  });

  test("a meaning or a column that has no effect is an error", async () => {
    const text = withCells("Door", "blue");
    await expect(read(text, { values: { blue: "gone" } })).rejects.toThrow('--value: "gone" is no meaning');
    await expect(read(text, { columns: { Dor: "Notes" } })).rejects.toThrow(/no effect.*Did you mean "Door"/);
    await expect(read(text, { columns: { Door: "Hourly cost" } })).rejects.toThrow("cannot be read as");
    await expect(read(text, { columns: { Door: "Level" } })).rejects.toThrow("cannot be read as");
    const json = JSON.stringify((await read(text)).day);
    await expect(read(json, { columns: { Door: "Notes" } })).rejects.toThrow("no effect");
  });

  test.each([
    ["Flexibility", "±15", "525,555"],
    ["Tolerance (min)", "0", "540,540"],
    ["Leeway", "Fixed", "540,540"],
    ["Time critical", "Y", "540,540"],
    ["Time critical", "N", "510,570"],
    ["Can start early,Can start late", "5,1:00", "535,600"],
    ["Minutes after", "10", "510,550"],
    ["Earliest start", "8:50", "530,570"],
    ["Latest start", "8:00", "450,480"],
    ["Time window", "8:45-10:00", "525,600"],
  ])("%s with %s gives the window %s", async (headers, cells, window) => {
    const { day } = await read(withCells(headers, cells));
    expect(day.visits.map(({ startWindows }) => startWindows.join())).toEqual(["450,510", window]);
  });

  test("a column of any name is a status if some of its values are", async () => {
    const text = `${HEAD},Attendance${row("Ida", "8:00,8:30,Bea,,Planned")}${row("Otto", "9:00,9:30,Bea,,Hospital")}`;
    await expect(read(text)).rejects.toThrow('--column "Attendance=Status"');
    expect(calls(await read(text, { columns: { Attendance: "Status" } }))).toEqual([IDA]);
  });

  test("a priority in words ranks its call", async () => {
    expect((await read(withCells("Priority", "High"))).day.visits.map(({ priority }) => priority)).toEqual([1, 2]);
  });

  test("a note that asks for something is pointed out", async () => {
    expect(said(await read(withCells("Notes", "Female carers only")))).toContain("export.csv!I3: This note may ask");
  });

  test("our own Visits sheet does not pass over a cancellation", async () => {
    const files = {
      "visits.csv": "Patient,Lat,Lon,Minutes,Status\np1,48.2,16.3,30,Cancelled",
      "nurses.csv": "Nurse,Lat,Lon\nn1,48.2,16.3",
    };
    await expect(readDay(zipOf(files))).rejects.toThrow(/^visits.csv!E1: The column "Status" may change the plan/);
  });
});

describe("recurrence", () => {
  const recurring = (pattern, date = "") => `${HEAD},Repeats${row("Ida", `8:00,8:30,Bea,,"${pattern}"`, date)}`;
  const week = { date: "2027-03-15", until: "2027-03-21" };
  const days = async (text) =>
    (await readPeriod(Buffer.from(text), week)).period.visits.map(({ on }) => on[0].slice(8)).join();

  test.each([
    ["Daily", "15,16,17,18,19,20,21"],
    ["Weekly on Mon and Thu", "15,18"],
    ["Mon-Wed, weekly", "15,16,17"],
    ["Every Sunday", "21"],
    ["Every weekday", "15,16,17,18,19"],
  ])("%s is on %s", async (pattern, expected) => {
    expect(await days(recurring(pattern))).toBe(expected);
  });

  test.each(["Every other week, Mon", "3 times a week", "Weekly"])("%s without a date is refused", async (pattern) => {
    await expect(days(recurring(pattern))).rejects.toThrow(`"Repeats" holds "${pattern}"`);
  });

  test("a dated row that recurs is refused unless its other calls have rows", async () => {
    const first = recurring("Daily", "2027-03-15");
    await expect(days(first)).rejects.toThrow("has no row for 2027-03-16");
    expect(await days(first + row("Ida", "8:00,8:30,Bea,,Daily", "2027-03-16"))).toBe("15,16");
    expect(await days(recurring("Fortnightly", "2027-03-15"))).toBe("15");
  });

  test.each([
    ["2027-03-15,2027-03-17", "2027-03-15"],
    ["2027-03-15,2027-03-17", "2027-03-16"],
    ["2027-03-16,2027-03-14", "2027-03-16"],
  ])("a row from and to %s is not cut to one hour of %s", async (dates, date) => {
    const text = `Client,Lat,Lon,Start date,End date,Start,End,Carer\nIda,48.2,16.3,${dates},9:00,10:00,Bea\nMax,48.2,16.3,2027-03-16,,7:00,8:00,Cem`;
    await expect(read(text, { date })).rejects.toThrow(/^export.csv![EG]2: This (row runs|ends on)/);
  });
});

describe("the carer's cell", () => {
  test.each([
    "Off sick",
    "A/L",
    "Annual leave",
    "krank",
    "Agency",
    "Cem (sick)",
    "SICK - Cem",
    "Cem off",
    "???",
    "Unallocated carer",
    "No carer assigned",
    "TRAINING",
  ])("%s is no carer", async (carer) => {
    const result = await read(withCells("Notes", "", carer));
    expect([calls(result), result.day.nurses.length]).toEqual([OUTCOMES.uncovered, 1]);
  });

  test.each(["Billie Holiday", "Al", "Agency 2", "Cem (bank)", "Jan van Frei"])("%s is one", async (carer) => {
    expect(calls(await read(withCells("Notes", "", carer)))[1]).toBe(`Otto 09:00 30 ${carer}`);
  });

  test("the user settles a word", async () => {
    await expect(read(withCells("Notes", "", "Family"))).rejects.toThrow('--value "Family=cancelled"');
    expect(calls(await read(withCells("Notes", "", "Family"), { values: { Family: "cancelled" } }))).toEqual([IDA]);
    expect(calls(await read(withCells("Notes", "", "Frei"), { values: { Frei: "carer" } }))[1]).toBe(
      "Otto 09:00 30 Frei",
    );
    expect(calls(await read(withCells("Notes", "", "CANCELLED")))).toEqual([IDA]);
  });

  test("a tick under Second carer wants one, and a name under Double up is one", async () => {
    expect(calls(await read(HEAD + row("Ida", "8:00,8:30,Bea,N") + row("Otto", "9:00,9:30,Bea,Y")))).toEqual(
      OUTCOMES.double,
    );
    expect(calls(await read(withCells("Double up", "Cem").replace("Carer 2", "Door")))[2]).toBe("Otto 09:00 30 Cem");
  });
});

describe("rows that are no calls", () => {
  const TYPED = `${HEAD},Call type${row("Ida", "8:00,8:30,Bea")}${row("Otto", "9:00,9:30,Cem")}`;

  test("a remark beside a client's name ends the call", async () => {
    expect(calls(await read(HEAD + row("Ida", "8:00,8:30,Bea") + row("Otto (in hospital)", "9:00,9:30,Bea")))).toEqual([
      IDA,
    ]);
  });

  test.each([
    ["\nTeam meeting,,,2027-03-16,8:40,9:40,Bea", { name: "Team meeting", start: 520, minutes: 60, paid: true }],
    ["\n,,,2027-03-16,8:40,9:40,Bea,,Dementia training", { start: 520, paid: true }],
    ["\n,,,2027-03-16,12:00,18:00,Bea,,Annual leave", { start: 720, minutes: 360, paid: false }],
  ])("%s blocks its carer", async (own, appointment) => {
    const result = await read(TYPED + own);
    expect(calls(result)).toEqual([IDA, "Otto 09:00 30 Cem"]);
    expect(result.day.nurses[0].appointments).toMatchObject([appointment]);
  });

  test("leave without times, or over several days, uncovers the carer's calls", async () => {
    expect(calls(await read(`${TYPED}\nSick,,,2027-03-16,,,Cem`))).toEqual(OUTCOMES.uncovered);
    const long = `${TYPED.replace("Call type", "End date")}\nHoliday,,,2027-03-12,9:00,17:00,Cem,,2027-03-19`;
    expect(calls(await read(long, { date: "2027-03-16" }))).toEqual(OUTCOMES.uncovered);
  });

  test("an unknown type without a client is asked about", async () => {
    const text = `${TYPED + row("Otto", "11:00,11:30,Cem")}\n,,,2027-03-16,10:00,10:30,Cem,,MOT`;
    await expect(read(text)).rejects.toThrow('--value "MOT=duty"');
    expect((await read(text, { values: { MOT: "duty" } })).day.nurses[1].appointments).toHaveLength(1);
  });

  test("two clients at once are no group unless the type says so, and a group keeps its clients' other calls out", async () => {
    const text = `${HEAD},Call type${row("Ida", "9:00,11:00,Bea,,Bingo")}${row("Otto", "9:00,11:00,Bea,,Bingo")}${row("Otto", "11:10,11:40,Cem")}`;
    expect(said(await read(text))).toContain(
      'has 2 clients at once. Each is planned as a call of its own. If it is a group, give --value "Bingo=group"',
    );
    const { day } = await read(text, { values: { Bingo: "group" } });
    expect(day.visits).toMatchObject([{ pin: { nurse: "Bea", start: 540 } }, { startWindows: [[660, 700]] }]);
  });

  test("a long call with an uncovered one during it is a stay", async () => {
    const { day } = await read(HEAD + row("Ida", "8:00,14:00,Bea") + row("Ida", "8:00,8:30,"));
    expect([day.visits.map(({ alongside }) => alongside), day.links]).toMatchObject([
      [true, undefined],
      [{ gap: [0, 330] }],
    ]);
  });
});

describe("assumptions", () => {
  test("skills are inferred where no sheet lists any, and are listed", async () => {
    const files = { "rota.csv": withCells("Skills", "insulin", "Cem"), "carers.csv": "Carer,Phone\nBea,1\nCem,2" };
    const result = await readDay(zipOf(files));
    expect(result.day.nurses.map(({ skills }) => skills)).toEqual([[], ["insulin"]]);
    expect(said(result)).toMatch(/Assumed: No sheet lists what the carers can do.*Cem: insulin/);
  });

  test("a stated contract is not labelled", async () => {
    const files = { "rota.csv": withCells("Notes", "", "Cem"), "carers.csv": "Carer,Contract hours\nBea,6\nCem," };
    const { nurses } = (await readDay(zipOf(files))).day;
    expect(nurses.map(({ contractMinutes, contractInferred }) => [contractMinutes, contractInferred])).toEqual([
      [360, undefined],
      [30, true],
    ]);
  });

  test.each([
    {},
    { "settings.csv": "Clinic latitude,48.25\nClinic longitude,16.3", "carers.csv": "Carer,Contract\nBea,clinic" },
  ])("the rota's figures do not depend on the slack or on uncovered calls: %j", async (others) => {
    const own = HEAD + row("Ida", "7:00,7:30,Bea") + row("Otto", "8:00,8:30,Bea") + row("Ida", "11:00,11:30,Bea");
    const figures = async (text, slack) => {
      const { day } = await readDay(zipOf({ "rota.csv": text, ...others }), { slack });
      const { terms, faults, nurses } = check(day, rotaOf(day));
      return [
        terms.travel,
        terms.waiting,
        nurses[0].workMinutes,
        day.nurses[0].contractMinutes,
        faults.filter(({ rule }) => rule !== "unaccounted").length,
      ];
    };
    const usual = await figures(own, 30);
    for (const slack of [0, 60, 240]) expect(await figures(own, slack)).toEqual(usual);
    expect(await figures(own + row("Max", "9:30,10:00,"), 30)).toEqual(usual);
  });
});
