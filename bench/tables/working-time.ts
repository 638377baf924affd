import { checkSchedule } from "../../shared/checker/check-schedule.ts";
import type { Day } from "../../shared/model/day.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { readJson } from "../reference.ts";
import type { Measurement } from "../results.ts";
import { everyVisitMade, type Judge, scoreOf, solveAndJudgeBy } from "../solve.ts";
import { always, atMost, type Bench, figureOf, type Table, type Target } from "../table.ts";
import { roundsDay } from "./rounds.ts";

const SECONDS = 60;
const GERMAN_BREAKS = [
  { after: 360, minutes: 30 },
  { after: 540, minutes: 15 },
];

/** Every eighth nurse is agency cover, and the others have three hours guaranteed. */
function withBreaksAndPay({
  rules: { breakAfterMinutes: _, ...rules },
  weights: __,
  ...day
}: Day): Omit<Day, "weights"> {
  return {
    ...day,
    rules: { ...rules, breaks: GERMAN_BREAKS, maxStretchMinutes: 360 },
    nurses: day.nurses.map((nurse, at) =>
      at % 8 === 7
        ? { ...nurse, hourlyCost: 38, calloutCost: 25 }
        : { ...nurse, hourlyCost: 20 + (at % 3), minPaidMinutes: 180 },
    ),
  };
}

/** Half an hour in mid-shift: in turn a paid meeting at the clinic, and an unpaid call at a door. */
function withAppointments(day: Omit<Day, "weights">): Omit<Day, "weights"> {
  const nurses = day.nurses.map((nurse, at) => {
    const [from, to] = nurse.shifts[0].available;
    const kind = at % 10 === 0 ? { place: day.clinic, paid: true } : { paid: false };
    return at % 5 === 0
      ? { ...nurse, appointments: [{ start: Math.round((from + to) / 2), minutes: 30, ...kind }] }
      : nurse;
  });
  return { ...day, nurses };
}

const ownJudge: Judge = (file, schedule) => {
  const verdict = checkSchedule(parseDay(file).day, schedule);
  return { ...verdict, faults: verdict.faults.map(({ message }) => message) };
};

async function measure(bench: Bench, change: (day: Day) => object, judge: Judge): Promise<Measurement> {
  const day = change(parseDay(readJson(roundsDay(bench, "rounds-479.v2"))).day);
  const solved = await solveAndJudgeBy(judge, bench, bench.scratch("day.json", JSON.stringify(day)), SECONDS);
  const { iterations = 0, seconds = SECONDS } = solved.schedule.solver ?? {};
  const figures = { ...scoreOf(solved), "steps/s": Math.round(iterations / seconds), ...solved.timing };
  return { figures, faults: solved.faults };
}

export const workingTime: Table = {
  name: "working-time",
  cases: (bench) => [
    { name: "as it is", measure: () => measure(bench, (day) => day, bench.reference.judge) },
    { name: "breaks and pay", measure: () => measure(bench, withBreaksAndPay, bench.reference.judge) },
    {
      name: "appointments too",
      // The outside judge knows no appointments.
      measure: () => measure(bench, (day) => withAppointments(withBreaksAndPay(day)), ownJudge),
    },
  ],
  targets(rows): Target[] {
    const speed = (name: string): number => figureOf(rows, name, "steps/s");
    return [
      always("no fault", rows, () => true),
      everyVisitMade(rows),
      atMost(
        "time of a step with all the rules, against one with none,",
        speed("as it is") / speed("appointments too"),
        2,
        " times",
      ),
    ];
  },
};
