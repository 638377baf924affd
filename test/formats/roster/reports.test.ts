import { describe, expect, test } from "vitest";
import { writeXlsx } from "../../../shared/formats/sheets/xlsx-write.ts";
import { readDay, readPeriod } from "../../../shared/index.ts";
import { zipOf } from "../../support/day-files.ts";
import { calls, HEAD, read, row, said } from "./support.ts";

const BOTH = ["Ida 08:00 30 Bea", "Otto 09:00 30 Cem"];
const H = "Client,Lat,Lon,Start,End";
const [IDA, OTTO] = ["Ida,48.2,16.3,8:00,8:30", "Otto,48.21,16.3,9:00,9:30"];

describe("a report that is laid out for reading", () => {
  // biome-ignore format: a report a line
  test.each([
    ["a header under each carer", `Rota for 16 March 2027\nCarer: Bea\n${H}\n${IDA}\nSubtotal,,,,0:30\n\nCarer: Cem\n${H}\n${OTTO}\nCem total,,,,0:30`],
    ["labels in cells of their own", `Date:,16/03/2027,,Printed:,15/03/2027\n${H}\nCarer:,Bea\n${IDA}\nCarer:,Cem\n${OTTO}\n,,,Total hours:,1`],
    ["bare names", `16/03/2027\n${H}\nBea\n${IDA}\nCem\n${OTTO}\nPage 1 of 1`],
    ["counts beside names", `16/03/2027\n${H}\nBea (1 visit)\n${IDA}\n1 visit,,,,0:30\nCarer - Cem\n${OTTO}`],
    ["the cancelled calls first", `16/03/2027\n${H}\nCancelled visits\nMax,48.2,16.3,10:00,10:30\nCarer: Bea\n${IDA}\nCarer: Cem\n${OTTO}`],
    ["a schedule beside the time that was kept", "Client,Lat,Lon,Date,Visit time,Schedule,Carer\nIda,48.2,16.3,2027-03-16,0805-0840,0800-0830,Bea\nOtto,48.21,16.3,2027-03-16,,0900-0930,Cem"],
    ["hours without a unit", "Client,Lat,Lon,Date,Start,Duration,Carer\nIda,48.2,16.3,2027-03-16,8:00,0.5,Bea\nOtto,48.21,16.3,2027-03-16,9:00,0.5,Cem"],
    ["German groups", "Tourenplan 16.03.2027\nKlient;Lat;Lon;Von;Bis\nMitarbeiter: Bea\nIda;48,2;16,3;8:00;8:30\nSumme Bea;;;;0:30\nTourenplan 16.03.2027;;;;Seite 2\nMitarbeiter: Cem\nOtto;48,21;16,3;9:00;9:30"],
    ["groups by client", "Date,Start,End,Carer,Lat,Lon\nClient: Ida\n2027-03-16,8:00,8:30,Bea,48.2,16.3\nClient: Otto\n2027-03-16,9:00,9:30,Cem,48.21,16.3"],
    ["a page header with a stamp", `Visits,,Printed 15/03/2027 17:02,,,Page 1\n${H},Carer,Date\n${IDA},Bea,16/03/2027\nVisits,,Printed 15/03/2027 17:02,,,Page 2\n${H},Carer,Date\n${OTTO},Cem,16/03/2027`],
    ["cancelled calls within a carer's", `16/03/2027\n${H}\nCarer: Bea\n${IDA}\nCancelled calls\nMax,48.2,16.3,10:00,10:30\nCarer: Cem\n${OTTO}`],
    ["carers within the cancelled calls", `16/03/2027\n${H}\nCarer: Bea\n${IDA}\nCarer: Cem\n${OTTO}\nCancellations\nCarer: Bea\nMax,48.2,16.3,10:00,10:30\nCarer: Cem\nEva,48.2,16.3,11:00,11:30`],
    ["cancelled calls with other columns", `${H},Carer,Date\n${IDA},Bea,2027-03-16\n${OTTO},Cem,2027-03-16\n\nCancelled\nDate,Client,Reason,Start\n2027-03-16,Max,Away,10:00`],
    ["remarks with dates", `Sunrise Care 16/03/2027\n${H},Carer\n${IDA},Bea\nGP visit 18/03/2027\nNew key from 19/03/2027\n${OTTO},Cem`],
    ["a remark in two cells", `${H},Carer,Date\n${IDA},Bea,2027-03-16\nRoad closed at the bridge,,,,,,2027-03-16\n${OTTO},Cem,2027-03-16`],
    ["planned before actual times", "16/03/2027\n,,,Planned,,Actual,,\nClient,Lat,Lon,Start,End,Start,End,Carer\nIda,48.2,16.3,8:00,8:30,8:05,8:40,Bea\nOtto,48.21,16.3,9:00,9:30,,,Cem"],
    ["single headers in the upper row", "Date,Client,,,Carer,,Time,\n,Name,Lat,Lon,Name,Phone,From,To\n2027-03-16,Ida,48.2,16.3,Bea,1,8:00,8:30\n2027-03-16,Otto,48.21,16.3,Cem,2,9:00,9:30"],
    ["a date that stands once", `Date,${H},Carer\n2027-03-16,${IDA},Bea\n,${OTTO},Cem`],
    ["ditto marks", `${H},Carer,Date\n${IDA},Bea,2027-03-16\n${OTTO},Cem,ditto`],
    ["shifts for calls", "Client,Lat,Lon,Shift date,Shift start,Shift end,Carer\nIda,48.2,16.3,2027-03-16,8:00,8:30,Bea\nOtto,48.21,16.3,2027-03-16,9:00,9:30,Cem"],
    ["a round beside its carer", `Run,${H},Planned carer name,Date\nA,${IDA},Bea,2027-03-16\nA,${OTTO},Cem,2027-03-16`],
  ])("opens with %s", async (_, text) => {
    const result = await read(text);
    expect([result.day.date, ...calls(result)]).toEqual(["2027-03-16", ...BOTH]);
    expect(result.day.patients.map(({ phone }) => phone)).toEqual([undefined, undefined]);
  });

  test.each([
    [
      "a bare Cancelled",
      `16/03/2027\n${H},Carer\n${IDA},Bea\nCANCELLED\n${OTTO},Cem`,
      /row 4: "CANCELLED" may speak of/,
    ],
    [
      "a doubtful line",
      `${H},Carer\nNorth 16/03/2027\n${IDA},Bea\nSouth 17/03/2027\n${OTTO},Cem`,
      /row 4: This line has a date/,
    ],
    ["two starts", `${H},Start,Carer\n${IDA},8:10,Bea`, /F1: Another column means "Start" too/],
    ["bare seconds", "Client,Lat,Lon,Start,Duration,Carer\nIda,48.2,16.3,8:00,900,Bea", /--column "Duration=Seconds"/],
    [
      "weeks that take turns",
      `Day,Week,${H},Carer\nTue,1,${IDA},Bea\nTue,2,${OTTO},Bea`,
      /The column "Week" may change the plan/,
    ],
    ["ticks under two days", `${H},Carer,Sat,Sun\n${IDA},Bea,x,`, /The column "Sat" may change the plan/],
  ])("is refused with %s", async (_, text, message) => {
    await expect(read(text, { date: "2027-03-16" })).rejects.toThrow(message);
  });

  test.each([
    "Rota 15/03/2027 to 21/03/2027",
    "Rota 15/03 - 21/03/2027",
    "15 - 21 March 2027",
    "Week 11: Mon 15 March 2027 – Sun 21 March 2027",
    "From:,15/03/2027,To:,21/03/2027",
  ])("takes its week from %s", async (title) => {
    const { period } = await readPeriod(Buffer.from(`${title}\nDay,${H},Carer\nMon,${IDA},Bea\nSun,${OTTO},Cem`));
    expect(period.visits.map(({ on }) => on[0])).toEqual(["2027-03-15", "2027-03-21"]);
  });

  test("a carer who is written once has the rows below, and that is said", async () => {
    const result = await read(`Carer,${H}\nBea,${IDA}\n,${OTTO}\nCem,Max,48.2,16.3,8:00,8:30`);
    expect(calls(result)).toEqual([BOTH[0], "Otto 09:00 30 Bea", "Max 08:00 30 Cem"]);
    expect(said(result)).toContain("Assumed: A row without a carer has that of the row above it.");
  });

  test("a sheet of cancelled calls is not planned", async () => {
    const rows = (text) => `${HEAD}${text}`.split("\n").map((line) => line.split(","));
    const sheets = [
      { name: "Rota", rows: rows(row("Ida", "8:00,8:30,Bea")) },
      { name: "Cancelled", rows: rows(row("Otto", "9:00,9:30,Bea")) },
    ];
    expect(calls(await readDay(await writeXlsx(sheets)))).toEqual([BOTH[0]]);
  });
});

