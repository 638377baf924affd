import fc from "fast-check";
import { makeDay } from "../../support/days.ts";
import { TICK } from "./simulation.ts";

const oneOf = fc.constantFrom;
const maybe = (...values) => fc.oneof(fc.constant(undefined), oneOf(...values));
const seldom = (...values) => fc.oneof(fc.constant(undefined), maybe(...values));
const PLACES = ["clinic", "home", "at-p1", "at-p2"];
const ALL_PLACES = [...PLACES, "at-p3", "at-p4"];
const WAYS = ALL_PLACES.flatMap((from) => ALL_PLACES.filter((to) => to !== from).map((to) => `${from}>${to}`));

const time = (first, last) => fc.integer({ min: first / TICK, max: last / TICK }).map((ticks) => ticks * TICK);
const windowOf = (start, ...widths) => fc.tuple(start, oneOf(...widths)).map(([from, width]) => [from, from + width]);

const shiftWithin = (available) =>
  fc.record({
    available: fc.constant(available),
    preferred: maybe([500, 580], [540, 600]),
    breakMinutes: oneOf(10, 20),
    preferredBreak: maybe([520, 530], [570, 570]),
    from: seldom(...PLACES),
    to: seldom(...PLACES),
  });

const appointment = fc.record({
  lull: oneOf(20, 0, 10, 40),
  minutes: oneOf(10, 20),
  place: maybe(...PLACES),
  paid: fc.boolean(),
});

const nurse = fc.record({
  contract: oneOf("clinic", "home", "firstVisit"),
  home: fc.constant("home"),
  contractMinutes: seldom(40, 80),
  maxWorkMinutes: seldom(70, 100),
  hourlyCost: maybe(12, 30),
  calloutCost: seldom(5),
  minPaidMinutes: maybe(60, 100),
  shifts: fc.oneof(
    { arbitrary: fc.tuple(shiftWithin([480, 630])), weight: 2 },
    { arbitrary: fc.tuple(shiftWithin([480, 560]), shiftWithin([550, 630])), weight: 1 },
  ),
  freeFrom: time(460, 560),
  diary: fc.array(appointment, { minLength: 1, maxLength: 3 }),
});

const visit = fc.record({
  minutes: oneOf(10, 20, 10, 30),
  startWindows: fc.tuple(windowOf(time(480, 600), 30, 0, 10, 60)),
  preferred: fc.option(windowOf(time(490, 600), 20), { nil: undefined, freq: 2 }),
  priority: oneOf(1, 2),
  includesBreak: seldom(true),
});

const breakRule = oneOf(
  {},
  { breakAfterMinutes: 50 },
  { breakAfterMinutes: 70 },
  { breaks: [{ after: 40, minutes: 10 }] },
  { breaks: [{ after: 60, minutes: 20, notBefore: 40 }] },
  {
    breaks: [
      { after: 40, minutes: 10 },
      { after: 60, minutes: 10, notBefore: 50 },
    ],
  },
);

/** Spaces the entries so that the nurse can get from each place to the next. */
function withAppointments({ freeFrom, diary, ...rest }, drives) {
  let [freeAt, here] = [freeFrom, undefined];
  const appointments = diary.map(({ lull, minutes, place, paid }) => {
    const drive = here && place && here !== place ? drives[`${here}>${place}`] : 0;
    const start = freeAt + Math.max(lull, drive ?? 0);
    const reached = drive === null ? undefined : place;
    [freeAt, here] = [start + minutes, reached ?? here];
    return { start, minutes, place: reached, paid };
  });
  return { ...rest, appointments };
}

/** Mornings of two and a half hours, on which every nurse has appointments and every time is a whole number of ticks. */
export const gridDays = fc
  .record({
    nurses: fc.array(nurse, { minLength: 1, maxLength: 2 }),
    visits: fc.array(visit, { minLength: 2, maxLength: 4 }),
    legs: fc.array(oneOf(10, 10, 10, 10, 0, 0, 20, 20, 40, null), { minLength: WAYS.length, maxLength: WAYS.length }),
    breakRule,
    limits: fc.record({ maxStretchMinutes: seldom(40, 60), maxSpreadMinutes: seldom(100, 130) }),
    weights: fc.record({ travel: maybe(0, 1), waiting: maybe(0, 1), nurseTiming: maybe(0, 1), pay: maybe(0.1) }),
  })
  .map(({ nurses, legs, breakRule, limits, ...rest }) => {
    const drives = Object.fromEntries(WAYS.map((way, at) => [way, legs[at]]));
    const rules = { ...breakRule, ...limits };
    return makeDay({ ...rest, drives, rules, nurses: nurses.map((one) => withAppointments(one, drives)) });
  });
