import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { readAsksFile } from "../../shared/formats/read-asks.ts";

const read = (text: string) => readAsksFile(Buffer.from(text));
const HEADER = "Change,Who,Date,From,To,Minutes,Run,Note\n";

test("a sheet asks what the JSON does", async () => {
  const revise = {
    run: "week.csv",
    now: "2027-03-17T09:20",
    away: ["Jo Wolf=2027-03-17..2027-03-19", "Gruber=2027-03-18T10:00..12:00", "Ana="],
    back: ["Jo=2027-03-19"],
    hours: ["Ben=2027-03-17T07:00-14:00"],
    actual: ["Gruber@08:00=08:10-08:50"],
    late: ["Anna=20"],
    missed: ["Huber@09:00"],
    cancel: ["17"],
    told: ["all"],
  };
  const rows = `Now,,2027-03-17,9:20,,,week.csv
Away,Jo Wolf,,17.03.2027,46465,,,flu
away,Gruber,2027-03-18,10:00,12:00
away,Ana
back,Jo,2027-03-19
hours,Ben,,2027-03-17 07:00,2 pm
actual,Gruber@08:00,,8:10,8:50
late,Anna,,,,20 min
missed,Huber,,9:00
cancel,17
told,all`;
  expect(await read(HEADER + rows)).toEqual(revise);
  expect(await read(JSON.stringify({ revise }))).toEqual(revise);
  expect(await read("Change\nundo\n")).toEqual({ undo: true });
});

test("a workbook's dates and times are read as they are shown", async () => {
  const date = (text: string, format: string) => ({ type: Date, value: new Date(`${text}Z`), format });
  const rows = [
    ["Change", "Who", "From", "To"],
    ["away", "Jo", date("2027-03-17T00:00", "dd/mm/yyyy"), date("2027-03-19T00:00", "dd/mm/yyyy")],
    ["hours", "Ben", date("2027-03-17T07:00", "dd/mm/yyyy hh:mm"), { type: Number, value: 14 / 24, format: "hh:mm" }],
  ];
  expect(await readAsksFile(await writeXlsx(rows).toBuffer())).toEqual({
    away: ["Jo=2027-03-17..2027-03-19"],
    hours: ["Ben=2027-03-17T07:00-14:00"],
  });
});

test.each([
  ["away,Jo,,03/04/2027", "not-a-time Changes!D2"],
  ["away,,2027-03-17", "required Changes!B2"],
  ["away,Jo,,2027-03-17,2027-03-19 00:00:00", "not-a-time Changes!E2"],
  ["late,Anna", "required Changes!F2"],
  ["cancel,Gruber,,2027-03-18 09:00", "not-a-time Changes!D2"],
  ["hours,Ben,,2027-03-17 07:00,2027-03-19 14:00", "not-a-time Changes!E2"],
  ["back,Jo,,2027-03-17,2027-03-18", "cell-unused Changes!E2"],
  ["sick,Jo", "not-a-choice Changes!A2"],
  ["undo\nundo", "given-twice Changes!A3"],
  ["told,Jo,,,,,a\ntold,Ben,,,,,b", "given-twice Changes!G3"],
  ["away,Jo,,,,,,,2027-03-19", "field-unknown Changes!I1"],
])("the row %j is refused as %s", async (row, problem) => {
  const { problems } = await read(HEADER + row).catch((error) => error);
  expect(problems.map(({ code, path }) => `${code} ${path}`)).toEqual([problem]);
});

test("a field that JSON gives twice is refused", async () => {
  await expect(read('{"revise":{"away":"Jo","away":"Ben"}}')).rejects.toThrow("revise.away");
});

test.each(["", "{", '{"visits":[]}', "Client,Date,Start,End,Change\nIda,2027-03-17,8:00,9:00,cancel"])(
  "%j is no file of changes",
  async (text) => expect(await read(text)).toBeUndefined(),
);