describe("side sheets", () => {
  const rota = "Client,Date,Start,End,Carer\nIda Maier,2027-03-16,8:00,8:30,Bea Lind";

  // biome-ignore format: a pair of sheets a line
  test.each([
    ["Client ID,Client,Lat,Lon,Client phone\n5,Ida Maier,48.2,16.3,1", "Carer ID,Carer,Carer skills\n7,Bea Lind,hoist"],
    ["Service user name,Coordinates,Tel\nIda Maier,\"48.2, 16.3\",1", "Care worker name,Skills,Gender\nBea Lind,hoist,F"],
    ["Kundennummer,Vorname,Nachname,Lat,Lon,Telefon\n5.0,Ida,Maier,48.2,16.3,1", "Mitarbeiter-Nr,Vorname,Name,Kompetenzen\n7,Bea,Lind,hoist"],
  ])("have the main sheet's headers: %#", async (clients, carers) => {
    const result = await readDay(zipOf({ "rota.csv": rota, "clients.csv": clients, "carers.csv": carers }));
    expect(calls(result)).toEqual(["Ida Maier 08:00 30 Bea Lind"]);
    expect(result.day).toMatchObject({ places: [{ lat: 48.2 }], patients: [{ phone: "1" }], nurses: [{ skills: ["hoist"] }] });
  });

  test.each([
    ["clients.csv", "Client,Lat,Lon,Status\nIda Maier,48.2,16.3,Deceased", "Status"],
    ["carers.csv", "Carer,Driving licence\nBea Lind,No", "Driving licence"],
  ])("%s is refused for a column that may change the plan", async (name, text, header) => {
    await expect(readDay(zipOf({ "rota.csv": rota, [name]: text }))).rejects.toThrow(`"${header}" may change the plan`);
  });
});
