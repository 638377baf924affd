import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import { calendarKeysOf } from "../../shared/model/calendar-keys.ts";
import { historyOf, runsIn } from "../../shared/model/earlier-runs.ts";
import { makeDay, makeShift } from "../support/days.ts";

type Client = [id: string, name: string | undefined, lat?: number];

function dayOf(date: string, clients: Client[]) {
  const day = makeDay({ date, visits: clients.map(() => ({})), patients: clients.map(([id, name]) => ({ id, name })) });
  const places = clients.map(([, , lat = 47], at) => ({ id: `at-p${at + 1}`, lat, lon: 9 }));
  return { ...day, places };
}

/** The first nurse has been to the first client. */
function runOf(day) {
  const shift = makeShift(day.nurses[0].id, { v1: 490 });
  const visits = [{ ...shift.visits[0], patient: day.patients[0].id }];
  return runsIn({ date: day.date, shifts: [{ ...shift, visits }], calendarKeys: calendarKeysOf(day) });
}

function knownOf(today: Client[], ...earlier: Client[][]) {
  const runs = earlier.flatMap((clients, at) => runOf(dayOf(`2027-01-0${at + 1}`, clients)));
  return historyOf(dayOf("2027-01-12", today), runs).patients.map(({ patient }) => patient);
}

const [ROSA, MADE_UP] = ["Rosa Beck", "c1a2b3c4d"];

test.each<[Client, Client]>([
  [
    [MADE_UP, ROSA],
    ["K17", ROSA],
  ],
  [
    [MADE_UP, ROSA],
    [ROSA, ROSA],
  ],
  [
    [MADE_UP, ROSA],
    [ROSA, undefined],
  ],
  [
    [MADE_UP, ROSA],
    [`${MADE_UP}x00ff`, ROSA],
  ],
  [
    [MADE_UP, "ROSA BECK"],
    ["K17", ROSA],
  ],
  [
    [ROSA, undefined],
    ["K17", ROSA],
  ],
])("%j and %j are one client, whichever came first", (one, other) => {
  expect([knownOf([one], [other]), knownOf([other], [one])]).toEqual([[one[0]], [other[0]]]);
});

test.each<[string, Client[], ...Client[][]]>([
  ["a namesake at another door", [["K17", ROSA, 48]], [[MADE_UP, ROSA]]],
  ["a spouse at the same door", [["K17", "Karl Beck"]], [[MADE_UP, ROSA]]],
  ["two ids of the agency's", [["K17", ROSA]], [["K18", ROSA]]],
  ["two clients without names at one door", [["K17", undefined]], [[MADE_UP, undefined]]],
  [
    "either of today's two",
    [
      ["K17", ROSA],
      ["K18", ROSA],
    ],
    [[MADE_UP, ROSA]],
  ],
  [
    "either of that day's two",
    [[MADE_UP, ROSA]],
    [
      ["K17", ROSA],
      ["K18", ROSA],
    ],
  ],
  ["either of two days' two", [[MADE_UP, ROSA]], [["K17", ROSA]], [["K18", ROSA]]],
  [
    "one who stood beside her that day",
    [["K17", ROSA]],
    [
      [MADE_UP, ROSA],
      ["K17", ROSA],
    ],
  ],
])("history does not take %s for her", (_, today, ...earlier) => {
  expect(knownOf(today, ...earlier)).toEqual([]);
});

test("of two namesakes, the one at that door is known", () => {
  expect(
    knownOf(
      [
        ["K17", ROSA, 48],
        ["K18", ROSA],
      ],
      [[MADE_UP, ROSA]],
    ),
  ).toEqual(["K18"]);
});

test("an export keeps its history when it gains or loses a sheet of clients", async () => {
  async function exported(date: string, clients?: object) {
    const book = utils.book_new();
    const call = {
      Client: ROSA,
      Latitude: 47.166,
      Longitude: 9.509,
      Date: date,
      Start: "08:00",
      End: "08:30",
      Carer: "Amy",
    };
    utils.book_append_sheet(book, utils.json_to_sheet([call]), "Calls");
    if (clients) utils.book_append_sheet(book, utils.json_to_sheet([clients]), "Clients");
    return (await readDay(write(book, { type: "buffer" }), { fileName: "export.xlsx" })).day;
  }
  for (const sheet of [
    { Patient: ROSA, Phone: "123" },
    { Patient: "K17", Name: ROSA },
  ]) {
    for (const [before, after] of [
      [undefined, sheet],
      [sheet, undefined],
    ]) {
      const [monday, tuesday] = [await exported("2027-03-15", before), await exported("2027-03-16", after)];
      expect(historyOf(tuesday, runOf(monday)).patients).toEqual([
        { patient: tuesday.patients[0].id, knownNurses: ["Amy"] },
      ]);
    }
  }
});
