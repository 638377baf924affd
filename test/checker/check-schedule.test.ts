import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkSchedule } from "../../shared/checker/check-schedule.ts";
import { RULES, type Rule } from "../../shared/checker/faults.ts";
import { packIssued } from "../../shared/model/issued.ts";
import { type DaySketch, makeDay, makeShift } from "../support/days.ts";
import { fixtureDay, fixtureJson } from "../support/fixtures.ts";

const one = makeShift("n1", { v1: 490 });
const two = makeShift("n1", { v1: 490, v2: 530 });
/** 480 to 600, with the break at v2's door. */
const withBreak = makeShift("n1", { v1: 490, v2: 560 }, { break: { start: 530, end: 560 } });
const apart = [one, makeShift("n2", { v2: 490 })];
const twoShifts = [one, makeShift("n1", { v2: 570 }, { shift: 1 })];

const pair: DaySketch = { visits: [{}, {}] };
const breakAfter = (breakAfterMinutes: number): DaySketch => ({ ...pair, rules: { breakAfterMinutes } });
const linked = (gap: [number, number], nurse: "any" | "same" | "different" = "any"): DaySketch => ({
  ...pair,
  nurses: [{}, {}],
  links: [{ first: "v1", second: "v2", gap, nurse }],
});
const split = (breakMinutes: number): DaySketch => ({
  ...pair,
  nurses: [{ shifts: [{ breakMinutes }, { breakMinutes: 999 }] }],
});

const listed = (...breaks: { after: number; notBefore?: number }[]): DaySketch => ({
  ...pair,
  rules: { breaks: breaks.map((owed) => ({ minutes: 30, ...owed })) },
});
const booked = (appointment: { start: number; place?: string }): DaySketch => ({
  nurses: [{ appointments: [{ minutes: 10, paid: true, ...appointment }] }],
});

function rulesBroken(sketch: DaySketch, shifts: unknown, claims: object = {}): Rule[] {
  return checkSchedule(makeDay(sketch), { shifts, ...claims }).faults.map(({ rule }) => rule);
}

