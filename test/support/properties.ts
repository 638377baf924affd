import fc from "fast-check";

export const SEED = Number(process.env.PROPERTY_SEED ?? 1);

/** The settings of a property that usually has this many runs. PROPERTY_RUNS=500 makes them fifty times as many. */
export function seededRuns(runs: number) {
  return { seed: SEED, numRuns: (runs / 10) * Number(process.env.PROPERTY_RUNS ?? 10) };
}

export const some = (arbitrary, minLength, maxLength = minLength) => fc.array(arbitrary, { minLength, maxLength });
