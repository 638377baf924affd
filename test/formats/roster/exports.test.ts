import { describe, expect, test } from "vitest";
import { writeXlsx } from "../../../shared/formats/sheets/xlsx-write.ts";
import { writeDay } from "../../../shared/formats/write-day.ts";
import { readDay } from "../../../shared/index.ts";
import { zipOf } from "../../support/day-files.ts";
import { calls, HEAD, read, row } from "./support.ts";

describe("layouts", () => {
  // biome-ignore format: an export a line
  test.each([
    ["British", "Service User Ref,Service User Name,Address 1,Town,Post Code,Latitude,Longitude,Visit Date,Planned Start Time,Planned End Time,Actual Start,Care Worker 1,Care Worker 2,Tel No\n7,Ida Maier,5 Mill Lane,Ouseby,AB1 2CD,48.2,16.3,Tue 16/03/27,13:00,13:45,13:20,Bea Lind,Cem Ay,0123"],
    ["American", "Client First Name,Client Last Name,Street Address,City,ZIP Code,Lat,Lng,Scheduled Start Date/Time,Scheduled End Date/Time,Caregiver Name,Second Caregiver,Client Phone\nIda,Maier,5 Mill Lane,Ouseby,12345,48.2,16.3,3/16/2027 1:00 PM,3/16/2027 1:45 PM,Bea Lind,Cem Ay,0123"],
    ["German", "Tourenplan\n\nKundennummer;Name;Vorname;Straße;Hausnr.;PLZ;Ort;Breitengrad;Längengrad;Datum;Geplanter Beginn;Dauer (Min.);Pflegekraft;2. Pflegekraft;Telefon\n7;Maier;Ida;Mill Lane;5;1234;Ouseby;48,2;16,3;16. März 2027;13.00 Uhr;45;Bea Lind;Cem Ay;0123"],
    ["French", "Nom du bénéficiaire;Adresse;Ville;Latitude;Longitude;Date d'intervention;Heure de début;Heure de fin;Intervenant;Binôme;Téléphone\nIda Maier;5 Mill Lane;Ouseby;48,2;16,3;mardi 16 mars 2027;13h00;13h45;Bea Lind;Cem Ay;0123"],
    ["Dutch", "Cliëntnaam;Straat;Huisnummer;Woonplaats;Coördinaten;Datum;Begintijd;Eindtijd;Medewerker;Tweede medewerker;Telefoon\nIda Maier;Mill Lane;5;Ouseby;48.2, 16.3;16-03-2027;13:00;13:45;Bea Lind;Cem Ay;0123"],
    ["Spanish", "Usuario;Dirección;Localidad;Latitud;Longitud;Fecha;Hora inicio;Duración;Auxiliar;Segundo auxiliar;Teléfono\nIda Maier;Mill Lane 5;Ouseby;48,2;16,3;16 de marzo de 2027;1:00 p. m.;45 minutos;Bea Lind;Cem Ay;0123"],
    ["Swedish", "Brukare\tAdress\tPostort\tLatitud\tLongitud\tDatum\tTid\tPersonal\tTelefon\nIda Maier\tMill Lane 5\tOuseby\t48,2\t16,3\t27-03-16\t13:00–13:45\tBea Lind & Cem Ay\t0123"],
    ["Persian", "نام بيمار,نشانی,شهر,عرض جغرافیایی,طول جغرافیایی,تاریخ,ساعت شروع,ساعت پایان,نام پرستار,پرستار دوم,تلفن\nIda Maier,Mill Lane 5,Ouseby,۴۸٫۲,۱۶٫۳,۲۵ اسفند ۱۴۰۵,۱۳:۰۰,۱۳:۴۵,Bea Lind,Cem Ay,0123"],
    ["two rows, serial numbers and units", "client_name,address,lat,lon,date,from,hours,staff,phone\n,,°,°,dd/mm/yyyy,hh:mm,h,,\nIda Maier,\"5 Mill Lane, Ouseby\",48.2,16.3,46462,0.541666667,0.75,Bea Lind,0123\n---,---\nida maier,,,,46462,13:00,0.75,Cem Ay,"],
    ["dated by its title", "Rota for 16/03/2027\nPrinted 15/03/2027\nClient,Address,Lat,Lon,Time,Carers,Phone,Status\nIda Maier,\"5 Mill Lane, Ouseby\",48.2,16.3,1:00-1:45 PM,Bea Lind / Cem Ay,0123,\nOtto,,48.2,16.3,2:00-2:45 PM,Bea Lind,,Cancelled by client"],
  ])("%s", async (_, text) => {
    const result = await read(text);
    expect(calls(result)).toEqual(["Ida Maier 13:00 45 Bea Lind", "Ida Maier 13:00 45 Cem Ay"]);
    expect(result.day).toMatchObject({
      version: 2,
      date: "2027-03-16",
      places: [{ lat: 48.2, lon: 16.3 }],
      patients: [{ address: expect.stringMatching(/^(5 Mill Lane|Mill Lane 5),.*Ouseby/), phone: "0123", knownNurses: ["Bea Lind", "Cem Ay"] }],
      links: [{ gap: [0, 0] }],
    });
    expect(result.day.patients[0].id).not.toMatch(/ida|maier/i);
  });

  test("the user maps other columns, and is told what was understood, assumed and ignored", async () => {
    const text = "Who,Lat,Lon,Slot A,Mins,Runner,Door,Level,Date\nIda,48.2,16.3,8:00,30,Bea,blue,Ground,2027-03-16";
    await expect(read(text)).rejects.toThrow(/No column is known as Start. If it is .*"Slot A"/);
    await expect(read(text, { columns: { Who: "Clint" } })).rejects.toThrow('There is no column "Clint"');
    const result = await read(text, {
      columns: { who: "Client", "Slot A": "start", Runner: "Pflegekraft" },
      slack: 10,
      timeZone: "Europe/Vienna",
    });
    expect(calls(result)).toEqual(["Ida 08:00 30 Bea"]);
    expect(result.day).toMatchObject({ timeZone: "Europe/Vienna", visits: [{ startWindows: [[470, 490]] }] });
    expect(result.warnings.map(({ path, message }) => `${path}: ${message}`).join("\n")).toMatch(
      /Understood: .*"Slot A" as Start.*Assumed: .*up to 10 min.*Ignored: The columns "Door" and "Level"/s,
    );
  });

  test.each(["xlsx", "zip", "json"] as const)("all that was found survives convert to %s", async (format) => {
    const { day } = await read(
      `${HEAD},Address,Phone,Call type,Notes${row("Ida", '8:00,8:30,Bea,Cem,Mill Lane 5,+43 1 234,Morning,"=1+1\nDog"')}${row("Otto", "15:00,15:30,Bea,,,,,")}`,
    );
    expect(day.visits[0]).toMatchObject({ callType: "Morning", notes: "=1+1\nDog" });
    expect((await readDay(await writeDay(day, format))).day).toEqual(day);
  });
});

