import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import { describeProblem } from "../../shared/model/errors.ts";
import { encodeIn, refusal, workbookOf, zipOf } from "../support/day-files.ts";

const Settings = [
  ["Date", "2027-01-12"],
  ["Time zone", "Europe/Vienna"],
];
const Nurses = [
  ["Nurse", "Latitude", "Longitude", "Skills"],
  ["1", 48.2, 16.37, "wound"],
];
const HEADER = [
  "Visit",
  "Patient",
  "Name",
  "Latitude",
  "Longitude",
  "Minutes",
  "Earliest start",
  "Latest start",
  "Skills",
];
const ROWS = [
  ["10", "1", "Jürgen Weiß", 48.213, 16.38, 37.5, "08:30", "13:15", "wound"],
  ["11", "2", "Zoë Lang", 48.22, 16.39, 45, "09:00", "25:30"],
];
const Visits = [HEADER, ...ROWS];
const csv = (rows: unknown[][], separator = ",") => rows.map((row) => row.join(separator)).join("\r\n");
const book = (sheets: Record<string, unknown[][]> = {}) => workbookOf({ Visits, Nurses, Settings, ...sheets });
const csvZip = (visits: string | Uint8Array) =>
  zipOf({ "visits.csv": visits, "nurses.csv": csv(Nurses), "settings.csv": csv(Settings) });
/** The visits with one cell of the first row changed. */
const withCell = (header: string, cell: unknown) => ({
  Visits: [HEADER, ROWS[0].with(HEADER.indexOf(header), cell as string), ROWS[1]],
});
function withXml(part: RegExp, replacement: string) {
  const files = unzipSync(book());
  const name = "xl/worksheets/sheet1.xml";
  return zipOf({ ...files, [name]: Buffer.from(files[name]).toString().replace(part, replacement) });
}
const time = (minutes: number, z = "h:mm") => ({ t: "n", v: minutes / 1440, z });
const warningsOf = async (bytes: Uint8Array) => (await readDay(bytes)).warnings.map(describeProblem);
const clean = await readDay(book());

test("coordinates on the rows become patients and places, and a nurse without a clinic starts at home", () => {
  expect(clean).toMatchObject({ format: "xlsx", warnings: [] });
  expect(clean.day.places).toEqual([
    { id: "1 home", lat: 48.2, lon: 16.37 },
    { id: "1", lat: 48.213, lon: 16.38 },
    { id: "2", lat: 48.22, lon: 16.39 },
  ]);
  expect(clean.day.nurses[0]).toMatchObject({ contract: "home", home: "1 home" });
  expect(clean.day.patients[0]).toMatchObject({ id: "1", name: "Jürgen Weiß", place: "1" });
  expect(clean.day.visits).toMatchObject([
    { id: "10", minutes: 37.5, startWindows: [[510, 795]] },
    { startWindows: [[540, 1530]] },
  ]);
});

