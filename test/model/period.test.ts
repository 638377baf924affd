import { expect, test } from "vitest";
import { dayOf } from "../../shared/model/day-of-period.ts";
import { LIMITS } from "../../shared/model/limits.ts";
import { parseDay, parsePeriod } from "../../shared/model/parse-day.ts";
import { visitsOwed } from "../../shared/model/series.ts";
import { makePeriod, periodFile } from "../support/periods.ts";

const link = { links: [{ first: "v1", second: "v2", gap: [0, 0] }] };
const meeting = (on: string[]) => ({ start: 600, minutes: 60, on });

test.each([
  [{ until: "2027-02-15" }, /^until: .*36 days, and the limit is 35/],
  [{ until: "2027-01-10" }, /^until: .*before its first date/],
  [{ until: "soon" }, /^until: "soon" is not a date/],
  [{ visits: [{ on: ["mon", "funday"] }] }, /^visits\[0\].on\[1\] \(v1\): "funday" is no day/],
  [{ visits: [{ on: "mon" }] }, /^visits\[0\].on \(v1\): Must be a list of days/],
  [
    { nurses: [{ shifts: [{ on: ["2027-01-18"] }] }] },
    /^nurses\[0\].shifts\[0\].on\[0\] \(n1\): 2027-01-18 is outside the period/,
  ],
  [{ visits: [{ timesPerWeek: 8 }] }, /timesPerWeek \(v1\): Must be at most 7/],
  [
    { visits: [{ timesPerWeek: 3, on: ["mon", "fri"] }] },
    /timesPerWeek \(v1\): .*owed 3 times .* only 2027-01-11 and 2027-01-15/,
  ],
  [{ visits: [{ timesPerWeek: 4, minDaysApart: 3 }] }, /timesPerWeek \(v1\): 4 visits .* cannot be 3 days apart/],
  [
    { until: "2027-01-24", visits: [{ timesPerWeek: 3, minDaysApart: 3 }] },
    /week of 2027-01-18 .* counting those of the weeks before/,
  ],
  [{ visits: [{ minDaysApart: 2 }] }, /minDaysApart \(v1\): The visit is on 2027-01-11 and 2027-01-12/],
  [
    { ...link, visits: [{ timesPerWeek: 2 }, { timesPerWeek: 3 }] },
    /^visits\[1\].timesPerWeek \(v2\): Linked visits get the same days/,
  ],
  [
    {
      ...link,
      visits: [
        { timesPerWeek: 1, on: ["mon"] },
        { timesPerWeek: 1, on: ["tue"] },
      ],
    },
    /no day in common/,
  ],
  [
    { nurses: [{ appointments: [meeting(["mon", "tue"]), meeting(["tue"])] }] },
    /appointments\[1\].start \(n1\): This appointment overlaps/,
  ],
  [{ nurses: [{ shifts: Array(13).fill({ on: ["mon"] }) }] }, /13 shifts on one day/],
  [{ replan: { now: 500 } }, /^replan: This is for one day/],
  [{ studies: { staffing: {} } }, /^studies: This is for one day/],
])("%j is refused with its place and cause", (sketch, message) => {
  expect(() => makePeriod(sketch)).toThrow(message);
});

test.each([
  [
    { until: "2027-01-13", visits: [{ on: ["sat"] }] },
    "visits[0].on",
    /not made: its days \(sat\) are outside the period/,
  ],
  [{ until: "2027-01-13", visits: [{ timesPerWeek: 2 }] }, "visits[0].timesPerWeek", /rounded down/],
  [{ ...link, visits: [{ timesPerWeek: 2 }, {}] }, "visits[1].timesPerWeek", /So this one is too/],
  [{ nurses: [{ weeklyContractMinutes: 37.5 }] }, "nurses[0].weeklyContractMinutes", /write 2250/],
  [{ rules: { restMinutes: 11 } }, "rules.restMinutes", /write 660/],
])("%j draws a warning", (sketch, path, message) => {
  expect(parsePeriod(periodFile(sketch)).warnings).toMatchObject([{ path, message: expect.stringMatching(message) }]);
});