/** What is wrong, the one rule that this breaks, the day, the shifts and the schedule's other fields. */
const BROKEN: [string, Rule, DaySketch, unknown, object?][] = [
  [
    "a visit that has been made and is dropped",
    "past-changed",
    {},
    [],
    { facts: { now: 600 }, asIssued: packIssued({ shifts: [one] }) },
  ],
  [
    "two calls on one patient at once",
    "one-at-a-time",
    { nurses: [{}, {}], visits: [{}, { patient: "p1" }], rules: { oneAtATime: true } },
    apart,
  ],
  ["a listed break that is not taken", "break-missing", listed({ after: 89 }), [two]],
  ["a listed break before its time", "break-early", listed({ after: 100, notBefore: 51 }), [withBreak]],
  ["a listed break after its time", "break-late", listed({ after: 49 }), [withBreak]],
  ["a listed break that is not owed", "break-span", listed({ after: 121 }), [withBreak]],
  ["a second break that is not taken", "break-missing", listed({ after: 50 }, { after: 89 }), [withBreak]],
  ["too long a stretch", "max-stretch", { ...pair, rules: { maxStretchMinutes: 89 } }, [two]],
  ["too wide a spread", "max-spread", { ...split(30), rules: { maxSpreadMinutes: 129 } }, twoShifts],
  ["a visit during an appointment", "appointment", booked({ start: 495 }), [one]],
  ["an appointment that is out of reach", "appointment", booked({ start: 535, place: "home" }), [one]],
  ["an unknown nurse", "unknown-id", {}, [{ ...one, nurse: "n9" }]],
  ["an unknown visit", "unknown-id", {}, [makeShift("n1", { v9: 490 })]],
  ["a shift index past the last", "unknown-id", {}, [{ ...one, shift: 1 }]],
  ["a shift index that is text", "unknown-id", {}, [{ ...one, shift: "length" }]],
  ["an unknown visit left out", "unknown-id", {}, [one], { unassigned: [{ visit: "v9" }] }],
  ["a clock string", "malformed", {}, [{ ...one, start: "08:00" }]],
  ["a time that is not a number", "malformed", {}, [{ ...one, end: Number.NaN }]],
  ["a Unix timestamp", "malformed", {}, [{ ...one, end: 1_800_000_000_000 }]],
  ["no list of shifts", "malformed", {}, null],
  ["a visit made twice", "made-twice", { nurses: [{}, {}] }, [one, { ...one, nurse: "n2" }]],
  ["a visit that is nowhere", "unaccounted", {}, [], { unassigned: [] }],
  ["a visit both made and left out", "unaccounted", {}, [one], { unassigned: [{ visit: "v1" }] }],
  ["a visit left out twice", "unaccounted", {}, [], { unassigned: [{ visit: "v1" }, { visit: "v1" }] }],
  ["too low a level", "level", { visits: [{ level: 2 }] }, [one]],
  ["one skill of two", "skill", { nurses: [{ skills: ["a"] }], visits: [{ skills: ["a", "b"] }] }, [one]],
  ["no shared language", "language", { nurses: [{ languages: ["de"] }], patients: [{ languages: ["fa"] }] }, [one]],
  ["a nurse's refusal", "refusal", { nurses: [{ refuses: ["p1"] }] }, [one]],
  ["a patient's refusal", "refusal", { patients: [{ refuses: ["n1"] }] }, [one]],
  ["another nurse than the pinned one", "pin", { nurses: [{}, {}], visits: [{ pin: { nurse: "n2" } }] }, [one]],
  ["another start than the pinned one", "pin", { visits: [{ pin: { start: 491 } }] }, [one]],
  ["a visit cut short", "visit-length", { visits: [{ minutes: 31 }] }, [one]],
  [
    "a start between two windows",
    "start-window",
    {
      visits: [
        {
          startWindows: [
            [400, 489],
            [491, 600],
          ],
        },
      ],
    },
    [one],
  ],
  ["too little time to drive out", "arrival", { drives: { "clinic>at-p1": 10.01 } }, [one]],
  ["too little time to drive on", "arrival", { ...pair, drives: { "at-p1>at-p2": 11 } }, [two]],
  ["a leg with no way", "no-way", { ...pair, drives: { "at-p1>at-p2": null } }, [two]],
  [
    "no way home, though unpaid",
    "no-way",
    { nurses: [{ contract: "firstVisit", home: "home" }], drives: { "at-p1>home": null } },
    [one],
  ],
  [
    "too little time to drive home",
    "return",
    { nurses: [{ contract: "home", home: "home" }], drives: { "at-p1>home": 11 } },
    [one],
  ],
  [
    "a start before the nurse is available",
    "availability",
    { nurses: [{ shifts: [{ available: [481, 600] }] }] },
    [one],
  ],
  ["an end after the nurse is available", "availability", { nurses: [{ shifts: [{ available: [400, 529] }] }] }, [one]],
  ["a long shift without a break", "break-missing", breakAfter(89), [two]],
  ["a break that comes late", "break-late", breakAfter(80), [{ ...withBreak, start: 449 }]],
  [
    "a break before the drive is done",
    "break-place",
    breakAfter(60),
    [{ ...withBreak, break: { start: 525, end: 555 } }],
  ],
  [
    "a break at the first door",
    "break-place",
    breakAfter(60),
    [{ ...two, start: 450, break: { start: 460, end: 490 } }],
  ],
  ["a short break", "break-length", breakAfter(60), [{ ...withBreak, break: { start: 530, end: 550 } }]],
  ["a break in a short shift", "break-span", breakAfter(121), [withBreak]],
  ["a shift of over twice the stretch", "break-span", breakAfter(59), [withBreak]],
  ["a break on a day without breaks", "break-span", pair, [withBreak]],
  ["a shift worked twice", "shift-twice", pair, [one, makeShift("n1", { v2: 700 })]],
  ["too short a rest between shifts", "shift-order", split(31), twoShifts],
  ["shifts out of their order", "shift-order", split(0), [{ ...one, shift: 1 }, makeShift("n1", { v2: 700 })]],
  ["too much work over two shifts", "max-work", { ...split(30), rules: { maxWorkMinutes: 99 } }, twoShifts],
  [
    "more work than the nurse's own limit",
    "max-work",
    { nurses: [{ maxWorkMinutes: 49 }], rules: { maxWorkMinutes: 500 } },
    [one],
  ],
  ["half of a link", "link-half", linked([0, 0]), [one]],
  ["too small a gap", "link-gap", linked([1, 5]), apart],
  ["too large a gap", "link-gap", linked([0, 39]), [two]],
  ["two nurses where one is needed", "link-nurse", linked([0, 60], "same"), apart],
  ["one nurse where two are needed", "link-nurse", linked([0, 60], "different"), [two]],
  ["a false objective", "claim", {}, [one], { objective: 0.05 }],
  ["a false term", "claim", {}, [one], { terms: { travel: 19 } }],
  ["a false priority left out", "claim", pair, [one], { unassignedPriority: 0 }],
  ["a bound above the objective", "claim", {}, [one], { bound: 0.06 }],
];