test("two sheets are a day, with a word on the date and zone that were assumed", async () => {
  expect(await warningsOf(workbookOf({ Visits, Nurses }))).toEqual([
    expect.stringMatching(/today's is used/),
    expect.stringMatching(/in UTC/),
  ]);
  const dated = [["Date", ...HEADER], ...ROWS.map((row) => ["2027-05-06", ...row])];
  expect((await readDay(workbookOf({ Visits: dated, Nurses }))).day.date).toBe("2027-05-06");
});

describe("the same day is read from", () => {
  const persian = (text: string) => text.replace(/\d/g, (digit) => "۰۱۲۳۴۵۶۷۸۹"[Number(digit)]);
  test.each([
    [
      "a title, empty rows and a total",
      () => book({ Visits: [["Visits on Tuesday"], [], HEADER, ROWS[0], [], ROWS[1], ["Total", 82.5]] }),
    ],
    [
      "headers in another case and order",
      () =>
        book({
          Visits: [HEADER.map((title) => ` ${title.toUpperCase().replace(" ", "_")}`), ...ROWS].map((row) =>
            HEADER.map((_, at) => row[at]).reverse(),
          ),
        }),
    ],
    ["a numeric id", () => book(withCell("Patient", 1))],
    [
      "time cells",
      () =>
        book({
          Visits: [
            HEADER,
            ROWS[0].with(6, time(510, "h:mm AM/PM") as never),
            ROWS[1].with(7, time(1530, "[h]:mm") as never),
          ],
        }),
    ],
    ["8.30, which a spreadsheet turned into 8.3", () => book(withCell("Earliest start", 8.3))],
    ["1:15 PM", () => book(withCell("Latest start", "1:15 PM"))],
    ["a capitalised skill", () => book(withCell("Skills", "Wound"))],
    ["a formula's value", () => book(withCell("Minutes", { t: "n", v: 37.5, f: "75/2" }))],
    [
      "a hyperlink on every cell",
      () => withXml(/<\/sheetData>/, '$&<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>'),
    ],
    ["a date cell", () => book({ Settings: [["Date", { t: "n", v: 46399, z: "dd/mm/yyyy" }], Settings[1]] })],
    [
      "a date cell that counts from 1904",
      () =>
        workbookOf({ Visits, Nurses, Settings: [["Date", { t: "n", v: 44937, z: "d-mmm-yy" }], Settings[1]] }, (book) =>
          Object.assign(book, { Workbook: { WBProps: { date1904: true } } }),
        ),
    ],
    [
      "settings in one row",
      () =>
        book({
          Settings: [
            ["timeZone", "date"],
            ["Europe/Vienna", "2027-01-12"],
          ],
        }),
    ],
    ["CSV", () => csvZip(csv(Visits))],
    [
      "semicolons and decimal commas in windows-1252",
      () => csvZip(encodeIn("windows-1252", csv(Visits, ";").replaceAll(".", ","))),
    ],
    ["tabs in UTF-16", () => csvZip(Buffer.from(`\ufeff${csv(Visits, "\t")}`, "utf16le"))],
    [
      "a separator line, spaces and quotes",
      () =>
        csvZip(
          `sep=;\n${csv(
            Visits.map((row) => row.map((cell) => `"${cell}"`)),
            "; ",
          )}`,
        ),
    ],
    ["Persian digits", () => csvZip(persian(csv(Visits)).replaceAll(".", "٫"))],
    [
      "files named by an export",
      () =>
        zipOf({
          "Tue/Tue - Visits.CSV": csv(Visits),
          "Tue/Tue - Nurses (1).csv": csv(Nurses),
          "Tue/Tue - Settings.csv": csv(Settings),
          ".DS_Store": "\0",
        }),
    ],
  ])("%s", async (_, bytes) => {
    expect((await readDay(bytes())).day).toStrictEqual(clean.day);
  });
});

test("a cell that is merged down counts for each of its rows", async () => {
  const bytes = workbookOf({ Visits, Nurses, Settings }, ({ Sheets }) => {
    Sheets.Visits["!merges"] = [{ s: { r: 1, c: 8 }, e: { r: 2, c: 8 } }];
  });
  expect((await readDay(bytes)).day.visits[1].skills).toEqual(["wound"]);
});

test("travel is a matrix in any order, or a list of legs", async () => {
  const expected = [
    [0, 5, 6],
    [7, 0, null],
    [9, 2, 0],
  ];
  const matrix = [["By road"], [null, 2, "1 HOME", 1], [1, "none", 7, "-"], [2, null, 9, 2], ["1 home", 6, 0, "5"]];
  expect((await readDay(book({ Travel: matrix }))).day.travel).toEqual({ car: expected });
  const ids = ["1 home", "1", "2"];
  const legs = expected.flatMap((row, from) => row.map((minutes, to) => [ids[from], ids[to], minutes ?? "none"]));
  expect((await readDay(book({ "Travel bike": [["From", "To", "Minutes"], ...legs] }))).day.travel).toEqual({
    bike: expected,
  });
});

test("a file beside the sheets is reported, whatever it holds", async () => {
  const bytes = zipOf({ ...unzipSync(csvZip(csv(Visits))), "notes.txt": '"', "links.xlsx": "\0" });
  expect(await warningsOf(bytes)).toEqual([
    'file: The file "notes.txt" is not known and was not used.',
    'file: The file "links.xlsx" is not known and was not used. Did you mean "links.csv"?',
  ]);
});

test("extra columns and sheets are reported", async () => {
  const bytes = book({
    Visits: [
      [...HEADER, "Priorty"],
      [...ROWS[0], 2, "ring twice"],
    ],
    Link: [],
    Shfits: [["Nurse"]],
  });
  expect(await warningsOf(bytes)).toEqual([
    'file: The sheet "Shfits" is not known and was not used. Did you mean "Shifts"?',
    'Visits!J1: The column "Priorty" is not known and was not used. Did you mean "Priority"?',
    "Visits!K1: This column has no header that is known, and was not used.",
  ]);
});

test.each([
  ["an ambiguous date", () => book({ Settings: [["Date", "03/04/2027"]] }), /^Settings!B1: .*ambiguous/],
  [
    "swapped coordinates",
    () => book({ Visits: [HEADER, ROWS[0].with(3, 16.38).with(4, 48.213), ROWS[1]] }),
    /^Visits!D2 \(1\): .*swapped/,
  ],
  ["an ambiguous time", () => book(withCell("Earliest start", 8.5)), /^Visits!G2 \(10\): .*08:50 or 08:30/],
  [
    "8.30 typed into a time cell",
    () => book(withCell("Earliest start", time(8.3 * 1440))),
    /^Visits!G2 .*number of days/,
  ],
  ["a negative duration", () => book(withCell("Minutes", -5)), /^Visits!F2 \(10\): Must not be negative/],
  [
    "a name where minutes belong",
    () => book(withCell("Minutes", "Maria Secret")),
    /^Visits!F2 \(10\): Minutes: This is not a number of minutes.$/,
  ],
  ["a formula's error", () => book(withCell("Skills", { t: "e", v: 42 })), /^Visits!I2 .*error/],
  [
    "a formula without a value",
    () => withXml(/<c r="I2".*?<\/c>/, '<c r="I2"><f>A1</f><v></v></c>'),
    /^Visits!I2 .*never calculated/,
  ],
  [
    "an id that became a date",
    () => book(withCell("Visit", { t: "n", v: 46399, z: "d-mmm" })),
    /^Visits!A2: .*into a date/,
  ],
  ["a repeated id", () => book(withCell("Visit", 11)), /^Visits!A3 \(11\): Duplicate.*Visits!A2/],
  [
    "two doors for one patient",
    () => book({ Visits: [HEADER, ROWS[0], ROWS[0].with(0, "11").with(3, 48.3)] }),
    /^Visits!D3 \(1\): This differs from Visits!D2/,
  ],
  [
    "a link to no visit",
    () =>
      book({
        Links: [
          ["First", "Second", "Min gap"],
          [10, 12, 0],
        ],
      }),
    /^Links!B2 \(10\): Unknown visit "12"/,
  ],
  [
    "a shift of no nurse",
    () =>
      book({
        Shifts: [
          ["Nurse", "From"],
          ["n9", "8:00"],
        ],
      }),
    /^Shifts!A2: Unknown nurse/,
  ],
  [
    "a misspelt setting",
    () => book({ Settings: [...Settings, ["Max work minuts", 480]] }),
    /^Settings!A3: .*"Max work minutes"/,
  ],
  [
    "a missing column",
    () => book({ Visits: [HEADER.with(5, "Minuts"), ...ROWS] }),
    /^Visits, row 1: .*"Minutes" is missing. Is "Minuts"/,
  ],
  ["a column twice", () => book({ Visits: [[...HEADER, "Duration"], ...ROWS] }), /^Visits!J1: .*Visits!F1 both/],
  ["a missing sheet", () => workbookOf({ Visits, Crew: Nurses }), /no sheet named Nurses/],
  [
    "a gap in the matrix",
    () =>
      book({
        Travel: [
          [null, "1 home", 1, 2],
          ["1 home", 0, 1, 1],
          [1, 1, 0, 1],
          [2, 1, null, 0],
        ],
      }),
    /^Travel!C4: Give the minutes from "2" to "1"/,
  ],
  [
    "too many visits",
    () => book({ Visits: [HEADER, ...Array(3001).fill(["v"])] }),
    /3,001 rows, and the limit is 3,000/,
  ],
  [
    "a cell far beyond any sheet",
    () => withXml(/<\/sheetData>/, '<row r="999999999"><c r="A999999999"><v>1</v></c></row>$&'),
    /^Visits: .*too far/,
  ],
  [
    "a matrix without one place",
    () =>
      book({
        Travel: [
          [null, 1, 2],
          ["1 home", 1, 1],
          [1, 0, 1],
          [2, 1, 0],
        ],
      }),
    /^Travel: .*column.*"1 home"/,
  ],
  [
    "a quote that is not closed",
    () => csvZip(csv(Visits).replace("Zoë", '"Zoë')),
    /^visits.csv, row 3: A quotation mark/,
  ],
])("%s is refused, with its sheet, cell and cause", async (_, bytes, message) => {
  expect(await refusal(() => readDay(bytes()))).toEqual([expect.stringMatching(message)]);
});

test("a decimal comma that splits a CSV field is refused, not read as two values", async () => {
  expect(await refusal(() => readDay(csvZip(csv(Visits).replace("37.5", "37,5"))))).toContainEqual(
    expect.stringMatching(/^visits.csv!J2: .*more fields/),
  );
});

test("cells that cannot be read and rules that are broken are reported together", async () => {
  const bytes = book({ Visits: [HEADER, ROWS[0].with(6, "soon"), ROWS[1].with(5, -1)] });
  expect((await refusal(() => readDay(bytes))).map((line) => line.split(" ")[0])).toEqual(["Visits!G2", "Visits!F3"]);
});
