import { expect, test } from "vitest";
import { parseDay } from "../../shared/model/parse-day.ts";
import { dayFile, refusal } from "../support/day-files.ts";

const nurse = (fields: object) => ({ nurses: [{ id: "n1", ...fields }] });
const booked = (...appointments: object[]) => nurse({ appointments });
const owed = (after: number, rest = {}) => ({ after, minutes: 30, ...rest });

test.each([
  [{ rules: { breaks: [owed(540), owed(360)] } }, /^rules\.breaks\[1\]\.after: .*rising/],
  [nurse({ shifts: [{ breaks: [owed(360), owed(360)] }] }), /^nurses\[0\]\.shifts\[0\]\.breaks\[1\]\.after.*rising/],
  [{ rules: { breaks: [owed(360, { notBefore: 400 })] } }, /^rules\.breaks\[0\]\.notBefore: .*400.*360/],
  [{ rules: { breaks: [owed(360)], breakAfterMinutes: 300 } }, /^rules\.breaks: rules\.breakAfterMinutes.*Keep one/],
  [nurse({ shifts: [{ breaks: [], breakAfterMinutes: null }] }), /shifts\[0\]\.breaks.*Keep one/],
  [{ rules: { breaks: [{ after: 360 }] } }, /^rules\.breaks\[0\]\.minutes: /],
  [{ rules: { maxSpreadMinutes: -1 } }, /^rules\.maxSpreadMinutes: /],
  [nurse({ shifts: [{ to: "clinik" }] }), /shifts\[0\]\.to.*Unknown place "clinik". Did you mean "clinic"/],
  [nurse({ hourlyCost: -5 }), /^nurses\[0\]\.hourlyCost.*negative/],
  [booked({ start: "12:00", minutes: 30, place: "dentist" }), /appointments\[0\]\.place.*Unknown place/],
  [booked({ start: "noonish", minutes: 30 }), /appointments\[0\]\.start/],
  [
    booked({ start: "12:15", minutes: 30 }, { start: "12:00", minutes: 30 }),
    /^nurses\[0\]\.appointments\[0\]\.start.*overlaps the one at 12:00-12:30 \(nurses\[0\]\.appointments\[1\]/,
  ],
  [
    booked({ start: "12:00", minutes: 30, place: "clinic" }, { start: "12:30", minutes: 30, place: "door" }),
    /^nurses\[0\]\.appointments\[1\]\.start.*cannot get here from the one at 12:00-12:30/,
  ],
])("%j is refused with its place and cause", async (changes, expected) => {
  expect(await refusal(() => parseDay(dayFile(changes)))).toEqual([expect.stringMatching(expected)]);
});

test("an appointment is paid unless it says otherwise, and may touch the next", () => {
  const { day } = parseDay(dayFile(booked({ start: "12:00", minutes: 30 }, { start: 750, minutes: 30, paid: false })));
  expect(day.nurses[0].appointments).toMatchObject([{ start: 720, paid: true }, { paid: false }]);
});

test("an hour of average pay weighs as an hour of travel, counting only nurses who cost something", () => {
  const nurses = [10, 30, 0].map((hourlyCost, at) => ({ id: `n${at}`, hourlyCost }));
  expect(parseDay(dayFile({ nurses })).day.weights.pay).toBeCloseTo(0.16 / 20, 12);
  expect(parseDay(dayFile()).day.weights.pay).toBe(0);
});