test("what lies on different days neither clashes, nor looks misplaced or repeated", () => {
  const shifts = [
    { available: [900, 1300], on: ["mon"] },
    { available: [400, 800], on: ["tue"] },
  ];
  const visits = ["mon", "tue"].map((day) => ({ patient: "p1", on: [day] }));
  const file = periodFile({ visits, nurses: [{ shifts, appointments: [meeting(["mon"]), meeting(["tue"])] }] });
  expect(parsePeriod(file).warnings).toEqual([]);
});

test("five weeks of 1,000 visits a day are within the limit, which is stated beyond it", () => {
  const withVisits = (count: number) => ({
    ...periodFile({ until: "2027-02-14" }),
    visits: Array.from({ length: count }, (_, at) => ({ id: `v${at}`, patient: "p1", minutes: 10 + at / 100 })),
  });
  expect(visitsOwed(parsePeriod(withVisits(1000)).period)).toBe(35_000);
  expect(() => parsePeriod(withVisits(LIMITS.periodVisits / 35 + 1))).toThrow(
    /42,035 visits on all days together, and the limit is 42,000/,
  );
});

test("each day keeps a day's limit on links", () => {
  const visits = Array.from({ length: 120 }, (_, at) => ({ id: `v${at}`, patient: "p1", minutes: 5, on: ["tue"] }));
  const pairs = visits.flatMap((first, at) => visits.slice(at + 1).map((second) => [first.id, second.id]));
  const links = pairs.map(([first, second]) => ({ first, second, gap: [0, 600] }));
  expect(() => parsePeriod({ ...periodFile({}), visits, links })).toThrow(
    /7,140 links that can be on 2027-01-12, and the limit is 6,000/,
  );
});

test("days are named in any spelling, and a period is itself a period file", () => {
  const period = makePeriod({ visits: [{ on: ["Monday", "WED-fri", "17 Jan 2027"] }] });
  expect(period.visits[0].on).toEqual(["mon", "wed", "thu", "fri", "2027-01-17"]);
  expect(parsePeriod(JSON.parse(JSON.stringify(period))).period).toEqual(period);
});

test("a day has no nurse who is off, unless a pin or a wish would be lost", () => {
  const off = { shifts: [{ on: ["mon"] }] };
  const period = makePeriod({
    solver: { seconds: 600, seed: 3 },
    nurses: [{}, off, off, off],
    patients: [{ refuses: ["n2"] }, { knownNurses: ["n1", "n2"] }],
    visits: [{ preferredNurses: ["n3"] }, { preferredNurses: ["n1", "n2"], pin: { nurse: "n4" } }],
  });
  const day = dayOf(period, "2027-01-12");
  expect(day.nurses.map(({ id, maxWorkMinutes }) => [id, maxWorkMinutes])).toEqual([
    ["n1", undefined],
    ["n3", 0],
    ["n4", 0],
  ]);
  expect(day.solver).toEqual({ seed: 3 });
  expect(parseDay(JSON.parse(JSON.stringify(day))).day).toEqual(day);
});

test("a day alone has what is on its date, and cannot choose days", () => {
  const file = periodFile({ until: undefined, visits: [{ on: ["tue"] }, { on: ["mon"] }] });
  expect(parseDay(file).day.visits.map(({ id }) => id)).toEqual(["v2"]);
  expect(() => parseDay(periodFile({ until: undefined, visits: [{ timesPerWeek: 2 }] }))).toThrow(
    /timesPerWeek .*needs a period/,
  );
});

test.each([
  [
    { until: "2027-01-15", visits: [{ timesPerWeek: 5, on: ["mon-fri"] }] },
    /it is made 3 times in the week of 2027-01-11/,
  ],
  [
    {
      nurses: [
        {
          shifts: [{ available: [1320, 1920], on: ["mon"] }, { on: ["tue"] }],
          appointments: [{ start: 420, minutes: 60, on: ["tue"] }],
        },
      ],
    },
    /Write it on that day, as 31:00/,
  ],
])("what a period would silently do otherwise than meant draws a warning: %#", (sketch, message) => {
  expect(parsePeriod(periodFile(sketch)).warnings.map((warning) => warning.message)).toContainEqual(
    expect.stringMatching(message),
  );
});