describe("calls and carers", () => {
  test("a missing carer leaves a call uncovered, or half of it", async () => {
    const text =
      HEAD +
      row("Ida", "8:00,8:30,Bea,TBC") +
      row("Otto", "9:00,9:30,,") +
      row("Ursula", "10:00,10:30,Bea,n/a") +
      row("Ursula", "10:00,10:30,Bea,-");
    expect(calls(await read(text))).toEqual([
      "Ida 08:00 30 Bea",
      "Ida 08:00 30 -",
      "Otto 09:00 30 -",
      "Ursula 10:00 30 Bea",
    ]);
  });

  test("rows that name each other's carer are one call", async () => {
    expect(calls(await read(HEAD + row("Ida", "8:00,8:30,Bea,Cem") + row("Ida", "8:00,8:30,Cem,Bea")))).toHaveLength(2);
  });

  test("a carer who joins a call later stays with it, and a comma parts carers but not a name", async () => {
    const rows = [
      row("Ida", '8:00,9:00,"Lind, Bea"'),
      row("Ida", "8:15,8:45,Cem"),
      row("Otto", '10:00,10:30,"Cem, Dan"'),
    ];
    const result = await read(HEAD + rows.join(""));
    expect(calls(result)).toEqual([
      "Ida 08:00 60 Lind, Bea",
      "Ida 08:15 30 Cem",
      "Otto 10:00 30 Cem",
      "Otto 10:00 30 Dan",
    ]);
    expect(result.day.links.map(({ gap }) => gap.join())).toEqual(["15,15", "0,0"]);
  });

  test("an end on the next day counts, a break is no call, and a lost PM is asked about", async () => {
    const text =
      "Client,Lat,Lon,Call time,End,Carer\nIda,48.2,16.3,16.03.2027 07:00,17.03.2027 07:30,Bea\nBreak,,,9:00,9:30,Cem\nOtto,48.2,16.3,1:30,2:00,Cem";
    const result = await read(text, { timeZone: "UTC" });
    expect(calls(result)).toEqual(["Ida 07:00 1470 Bea", "Otto 01:30 30 Cem"]);
    expect(result.warnings).toContainEqual({ path: "export.csv!D4", message: expect.stringContaining("write 13:30") });
  });

  test("a call's own window holds in place of the slack", async () => {
    const { day } = await read(
      `${HEAD},Earliest start,Latest start${row("Ida", "8:00,8:30,Bea,,7:55,9:00")}${row("Otto", "9:00,9:30,Bea")}`,
    );
    expect(day.visits.map(({ startWindows }) => startWindows.join())).toEqual(["475,540", "510,570"]);
  });

  test("hours come from the rota, in two shifts around a long gap and on past midnight", async () => {
    const { day } = await read(
      HEAD + row("Ida", "8:00,8:30,Bea") + row("Otto", "9:00,9:30,Bea") + row("Ida", "23:30,0:15,Bea"),
    );
    expect(day.nurses[0].shifts.flatMap(({ available }) => available)).toEqual([450, 600, 1380, 1485]);
    expect(day.nurses[0].contractMinutes).toBe(135);
  });

  test("a sheet of carers gives their hours, and those who are off are left out", async () => {
    const files = {
      "rota.csv": HEAD + row("Ida", "8:00,8:30,bea lind,Cem"),
      "carers.csv": "ID,Name,From,To\nn1,Bea Lind,6:00,14:00\nn2,Dan,,",
    };
    const { day } = await readDay(zipOf(files));
    expect(day.nurses.map(({ id, shifts }) => [id, ...shifts[0].available].join())).toEqual([
      "n1,360,840",
      "Cem,450,540",
    ]);
  });

  test("one name at two addresses is two clients, and ids outlast other rows", async () => {
    const rows = [
      row("Ida", "8:00,8:30,Bea"),
      row("Otto", "9:00,9:30,Bea"),
      "\nIda,48.5,16.3,2027-03-16,8:00,8:30,Cem",
    ];
    const [all, fewer] = await Promise.all([rows, rows.slice(1)].map((own) => read(HEAD + own.join(""))));
    expect([all.day.patients.length, all.day.links.length]).toEqual([3, 0]);
    expect(fewer.day.visits[0].id).toBe(all.day.visits[1].id);
  });

  test.each([
    ["12:30,1:00,Bea", /^export.csv!F2: The call ends before it starts/],
    [",9:00,Bea", /^export.csv!E2: The start is missing/],
    ["soon,9:00,Bea", /^export.csv!E2: Start: This is not a time/],
    ["8:00,9:00,", /No call has a carer/],
  ])("%s is refused", async (rest, message) => {
    await expect(read(HEAD + row("Ida", rest))).rejects.toThrow(message);
  });
});

