import type { Day, Matrix, Place } from "../day.ts";
import { figure } from "../display-text.ts";
import { quote } from "../errors.ts";
import { isLocated, kilometresBetween } from "../travel.ts";
import type { Findings } from "./findings.ts";
import { median } from "./median.ts";

/** The legs among this many places are enough to tell a matrix's unit. */
const PLACES_SAMPLED = 60;
/** A typical leg of more minutes than the first is in seconds, and one of more than the second if it is that slow. */
const SURELY_SECONDS = 180;
const PERHAPS_SECONDS = 45;
const SLOWEST_KM_PER_HOUR = 1.5;
/** A typical leg of less is in hours, unless the doors are so near that the speed is believable. */
const PERHAPS_HOURS = 1;
const FASTEST_KM_PER_HOUR = 150;

interface Leg {
  minutes: number;
  /** Undefined without coordinates. */
  kilometres?: number;
}

function sampleLegs(matrix: Matrix, places: Place[]): Leg[] {
  const stride = Math.ceil(places.length / PLACES_SAMPLED);
  const sample = [...places.keys()].filter((index) => index % stride === 0);
  return sample.flatMap((from) =>
    sample.flatMap((to) => {
      const [minutes, a, b] = [matrix[from][to], places[from], places[to]];
      if (from === to || minutes === null) return [];
      return { minutes, kilometres: isLocated(a) && isLocated(b) ? kilometresBetween(a, b) : undefined };
    }),
  );
}

function unitDoubt(matrix: Matrix, places: Place[]): string | undefined {
  const legs = sampleLegs(matrix, places);
  if (legs.some(({ kilometres }) => kilometres !== 0) && matrix.every((row) => row.every((minutes) => !minutes)))
    return "Every travel time is 0. Give the minutes, or leave the matrix out to have them estimated from coordinates.";
  const driven = legs.filter(({ minutes }) => minutes > 0);
  if (driven.length === 0) return undefined;
  const typical = median(driven.map(({ minutes }) => minutes));
  const speeds = driven.flatMap(({ minutes, kilometres }) => (kilometres ? [(60 * kilometres) / minutes] : []));
  const speed = speeds.length > 0 ? median(speeds) : undefined;
  const doubt = (unit: string, cure: string): string =>
    `A typical leg here is ${figure(typical, 2)}, which looks like ${unit}, but travel is in minutes. If so, ${cure} each by 60.`;
  const isSeconds =
    speed === undefined ? typical > SURELY_SECONDS : typical > PERHAPS_SECONDS && speed < SLOWEST_KM_PER_HOUR;
  if (isSeconds) return doubt("seconds", "divide");
  const isHours =
    speed === undefined ? typical < PERHAPS_HOURS : speed > FASTEST_KM_PER_HOUR && typical < 3 * PERHAPS_HOURS;
  return isHours ? doubt("hours", "multiply") : undefined;
}

/** Warns of matrices that hold something else than minutes between places. */
export function warnOfTravel({ travel, places }: Day, findings: Findings): void {
  for (const [mode, matrix] of Object.entries(travel)) {
    const doubt = unitDoubt(matrix, places);
    if (doubt) findings.warn(["travel", mode], doubt);
    const [first, ...others] = [...places.keys()].filter((index) => matrix[index][index]);
    if (first === undefined) continue;
    const more = others.length > 0 ? `, as for ${figure(others.length)} more of the places` : "";
    const message = `Travel from ${quote(places[first].id)} to itself is above 0${more}, so two visits at one door get a drive between them. Write 0, unless that is meant.`;
    findings.warn(["travel", mode, first, first], message);
  }
}
