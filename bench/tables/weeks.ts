import { datesOf, daysAfter } from "../../shared/model/dates.ts";
import type { PeriodResult } from "../../shared/model/period-result.ts";
import { type PeriodVerdict, readJson } from "../reference.ts";
import type { Figures, Measurement, Row } from "../results.ts";
import { everyVisitMade, THREADS, timingOf } from "../solve.ts";
import { atMost, type Bench, column, figureOf, largest, rounded, type Table, type Target } from "../table.ts";

const SECONDS = { "week-194": 120, "week-479": 300 };
const WEEKS = Object.entries(SECONDS);
const SEEDS = [1, 2];
/** What a pair of patient and nurse costs in a week. */
const FACE_COST = 0.35;
const SECONDS_A_DAY_ALONE = { "week-194": 8, "week-479": 15 };
const STEPS_A_DAY_OF_LONG = 15_000;

interface WeekFile {
  date: string;
  until: string;
}

function weekPath(bench: Bench, name: string): string {
  return bench.reference.path("days/weeks", `${name}.json`);
}

function figuresOf({ cost, faces, unassignedPriority }: PeriodVerdict): Figures {
  return { "left out": unassignedPriority, cost: rounded(cost, 3), faces };
}

async function planWeek(bench: Bench, name: string, seconds: number, seed: number): Promise<Measurement> {
  const [path, budget] = [weekPath(bench, name), bench.budget(seconds)];
  const run = await bench.command("plan", path, ...THREADS, "--seconds", budget, "--seed", seed, "--format", "json");
  const verdict = bench.reference.judgePeriod(readJson(path), JSON.parse(run.stdout));
  const rota = readJson<Record<string, PeriodVerdict>>(weekPath(bench, "rotas"))[name];
  const share = (verdict.cost + FACE_COST * verdict.faces) / (rota.cost + FACE_COST * rota.faces);
  return {
    figures: { ...figuresOf(verdict), "of rota %": rounded(100 * share, 2), ...timingOf(run, budget) },
    faults: verdict.faults,
  };
}

export const weeks: Table = {
  name: "weeks",
  cases: (bench) =>
    SEEDS.flatMap((seed) =>
      WEEKS.map(([name, seconds]) => ({
        name: `${name}, seed ${seed}`,
        measure: () => planWeek(bench, name, seconds, seed),
      })),
    ),
  targets: (rows) => [
    ...WEEKS.map(([name, seconds]) => {
      const own = rows.filter((row) => row.name.startsWith(name));
      return atMost(
        `${name} in ${seconds} s: share of the rota's cost and faces`,
        largest(column(own, "of rota %")),
        90,
        "%",
      );
    }),
    everyVisitMade(rows),
  ],
};

async function dayByDay(bench: Bench, name: string, seconds: number, hasHistory: boolean): Promise<Measurement> {
  const path = weekPath(bench, name);
  const [days, history]: [object[], string[]] = [[], []];
  for (const date of datesOf(readJson<WeekFile>(path))) {
    const flags = ["--date", date, "--seconds", bench.budget(seconds), "--format", "json", ...history];
    const { stdout } = await bench.command("solve", path, ...THREADS, ...flags);
    days.push({ date, schedule: JSON.parse(stdout) });
    if (hasHistory) history.push("--history", bench.scratch(`${date}.json`, stdout));
  }
  const verdict = bench.reference.judgePeriod(readJson(path), { days });
  return { figures: figuresOf(verdict), faults: verdict.faults };
}

function ratio(rows: Row[], heading: string, name: string, base: string): number {
  const [own, other] = [name, base].map((wanted) => figureOf(rows, wanted, heading));
  return own / other;
}

export const history: Table = {
  name: "history",
  cases: (bench) =>
    Object.entries(SECONDS_A_DAY_ALONE).flatMap(([name, seconds]) =>
      [false, true].map((has) => ({
        name: `${name} ${has ? "with" : "without"}`,
        measure: () => dayByDay(bench, name, seconds, has),
      })),
    ),
  targets: (rows) => [
    ...WEEKS.map(([name]) =>
      atMost(
        `${name}: pairs with history against without`,
        100 * ratio(rows, "faces", `${name} with`, `${name} without`),
        75,
        "%",
      ),
    ),
    everyVisitMade(rows),
  ],
};

/** The judge covers one week, so a longer result is judged week by week. */
async function planDays(bench: Bench, days: number, effort: (string | number)[]): Promise<Measurement> {
  const week = readJson<WeekFile>(weekPath(bench, "week-479"));
  const path = bench.scratch("period.json", JSON.stringify({ ...week, until: daysAfter(week.date, days - 1) }));
  const run = await bench.command("plan", path, ...THREADS, ...effort, "--format", "json", "--out", `${path}.out`);
  const result: PeriodResult = JSON.parse(run.stdout);
  const mondays = result.days.filter((_, day) => day % 7 === 0).map(({ date }) => date);
  const faults = mondays.flatMap(
    (date) => bench.reference.judgePeriod({ ...week, date, until: daysAfter(date, 6) }, result).faults,
  );
  const { visitsLeftOut, faces, objective } = result.totals;
  const figures = { "left out": visitsLeftOut, faces, "objective a day": rounded(objective / days, 2) };
  return {
    figures: { ...figures, "wall s": rounded(run.seconds, 2), "peak MB": Math.round(run.peakMegabytes) },
    faults,
  };
}

/** In steps, since a budget in seconds would settle the time by itself. */
export const longPeriod: Table = {
  name: "long-period",
  cases: (bench) =>
    [7, 35].map((days) => ({
      name: `${days} days`,
      measure: () => planDays(bench, days, ["--iterations", STEPS_A_DAY_OF_LONG * days, "--seconds", 3000]),
    })),
  targets: (rows): Target[] => [
    atMost("35 days against 7: time", ratio(rows, "wall s", "35 days", "7 days"), 6, " times"),
    atMost("35 days against 7: peak memory", ratio(rows, "peak MB", "35 days", "7 days"), 6, " times"),
    everyVisitMade(rows),
  ],
};
