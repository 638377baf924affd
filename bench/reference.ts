import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Terms } from "../shared/model/day.ts";

export interface Verdict {
  objective: number;
  unassignedPriority: number;
  terms: Terms;
  faults: string[];
}

export interface PeriodVerdict extends Pick<Verdict, "unassignedPriority" | "faults"> {
  /** The objective without new faces and imbalance. */
  cost: number;
  faces: number;
}

/** The folder of days, public instances and outside judges, which is not part of this project. */
export interface Reference {
  path(...parts: string[]): string;
  judge(day: unknown, schedule: unknown): Verdict;
  judgePeriod(period: unknown, result: unknown): PeriodVerdict;
  judgeBenchmark(instance: unknown, solution: unknown): { cost: number; faults: string[] };
  plainDay(instance: unknown): unknown;
}

export interface Instance {
  name: string;
  path: string;
  /** The other columns of its line. */
  known: Record<string, number>;
}

const MODULES = ["judge.mjs", "judge-period.mjs", "benchmarks/judge.mjs", "benchmarks/plain.mjs"];

export async function loadReference(folder: string): Promise<Reference> {
  const path = (...parts: string[]): string => resolve(folder, join(...parts));
  const missing = MODULES.filter((file) => !existsSync(path(file)));
  if (missing.length > 0) throw new Error(`${folder} is not the reference folder: it lacks ${missing.join(", ")}.`);
  const modules = await Promise.all(MODULES.map((file) => import(pathToFileURL(path(file)).href)));
  return Object.assign({ path }, ...modules);
}

export function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Reads `records.csv` or `vroom.csv`: a file name and then numbers, with nothing quoted. */
export function instancesIn(reference: Reference, list: string): Instance[] {
  const lines = readFileSync(reference.path("benchmarks", list), "utf8").trim().split(/\r?\n/);
  const [[, ...columns], ...rows] = lines.map((line) => line.split(","));
  return rows.map(([file, ...values]) => ({
    name: basename(file, ".json")
      .replace(/^(instance|Instanz[A-Z]+_HCSRP)_/, "")
      .replace(/-r\d+-p.*/, ""),
    path: reference.path("benchmarks", file),
    known: Object.fromEntries(columns.map((column, index) => [column, Number(values[index])])),
  }));
}