describe("days", () => {
  const on = (...dates: string[]) =>
    HEAD + dates.map((date, index) => row("Ida", `${8 + index}:00,${8 + index}:30,Bea`, date)).join("");

  test("several are never mixed, and the date picks one", async () => {
    const text = on("16/03/2027", "17/03/2027");
    await expect(read(text)).rejects.toThrow(
      /^export.csv!D3: The file holds several days: 2027-03-16 and 2027-03-17.*--date/,
    );
    await expect(read(text, { date: "2027-03-18" })).rejects.toThrow("No row is for 2027-03-18");
    await expect(read(on("16/03/2027", "17/03/2027", ""), { date: "2027-03-17" })).rejects.toThrow(
      "This row has no date",
    );
    expect(calls(await read(text, { date: "2027-03-17" }))).toEqual(["Ida 09:00 30 Bea"]);
  });

  test("the order of day and month is asked for, unless something tells it", async () => {
    await expect(read(on("03/04/2027"))).rejects.toThrow(/ambiguous.*2027-04-03 or 2027-03-04/);
    expect((await read(on("03/04/2027"), { dateOrder: "month-first" })).day.date).toBe("2027-03-04");
    expect((await read(on("03/04/2027"), { date: "2027-04-03" })).day.date).toBe("2027-04-03");
    expect((await read(`Day,${HEAD}\nSat,Ida,48.2,16.3,03/04/2027,8:00,8:30,Bea`)).day.date).toBe("2027-04-03");
    await expect(read(on("03/04/2027", "03/14/2027"), { date: "2027-04-03" })).rejects.toThrow("No row is for");
  });

  test("a sheet for each day, or a line before each, dates its rows", async () => {
    const [header, call] = [
      ["Client", "Lat", "Lon", "Start", "End", "Carer"],
      (name) => [name, 48.2, 16.3, "8:00", "8:30", "Bea"],
    ];
    const bySheet = [
      ["Tuesday", "Ida"],
      ["Wednesday", "Otto"],
    ].map(([name, client]) => ({ name, rows: [header, call(client)] }));
    const byLine = [{ name: "Rota", rows: [header, ["16 March 2027"], call("Ida"), ["17 March 2027"], call("Otto")] }];
    for (const bytes of await Promise.all([bySheet, byLine].map(writeXlsx))) {
      await expect(readDay(bytes)).rejects.toThrow("--date");
      expect(calls(await readDay(bytes, { date: "2027-03-17" }))).toEqual(["Otto 08:00 30 Bea"]);
    }
  });

  test("a time in UTC is put on the zone's clock", async () => {
    const text = "Client,Lat,Lon,Start,End,Carer\nIda,48.2,16.3,2027-06-16T07:00:00Z,2027-06-16T07:30:00Z,Bea";
    expect(calls(await read(text, { timeZone: "Europe/London" }))).toEqual(["Ida 08:00 30 Bea"]);
  });
});

