import { describe, expect, it } from "vitest";
import type { Shift } from "../../shared/model/day.ts";
import { withHours } from "../../shared/model/more-hours.ts";

const morning: Shift = { available: [420, 720], preferred: [480, 660], breakMinutes: 20, from: "home", to: "school" };
const evening: Shift = { available: [1020, 1260], breakMinutes: 10, to: "depot" };
const blank = { breakMinutes: 30 };

describe("withHours", () => {
  it.each([
    [
      [720, 780],
      [420, 780],
    ],
    [
      [360, 500],
      [360, 720],
    ],
    [
      [400, 800],
      [400, 800],
    ],
  ] as const)("widens the shift that %j touches, without its preferred window", ([from, to], available) => {
    expect(withHours([morning, evening], [from, to], blank)).toEqual([
      { available, breakMinutes: 20, from: "home", to: "school" },
      evening,
    ]);
  });

  it("makes one of two shifts, which starts where the first did and ends where the last did", () => {
    expect(withHours([morning, evening], [700, 1020], blank)).toEqual([
      { available: [420, 1260], breakMinutes: 20, from: "home", to: "depot" },
    ]);
  });

  it("adds a shift in the day's order", () => {
    const added = (available: number[]): object => ({ available, breakMinutes: 30 });
    expect(withHours([morning, evening], [780, 900], blank)).toEqual([morning, added([780, 900]), evening]);
    expect(withHours([morning], [60, 120], blank)).toEqual([added([60, 120]), morning]);
    expect(withHours([morning], [780, 900], blank)).toEqual([morning, added([780, 900])]);
    expect(withHours<Shift>([], [780, 900], blank)).toEqual([added([780, 900])]);
  });

  it("changes nothing for hours that the nurse has already", () => {
    expect(withHours([morning, evening], [420, 600], blank)).toEqual([morning, evening]);
  });
});
