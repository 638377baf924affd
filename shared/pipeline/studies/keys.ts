import { type RunRef, runFolder, workKey } from "../keys.ts";

export function studiesFolder(run: RunRef): string {
  return `${runFolder(run)}studies/`;
}

/** Written after the studies' other files, so it marks them as complete. */
export function studiesResultKey(run: RunRef): string {
  return `${studiesFolder(run)}result.json`;
}

export function scenariosKey(run: RunRef): string {
  return workKey(run, "studies/plan.json");
}

export function solvedKey(run: RunRef, scenario: string): string {
  return workKey(run, `studies/solved/${scenario}.json`);
}

export function findingsKey(run: RunRef): string {
  return workKey(run, "studies/findings.json");
}