const KEPT: [string, DaySketch, unknown][] = [
  [
    "a start on the edge of a later window",
    {
      visits: [
        {
          startWindows: [
            [0, 100],
            [490, 490],
          ],
        },
      ],
    },
    [one],
  ],
  ["a nurse who lists no language", { patients: [{ languages: ["fa"] }] }, [one]],
  ["a pin that is kept", { visits: [{ pin: { nurse: "n1", start: 490 } }] }, [one]],
  ["a pinned visit that is left out", { visits: [{ pin: { nurse: "n1" } }] }, []],
  ["a span of exactly the stretch without a break", breakAfter(90), [two]],
  ["a span of exactly the stretch with a break", breakAfter(120), [withBreak]],
  ["a span of exactly twice the stretch", breakAfter(60), [withBreak]],
  [
    "a shift that is exempt from breaks",
    { ...breakAfter(60), nurses: [{ shifts: [{ breakAfterMinutes: null }] }] },
    [two],
  ],
  [
    "work at the limit once the break is taken off",
    { ...pair, rules: { breakAfterMinutes: 60, maxWorkMinutes: 90 } },
    [withBreak],
  ],
  ["a rest of exactly the earlier shift's break, in any order in the file", split(30), twoShifts.toReversed()],
  ["a listed break at its last moment", listed({ after: 50 }, { after: 90 }), [withBreak]],
  [
    "a listed break after the last visit",
    listed({ after: 80 }),
    [{ ...two, end: 600, break: { start: 560, end: 590 } }],
  ],
  [
    "a long shift whose visit includes the break",
    { ...listed({ after: 60 }), visits: [{ includesBreak: true }, {}] },
    [two],
  ],
  ["a spread of exactly the limit", { ...split(30), rules: { maxSpreadMinutes: 130 } }, twoShifts],
  ["an appointment just within reach", booked({ start: 540, place: "home" }), [one]],
  ["an empty shift, whatever its times", {}, [one, { ...one, start: 0, end: 9999, visits: [] }]],
  ["a negative gap", linked([-40, -40]), [makeShift("n1", { v2: 490, v1: 530 })]],
  ["a link of which neither half is made", linked([0, 0]), []],
];

describe("the hard rules", () => {
  it.each(BROKEN)("finds %s, as %s and nothing else", (_, rule, sketch, shifts, claims) => {
    expect(rulesBroken(sketch, shifts, claims)).toEqual([rule]);
  });

  it.each(KEPT)("allows %s", (_, sketch, shifts) => {
    expect(rulesBroken(sketch, shifts)).toEqual([]);
  });

  it("has every rule broken by one of these tests, but for those that compare an edit with an earlier plan", () => {
    const ofEdits = ["past-changed", "changed-since"];
    expect(new Set([...BROKEN.map(([, rule]) => rule), ...ofEdits])).toEqual(new Set(RULES));
  });

  it("names the ids concerned, and no patient's name", () => {
    const day = makeDay({ patients: [{ name: "Ada Quill", refuses: ["n1"] }] });
    expect(checkSchedule(day, { shifts: [one] }).faults).toEqual([
      { rule: "refusal", nurse: "n1", shift: 0, visits: ["v1"], message: "p1, the patient of v1, declines n1." },
    ]);
  });
});

