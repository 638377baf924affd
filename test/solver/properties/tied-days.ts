import fc from "fast-check";
import { makeDay } from "../../support/days.ts";
import { some } from "../../support/properties.ts";

const oneOf = fc.constantFrom;
const PLACES = ["clinic", "at-p1", "at-p2", "at-p3", "at-p4"];
const WAYS = PLACES.flatMap((from) => PLACES.filter((to) => to !== from).map((to) => `${from}>${to}`));

const visit = fc
  .record({
    patient: oneOf("p1", "p2", "p3", "p4"),
    minutes: oneOf(20, 12.5, 35),
    from: oneOf(480, 490.4, 505, 520, 547.7),
    mayBeEarlyBy: oneOf(0, 0, 40),
    mayBeLateBy: oneOf(400, 400, 45),
    level: oneOf(1, 1, 2),
    alongside: oneOf(false, false, false, true),
  })
  .map(({ from, mayBeEarlyBy, mayBeLateBy, ...rest }) => ({
    ...rest,
    startWindows: [[from - mayBeEarlyBy, from + mayBeLateBy]],
    preferred: [from, from + 40],
  }));

const nurse = fc.record({
  level: oneOf(2, 1),
  contractMinutes: oneOf(undefined, undefined, 120),
  shifts: oneOf([{}], [{}], [{ available: [450, 560] }, { available: [560, 900] }]),
});

const link = fc.record({
  gap: oneOf([0, 0], [0, 0], [10.5, 21], [45, 90], [-15, 5]),
  nurse: oneOf("different", "any", "any", "same"),
  whenBothMade: oneOf(false, false, true),
});

/** Crowded days without breaks, on which links, rivals and the worst visit settle who is late. */
export const tiedCases = fc
  .record({
    nurses: some(nurse, 2, 3),
    visits: some(visit, 5, 6),
    links: some(link, 1, 2),
    legs: some(oneOf(10, 3.6, 17.25, 28.9), WAYS.length),
    rules: fc.record({ oneAtATime: fc.boolean() }),
    weights: fc.record({
      waiting: oneOf(0, 0.16),
      visitTiming: oneOf(0.16, 0.5, 0),
      worstVisitTiming: oneOf(0.16, 1, 0),
      newFaces: oneOf(0, 0.05),
      imbalance: oneOf(0, 0.04),
    }),
  })
  .map(({ legs, links, ...rest }) => ({
    day: makeDay({
      ...rest,
      drives: Object.fromEntries(WAYS.map((way, at) => [way, legs[at]])),
      links: links.map((one, at) => ({ ...one, first: `v${2 * at + 1}`, second: `v${2 * at + 2}` })),
    }),
  }));
