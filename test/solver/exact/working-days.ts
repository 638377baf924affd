import fc from "fast-check";
import { makeDay } from "../../support/days.ts";
import { some } from "../../support/properties.ts";

const oneOf = fc.constantFrom;
const PLACES = ["clinic", "home", "at-p1", "at-p2", "at-p3", "at-p4"];
const WAYS = PLACES.flatMap((from) => PLACES.filter((to) => to !== from).map((to) => `${from}>${to}`));
const seldom = (...values) => oneOf(undefined, ...values.flatMap((value) => [value, undefined]));

const visit = fc
  .record({
    minutes: oneOf(20, 12.5, 35, 60),
    from: oneOf(480, 490.4, 520, 547.7, 600, 660),
    width: oneOf(300, 300, 45, 0),
    hasPreference: fc.boolean(),
    includesBreak: oneOf(false, false, false, true),
  })
  .map(({ from, width, hasPreference, ...rest }) => ({
    ...rest,
    startWindows: [[from, from + width]],
    preferred: hasPreference ? [from + 10, from + 70] : undefined,
  }));

const appointment = (...starts) =>
  fc.record({
    start: oneOf(...starts),
    minutes: oneOf(20, 4.5, 30),
    place: oneOf(undefined, "clinic", "home", "at-p1"),
    paid: fc.boolean(),
  });

const shift = fc.record({
  available: seldom([450, 700], [470.5, 900]),
  preferred: seldom([490, 600]),
  preferredBreak: seldom([520, 530], [640, 650]),
  breakMinutes: oneOf(30, 7.5),
  from: seldom("home"),
  to: seldom("at-p2"),
});

const nurse = fc.record({
  contract: oneOf("clinic", "home", "firstVisit"),
  home: fc.constant("home"),
  contractMinutes: seldom(60, 150),
  maxWorkMinutes: seldom(150),
  hourlyCost: oneOf(0, 20, 45),
  calloutCost: oneOf(0, 0, 15),
  minPaidMinutes: oneOf(0, 90, 200),
  shifts: some(shift, 1, 2),
  appointments: fc.oneof(
    fc.constant(undefined),
    fc.tuple(appointment(525, 551.3, 600)),
    fc.tuple(appointment(525, 540), appointment(570, 585.5, 640)),
  ),
});

const breakRule = oneOf(
  {},
  { breakAfterMinutes: 100 },
  { breaks: [{ after: 70, minutes: 17.5 }] },
  {
    breaks: [
      { after: 60, minutes: 20, notBefore: 30 },
      { after: 110, minutes: 8 },
      { after: 160, minutes: 15 },
    ],
  },
);

/** Tiny days full of breaks, appointments and pay, on which a detour is often quicker than the direct way. */
export const workingDays = fc
  .record({
    nurses: some(nurse, 1, 2),
    visits: some(visit, 4),
    legs: some(oneOf(10, 3.6, 0, 5, 17.25, 45, null), WAYS.length),
    breakRule,
    limits: fc.record({ maxStretchMinutes: seldom(65, 100), maxSpreadMinutes: seldom(150, 240) }),
    weights: fc.record({
      travel: oneOf(0.16, 0, 1),
      waiting: oneOf(0.16, 0, 1),
      overtime: oneOf(0.16, 1),
      nurseTiming: oneOf(0.16, 0, 1),
      imbalance: oneOf(0, 0.04),
    }),
  })
  .map(({ legs, breakRule, limits, ...rest }) => {
    const drives = Object.fromEntries(WAYS.map((way, at) => [way, legs[at]]));
    for (const { appointments: [first, second] = [] } of rest.nurses) {
      const drive = first?.place && second?.place ? drives[`${first.place}>${second.place}`] : 0;
      if (drive === null || drive > second?.start - first?.start - first?.minutes) second.place = undefined;
    }
    return makeDay(JSON.parse(JSON.stringify({ ...rest, rules: { ...breakRule, ...limits }, drives })));
  });
