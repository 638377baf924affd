import { formatClock } from "../../shared/model/clock-text.ts";
import { placedVisits, placementsOf } from "../../shared/model/plan.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import { readJson } from "../reference.ts";
import type { Measurement } from "../results.ts";
import { solveAndJudge, THREADS } from "../solve.ts";
import { atMost, type Bench, figure, rounded, type Table } from "../table.ts";
import { agencyDay } from "./agency.ts";
import { roundsDay } from "./rounds.ts";

const LATE_MINUTES = 25;

interface Mishap {
  day: string;
  now: number;
  /** How long before `now` the nurse's plan stops being what happened. */
  since: number;
  options(nurse: string): string[];
}

/** Something happens to the nurse with most visits still to make. */
async function after(bench: Bench, { day, now, since, options }: Mishap): Promise<Measurement> {
  const earlier = await solveAndJudge(bench, day, 30);
  const before = placedVisits(earlier.schedule);
  const remaining = before.filter(({ start }) => start >= now);
  const loadOf = (id: string): number => remaining.filter(({ nurse }) => nurse === id).length;
  const struck = remaining.reduce((most, each) => (loadOf(each.nurse) > loadOf(most.nurse) ? each : most)).nurse;
  const stored = bench.scratch("earlier.json", JSON.stringify(earlier.schedule));
  const news = ["--now", formatClock(now), ...options(struck)];
  const run = await bench.command("replan", day, stored, ...news, ...THREADS, "--format", "json");
  const schedule: Schedule = JSON.parse(run.stdout);
  const placed = placementsOf(schedule);
  const others = remaining.filter(({ nurse }) => nurse !== struck);
  const kept = others.filter(({ visit, nurse }) => placed.get(visit)?.nurse === nurse);
  const rewritten = before.filter(
    ({ visit, nurse, start }) =>
      start < now - since && (placed.get(visit)?.nurse !== nurse || placed.get(visit)?.start !== start),
  );
  const absent = schedule.replan?.absent ?? [];
  const stillWorking = placedVisits(schedule).filter(({ nurse, start }) => absent.includes(nurse) && start > now);
  return {
    figures: {
      "the nurse's visits": loadOf(struck),
      "left out": schedule.unassigned.length,
      "kept their nurse %": rounded((100 * kept.length) / others.length, 1),
      "wall s": rounded(run.seconds, 2),
    },
    faults: [
      ...earlier.faults,
      // The judge knows no facts, so it may find as many faults as they are said to cause.
      ...bench.reference.judge(readJson(day), schedule).faults.slice(schedule.happened?.length ?? 0),
      ...rewritten.map(({ visit }) => `${visit} had started and was changed`),
      ...stillWorking.map(({ visit }) => `${visit} is made by the absent nurse`),
    ],
  };
}

function mishaps(bench: Bench): Record<string, Mishap> {
  return {
    "agency-400": { day: agencyDay(bench, 400), now: 720, since: 0, options: (nurse) => ["--absent", nurse] },
    "rounds-479.v2": {
      day: roundsDay(bench, "rounds-479.v2"),
      now: 560,
      since: LATE_MINUTES,
      options: (nurse) => ["--late", `${nurse}=${LATE_MINUTES}`],
    },
  };
}

export const replan: Table = {
  name: "replan",
  cases: (bench) =>
    Object.entries(mishaps(bench)).map(([name, mishap]) => ({ name, measure: () => after(bench, mishap) })),
  targets: (rows) =>
    rows.flatMap((row) => [
      atMost(`${row.name}: time`, figure(row, "wall s"), 10, " s"),
      atMost(
        `${row.name}: other nurses' remaining visits that change nurse`,
        100 - figure(row, "kept their nurse %"),
        20,
        "%",
      ),
    ]),
};
