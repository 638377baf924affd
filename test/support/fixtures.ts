import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import type { Day } from "../../shared/model/day.ts";
import { parseDay } from "../../shared/model/parse-day.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function fixturePath(name: string): string {
  return join(ROOT, "test/fixtures", name);
}

export function fixtureJson(name: string) {
  return JSON.parse(readFileSync(fixturePath(name), "utf8"));
}

export function fixtureDay(name: string): Day {
  return parseDay(fixtureJson(name)).day;
}

/** A folder's days and their optima. `name` is what `fixtureDay` takes. */
function solvedDays(folder: string) {
  const optima = Object.entries<{ unassignedPriority: number; objective: number }>(
    fixtureJson(`${folder}/optima.json`),
  );
  return optima.map(([file, optimum]) => ({ name: `${folder}/${file}`, ...optimum }));
}

export const SMALL_DAYS = solvedDays("small");
/** Small days with the rules for patients, and with shares. */
export const PATIENT_DAYS = solvedDays("patients");

/** An empty folder that is removed when the current test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of a new scratch file with these bytes, or with any other content as JSON. */
export function saved(content: unknown, name = "day.json"): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content instanceof Uint8Array ? content : JSON.stringify(content));
  return path;
}
