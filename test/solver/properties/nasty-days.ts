import fc from "fast-check";
import { TERMS } from "../../../shared/model/day.ts";
import { parseDay } from "../../../shared/model/parse-day.ts";

const PLACES = ["a", "b", "c", "d"];
const NURSES = ["n1", "n2", "n3"];
const PATIENTS = ["p1", "p2", "p3", "p4"];
const MOST_VISITS = 6;

/** Values come from short lists, so that limits are often met exactly. Each shrinks to its first. */
const oneOf = fc.constantFrom;
/** `plain`, but for one time in `rarity`. */
const mostly = (plain, other, rarity = 3) =>
  fc.oneof(
    { withCrossShrink: true },
    { arbitrary: fc.constant(plain), weight: rarity - 1 },
    { arbitrary: other, weight: 1 },
  );
const sometimes = (arbitrary, rarity = 2) => mostly(undefined, arbitrary, rarity);

const time = fc
  .tuple(fc.integer({ min: 0, max: 30 }), mostly(0, oneOf(5, 0.1, 1 / 3, 2.75)))
  .map(([step, odd]) => 480 + 10 * step + odd);
const windowOf = (start, ...widths) => fc.tuple(start, oneOf(...widths)).map(([from, width]) => [from, from + width]);
const languages = mostly([], fc.subarray(["en", "fa"]), 4);

const leg = oneOf(10, 10, 0, 0, 5, 5, 20, 7.5, 0.1, 12, 70, null);
const matrix = fc
  .tuple(
    fc.array(leg, { minLength: PLACES.length ** 2, maxLength: PLACES.length ** 2 }),
    mostly(false, fc.constant(true), 8),
  )
  .map(([legs, oddDiagonal]) =>
    PLACES.map((_, from) => PLACES.map((_, to) => (from === to && !oddDiagonal ? 0 : legs[from * PLACES.length + to]))),
  );

/** Each `after` lies some way beyond the one before. */
const breaks = fc
  .array(
    fc.record({
      further: oneOf(60, 30, 45, 90, 120, 20.5),
      minutes: oneOf(10, 30, 15, 7.5),
      leeway: sometimes(oneOf(30, 0, 15), 3),
    }),
    { maxLength: 3 },
  )
  .map((list) => {
    let after = 0;
    return list.map(({ further, minutes, leeway }) => {
      after += further;
      return { after, minutes, notBefore: leeway === undefined ? undefined : Math.max(0, after - leeway) };
    });
  });

const appointment = fc.record({
  lull: oneOf(30, 0, 10, 60, 120, 4.5),
  minutes: oneOf(30, 10, 60, 12.5),
  place: sometimes(oneOf(...PLACES)),
  paid: fc.boolean(),
});

const shift = fc.record({
  available: sometimes(
    windowOf(
      time.map((start) => start - 90),
      400,
      240,
      120,
      60,
    ),
  ),
  preferred: sometimes(windowOf(time, 120, 30, 240, 0)),
  breakMinutes: oneOf(30, 10, 0, 45, 12.5),
  preferredBreak: sometimes(windowOf(time, 30, 0, 60)),
  breakAfterMinutes: sometimes(oneOf(null, 60, 100), 5),
  breaks: sometimes(breaks, 5),
  from: sometimes(oneOf(...PLACES), 4),
  to: sometimes(oneOf(...PLACES), 4),
});

const nurse = fc.record({
  contract: oneOf("clinic", "home", "firstVisit", "firstVisit"),
  home: sometimes(oneOf(...PLACES)),
  mode: oneOf("car", "bike"),
  level: oneOf(2, 2, 1, 3),
  skills: oneOf(["wound"], []),
  languages,
  refuses: mostly([], fc.subarray(PATIENTS, { maxLength: 1 }), 5),
  contractMinutes: sometimes(oneOf(60, 0, 120, 95.5)),
  maxWorkMinutes: sometimes(oneOf(180, 60, 100), 5),
  hourlyCost: sometimes(oneOf(1, 0, 2.5, 30)),
  calloutCost: sometimes(oneOf(1, 0.25, 10), 3),
  minPaidMinutes: sometimes(oneOf(60, 180, 45.5)),
  shifts: fc.array(shift, { minLength: 1, maxLength: 3 }),
  diary: sometimes(fc.record({ from: time, entries: fc.array(appointment, { minLength: 1, maxLength: 3 }) })),
});

const patient = fc.record({
  knownNurses: mostly([], fc.subarray(NURSES)),
  place: oneOf(...PLACES),
  languages,
  refuses: mostly([], fc.subarray(NURSES, { maxLength: 1 }), 5),
});

const visit = fc.record({
  patient: oneOf(PATIENTS[0], ...PATIENTS),
  minutes: oneOf(30, 0, 10, 20, 45, 60, 17.3),
  level: mostly(1, oneOf(2, 3)),
  skills: mostly([], fc.constant(["wound"]), 6),
  startWindows: fc.option(fc.array(windowOf(time, 60, 0, 10, 30, 180), { minLength: 1, maxLength: 3 }), {
    nil: undefined,
  }),
  preferred: sometimes(windowOf(time, 60, 0, 20, 120)),
  preferredNurses: mostly([], fc.subarray(NURSES)),
  priority: mostly(1, oneOf(2, 3, 0.1, 0.2, 0.3, 1.001, 100), 2),
  includesBreak: sometimes(fc.constant(true), 5),
  alongside: sometimes(fc.constant(true), 5),
  pin: sometimes(fc.record({ nurse: sometimes(oneOf(...NURSES)), delay: sometimes(oneOf(0, 5, 30)) }), 5),
});