describe("the score", () => {
  it("finds z1 = 3.84 h, z4 = 3 h and exactly the two break faults in the paper's printed timetable", () => {
    const { terms, faults } = checkSchedule(
      fixtureDay("paper-example.json"),
      fixtureJson("paper-example.printed.json"),
    );
    expect((terms.travel + terms.waiting) / 60).toBeCloseTo(3.84, 9);
    expect(terms.visitTiming).toBe(180);
    expect(faults).toMatchObject([
      { rule: "break-missing", nurse: "n1" },
      { rule: "break-late", nurse: "n2" },
    ]);
  });

  it("counts every term as worked out by hand", () => {
    const day = makeDay({
      rules: { breakAfterMinutes: 100 },
      weights: { travel: 1, waiting: 2, worstVisitTiming: 3 },
      nurses: [
        { level: 2, contractMinutes: 80, shifts: [{ preferred: [483, 596], preferredBreak: [400, 528] }] },
        { contract: "firstVisit", home: "home", contractMinutes: 100 },
      ],
      visits: [
        { preferred: [495, 518], preferredNurses: ["n2"] },
        { level: 2, preferred: [500, 589], preferredNurses: ["n1", "n2"] },
        {},
        { priority: 2.5 },
      ],
      drives: { "home>at-p3": 17 },
    });
    const verdict = checkSchedule(day, {
      shifts: [{ ...withBreak, end: 606 }, makeShift("n2", { v3: 490 }, { start: 490, end: 520 })],
    });
    expect(verdict).toMatchObject({ valid: true, unassignedPriority: 2.5, leftOut: ["v4"] });
    expect(verdict.terms).toEqual({
      travel: 30,
      waiting: 6,
      newFaces: 3,
      pay: 0,
      imbalance: expect.closeTo(130 / 3),
      overtime: 16,
      otherNurse: 30,
      visitTiming: 5 + 2 + 1,
      nurseTiming: 3 + 10 + 2,
      overqualified: 30,
      unpaidTravel: 27,
      worstVisitTiming: 7,
    });
    expect(verdict.objective).toBeCloseTo((30 + 2 * 6 + 3 * 7 + 0.16 * (16 + 30 + 8 + 15 + 30 + 27)) / 60, 6);
    expect(verdict.nurses.map((nurse) => nurse.unusedContractMinutes)).toEqual([0, 70]);
  });
});

describe("a schedule from anywhere", () => {
  const day = fixtureDay("paper-example.json");

  function pathsIn(value: unknown, path: string[] = []): string[][] {
    const children = typeof value === "object" && value !== null ? Object.entries(value) : [];
    return children.flatMap(([key, child]) => [[...path, key], ...pathsIn(child, [...path, key])]);
  }

  it("gets a verdict with a finite score whatever any of its parts is replaced by", () => {
    const printed = { ...fixtureJson("paper-example.printed.json"), objective: 1.0944, terms: {}, bound: null };
    const anything = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.double(),
      fc.constantFrom(undefined, "v1", "n2", "__proto__"),
    );
    const property = fc.property(fc.constantFrom(...pathsIn(printed)), anything, (path, value) => {
      const edited = structuredClone(printed);
      path.slice(0, -1).reduce((parent, key) => parent[key], edited)[path[path.length - 1]] = value;
      const verdict = checkSchedule(day, edited);
      expect(verdict.valid).toBe(false);
      expect(Number.isFinite(verdict.objective)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it.each([null, 7, "text", [], {}])("is called malformed when it is %j", (schedule) => {
    expect(checkSchedule(day, schedule).faults).toMatchObject([{ rule: "malformed" }]);
  });
});