describe("our own workbook", () => {
  const withColumn = (header: string, ...cells: string[]) =>
    zipOf({
      "visits.csv": `Patient,Lat,Lon,Minutes,${header}${cells.map((cell, index) => `\np${index},48.2,16.3,30,${cell}`).join("")}`,
      "nurses.csv": "Nurse,Lat,Lon\nn1,48.2,16.3",
      "settings.csv": "Date,46462",
    });

  test.each([
    ["Wanted around", ["7:00", "12:00"], "times"],
    ["Turnus", ["Dienstag", "Mittwoch"], "several days"],
    ["For", ["16.03.2027", "17.03.2027"], "several days"],
  ])("the unknown column %s is not dropped", async (header, cells, what) => {
    await expect(readDay(withColumn(header, ...cells))).rejects.toThrow(`The column "${header}" holds ${what}`);
    expect((await readDay(withColumn(header, ...cells), { columns: { [header]: "ignore" } })).day.visits).toHaveLength(
      2,
    );
  });

  test("a nurse's address and count of days, and a sheet of clients, change nothing", async () => {
    const files = {
      "visits.csv": "Patient,Lat,Lon,Minutes\np1,48.2,16.3,30",
      "nurses.csv": "Nurse,Contract\nn1,first visit",
    };
    const more = {
      "nurses.csv": "Nurse,Contract,Address,Days\nn1,first visit,Mill Lane 5,4",
      "clients.csv": "Name\nIda",
    };
    const [plain, fuller] = await Promise.all(
      [files, { ...files, ...more }].map((each) => readDay(zipOf(each), { date: "2027-03-16" })),
    );
    expect(fuller.day).toEqual(plain.day);
    expect(fuller.warnings).toHaveLength(plain.warnings.length + 3);
  });

  test("birthdays are no days, and addresses, phones and notes are kept", async () => {
    const { day } = await readDay(
      withColumn("Born,Street,Town,Phone,Notes", "1940-02-01,Mill Lane 5,Ouseby,0123,Dog", "1951-07-09,,,,"),
    );
    expect(day).toMatchObject({
      version: 1,
      date: "2027-03-16",
      patients: [{ address: "Mill Lane 5, Ouseby", phone: "0123" }, {}],
      visits: [{ notes: "Dog" }, {}],
    });
  });
});

test("JSON may have its numbers as text, and its date in words", async () => {
  const file = {
    version: "2",
    date: "16 Mar 2027",
    places: [{ id: "007", lat: "48.208", lon: "16.3" }],
    travel: { car: [["0"]] },
    nurses: [{ id: "1", contract: "firstVisit", level: "2" }],
    patients: [{ id: "p", place: "007" }],
    visits: [{ id: "v", patient: "p", minutes: "30" }],
  };
  expect((await read(JSON.stringify(file))).day).toMatchObject({
    date: "2027-03-16",
    places: [{ id: "007", lat: 48.208 }],
    travel: { car: [[0]] },
    visits: [{ minutes: 30 }],
  });
  await expect(read(JSON.stringify({ ...file, date: "03/04/2027" }))).rejects.toThrow(/^date: /);
});
