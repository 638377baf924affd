import type { Schedule } from "../../shared/model/schedule.ts";
import { readJson } from "../reference.ts";
import type { Measurement } from "../results.ts";
import { THREADS, timingOf } from "../solve.ts";
import { always, atMost, column, figure, largest, quickIf, type Table } from "../table.ts";
import { daysWithOptima, reaches } from "./optima.ts";

export const staffing: Table = {
  name: "staffing",
  cases: (bench) =>
    daysWithOptima(bench, "paper-size").map(({ name, path, optimum }, index) => ({
      name,
      tier: quickIf(index === 0),
      async measure(): Promise<Measurement> {
        const budget = bench.budget(58);
        const run = await bench.command(
          "staffing",
          path,
          "--nurses",
          "3..6",
          ...THREADS,
          "--seconds",
          budget,
          "--format",
          "json",
        );
        const rows: { nurses: number; schedule: Schedule }[] = JSON.parse(run.stdout).rows;
        const verdicts = rows.map(({ schedule }) => bench.reference.judge(readJson(path), schedule));
        const overstaffed = rows.filter(
          ({ nurses, schedule }) => new Set(schedule.shifts.map(({ nurse }) => nurse)).size > nurses,
        );
        const figures = {
          "team sizes": rows.length,
          proved: rows.filter(({ schedule }) => schedule.status === "optimal").length,
          "full team equals optimum": reaches(verdicts[verdicts.length - 1], optimum),
          ...timingOf(run, budget),
        };
        const faults = verdicts.flatMap((verdict) => verdict.faults);
        return { figures, faults: [...faults, ...overstaffed.map(({ nurses }) => `more than ${nurses} nurses work`)] };
      },
    })),
  targets: (rows) => [
    always(
      "all four team sizes proved",
      rows,
      (row) => figure(row, "proved") === 4 && !!row.figures["full team equals optimum"],
    ),
    atMost("longest time", largest(column(rows, "wall s")), 60, " s"),
  ],
};
