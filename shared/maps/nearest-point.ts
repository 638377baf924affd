import { kilometresBetween, type Point } from "../model/travel.ts";
import { KILOMETRES_PER_DEGREE } from "./area.ts";

/** Finds the nearest of many points without measuring to each. A state has tens of thousands of settlements. */
export function nearestAmong<Item extends Point>(items: Item[]): (point: Point) => Item {
  const byLatitude = items.toSorted((a, b) => a.lat - b.lat);
  return (point) => {
    let start = -1;
    for (let step = 2 ** 20; step >= 1; step /= 2) if (byLatitude[start + step]?.lat <= point.lat) start += step;
    let [best, least] = [byLatitude[0], Infinity];
    for (const [from, step] of [
      [start, -1],
      [start + 1, 1],
    ])
      for (let at = from; Math.abs(byLatitude[at]?.lat - point.lat) * KILOMETRES_PER_DEGREE < least; at += step) {
        const kilometres = kilometresBetween(point, byLatitude[at]);
        if (kilometres < least) [best, least] = [byLatitude[at], kilometres];
      }
    return best;
  };
}
