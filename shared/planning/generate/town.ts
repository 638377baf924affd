import type { Day, Matrix, Nurse } from "../../model/day.ts";
import { groupBy } from "../../model/lists.ts";
import { type Point, travelFor } from "../../model/travel.ts";
import type { Dice } from "./dice.ts";

export const CLINIC = { id: "clinic", lat: 52.4862, lon: -1.8904 };
const KM_PER_DEGREE = 111.2;
const GIVEN_NAMES = ["Ada", "Bilal", "Carys", "Dev", "Edith", "Farah", "Gwen", "Hugh", "Ines", "Jan", "Kemi", "Leo"];
const FAMILY_NAMES = ["Ashby", "Begum", "Cole", "Dhillon", "Evans", "Frost", "Gill", "Hale", "Nowak", "Okafor", "Reid"];

export function inventName(dice: Dice): string {
  return `${dice.pick(GIVEN_NAMES)} ${dice.pick(FAMILY_NAMES)}`;
}

export function pointNear(dice: Dice, { lat, lon }: Point, km: number): Point {
  const degrees = (km * Math.sqrt(dice.fraction())) / KM_PER_DEGREE;
  const angle = 2 * Math.PI * dice.fraction();
  return {
    lat: Number((lat + degrees * Math.sin(angle)).toFixed(5)),
    lon: Number((lon + (degrees * Math.cos(angle)) / Math.cos((lat * Math.PI) / 180)).toFixed(5)),
  };
}

/** The same minutes that the day would have without matrices, written out for other programs. */
export function estimatedMatrix(day: Day, mode: string): Matrix {
  const travel = travelFor(day, mode);
  return day.places.map((_, from) => day.places.map((_, to) => travel.minutes(from, to)));
}

/** Two nurses of one name would look like one who was entered twice. */
export function numberNamesakes(nurses: Nurse[]): void {
  for (const [name, namesakes] of groupBy(nurses, (nurse) => nurse.name)) {
    for (const [at, nurse] of namesakes.entries()) nurse.name = at === 0 ? name : `${name} ${at + 1}`;
  }
}
