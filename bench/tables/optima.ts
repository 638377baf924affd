import { basename } from "node:path";
import { readJson, type Verdict } from "../reference.ts";
import type { Measurement, Row } from "../results.ts";
import { scoreOf, solveAndJudge } from "../solve.ts";
import {
  always,
  atMost,
  type Bench,
  type Case,
  column,
  largest,
  median,
  quickIf,
  type Table,
  type Target,
} from "../table.ts";

type Optimum = Pick<Verdict, "objective" | "unassignedPriority">;

export function daysWithOptima(bench: Bench, folder: string): { name: string; path: string; optimum: Optimum }[] {
  const optima = readJson<Record<string, Optimum>>(bench.reference.path("days", folder, "optima.json"));
  return Object.entries(optima).map(([file, optimum]) => ({
    name: basename(file, ".json"),
    path: bench.reference.path("days", folder, file),
    optimum,
  }));
}

export function reaches(verdict: Verdict, optimum: Optimum): boolean {
  return (
    verdict.unassignedPriority === optimum.unassignedPriority && Math.abs(verdict.objective - optimum.objective) < 1e-5
  );
}

function casesIn(folder: string, method: string): Table["cases"] {
  return (bench: Bench): Case[] =>
    daysWithOptima(bench, folder).map(({ name, path, optimum }, index) => ({
      name,
      tier: quickIf(index % 6 === 0),
      async measure(): Promise<Measurement> {
        const solved = await solveAndJudge(bench, path, 60, "--method", method);
        const figures = { ...scoreOf(solved), "equals optimum": reaches(solved.verdict, optimum), ...solved.timing };
        return { figures, faults: solved.faults };
      },
    }));
}

function allProved(rows: Row[]): Target {
  return always(
    "proved, and equal to the known optimum",
    rows,
    ({ figures }) => !!figures.proved && !!figures["equals optimum"],
  );
}

export const paperSize: Table = {
  name: "paper-size",
  cases: casesIn("paper-size", "auto"),
  targets: (rows) => [
    allProved(rows),
    atMost("median time", median(column(rows, "wall s")), 3, " s"),
    atMost("longest time", largest(column(rows, "wall s")), 10, " s"),
  ],
};

export const paperSizeMip: Table = { name: "paper-size-mip", cases: casesIn("paper-size", "mip"), targets: () => [] };

export const small: Table = {
  name: "small",
  cases: casesIn("small", "auto"),
  targets: (rows) => [allProved(rows), atMost("longest time", largest(column(rows, "wall s")), 5, " s")],
};

export const hours: Table = {
  name: "hours",
  cases: casesIn("hours", "auto"),
  targets: (rows) => [allProved(rows), atMost("longest time", largest(column(rows, "wall s")), 30, " s")],
};

export const patients: Table = { ...small, name: "patients", cases: casesIn("patients", "auto") };