const link = fc.record({
  first: fc.nat(MOST_VISITS - 1),
  second: fc.nat(MOST_VISITS - 1),
  gap: oneOf([0, 0], [0, 120], [30, 30], [60, 300], [-60, 60], [-200, -20], [12.5, 45]),
  nurse: oneOf("any", "same", "different"),
  whenBothMade: fc.boolean(),
});

const parts = fc.record({
  travel: fc.record({ car: matrix, bike: matrix }),
  rules: fc.record({
    maxWorkMinutes: sometimes(oneOf(240, 90, 120, 150.5)),
    breakAfterMinutes: oneOf(undefined, 45, 60, 90, 120, 180),
    breaks: sometimes(breaks),
    maxStretchMinutes: sometimes(oneOf(90, 60, 120, 45, 75.5), 3),
    maxSpreadMinutes: sometimes(oneOf(240, 120, 180, 100.5), 3),
    oneAtATime: fc.boolean(),
  }),
  isPlain: oneOf(true, false, false),
  weights: fc.record(Object.fromEntries(TERMS.map((term) => [term, oneOf(0, 0, 0.16, 1, 0.05, 20)]))),
  nurses: fc.array(nurse, { minLength: 1, maxLength: NURSES.length }),
  patients: fc.array(patient, { minLength: PATIENTS.length, maxLength: PATIENTS.length }),
  visits: fc.array(visit, { minLength: 1, maxLength: MOST_VISITS }),
  links: fc.array(link, { maxLength: 3 }),
});

/** What a plain day goes without. */
const WORKING_TIME_FIELDS = [
  "breaks",
  "maxStretchMinutes",
  "maxSpreadMinutes",
  "includesBreak",
  "from",
  "to",
  "appointments",
  "hourlyCost",
  "calloutCost",
  "minPaidMinutes",
];

/** Spaces the entries so that the nurse can get from each place to the next, and lists them backwards. */
function appointmentsOf({ from, entries }, legs) {
  let [freeAt, here] = [from - 60, undefined];
  const appointments = entries.map(({ lull, minutes, place, paid }) => {
    const drive = here && place ? legs[PLACES.indexOf(here)][PLACES.indexOf(place)] : 0;
    const start = freeAt + lull + (drive ?? 0);
    const reached = drive === null ? undefined : place;
    [freeAt, here] = [start + minutes, reached ?? here];
    return { start, minutes, place: reached, paid };
  });
  return appointments.toReversed();
}

/** Gives the parts their ids, and drops what names something that the day lacks or contradicts another part. */
function assemble({ nurses, patients, visits, links, rules, isPlain, ...rest }) {
  const withOneBreakRule = (level) => (level.breaks && !isPlain ? { ...level, breakAfterMinutes: undefined } : level);
  const present = (id) => NURSES.slice(0, nurses.length).includes(id);
  const pinOf = ({ pin, startWindows: [[from, to]] = [[480, 600]] }) => {
    const start = pin?.delay === undefined ? undefined : Math.min(to, from + pin.delay);
    const nurse = present(pin?.nurse) ? pin.nurse : undefined;
    return start === undefined && nurse === undefined ? undefined : { nurse, start };
  };
  const file = {
    version: 1,
    date: "2027-01-12",
    clinic: PLACES[0],
    places: PLACES.map((id) => ({ id })),
    ...rest,
    rules: withOneBreakRule(rules),
    nurses: nurses.map(({ diary, ...one }, at) => ({
      ...one,
      shifts: one.shifts.map(withOneBreakRule),
      appointments: diary && appointmentsOf(diary, rest.travel[one.mode]),
      id: NURSES[at],
      home: one.home ?? (one.contract === "home" ? "b" : undefined),
    })),
    patients: patients.map((one, at) => ({
      ...one,
      id: PATIENTS[at],
      refuses: one.refuses.filter(present),
      knownNurses: one.knownNurses.filter(present),
    })),
    visits: visits.map((one, at) => ({
      ...one,
      id: `v${at}`,
      preferredNurses: one.preferredNurses.filter(present),
      pin: pinOf(one),
    })),
    links: links
      .map((one) => ({ ...one, first: `v${one.first % visits.length}`, second: `v${one.second % visits.length}` }))
      .filter(({ first, second }) => first !== second),
  };
  const text = JSON.stringify(file, (key, value) => (isPlain && WORKING_TIME_FIELDS.includes(key) ? undefined : value));
  return parseDay(JSON.parse(text)).day;
}

/** Tiny days that mix every rule, each with a limit on the team or none. A third are plain. */
export const nastyCases = fc.record({ day: parts.map(assemble), teamSize: sometimes(oneOf(1, 2), 5) });
