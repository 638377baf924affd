import type { Settlement, Spot } from "./address-book.ts";
import { keyOf } from "./address-words.ts";
import { type Area, areaOf, holds, widened } from "./area.ts";
import type { Extract } from "./extract.ts";
import { HouseNumbers } from "./house-numbers.ts";
import { type Survey, surveyExtract } from "./survey.ts";

/** An address within the area may give the name of a city that also reaches this far beyond it. */
const NEIGHBOURING_KILOMETRES = 30;
const CELLS_PER_DEGREE = 50;

function cellOf(lat: number, lon: number): string {
  return `${Math.floor(lat * CELLS_PER_DEGREE)} ${Math.floor(lon * CELLS_PER_DEGREE)}`;
}

/** The squares of about 2 km in which an address may bear the name of one of these. */
function cellsOf(settlements: Settlement[]): Set<string> {
  const [cells, step] = [new Set<string>(), 1 / CELLS_PER_DEGREE];
  for (const settlement of settlements) {
    const { south, west, north, east } = widened(areaOf([settlement]), settlement.kilometres);
    for (let lat = south; lat < north + step; lat += step / 2)
      for (let lon = west; lon < east + step; lon += step / 2) cells.add(cellOf(lat, lon));
  }
  return cells;
}

/**
 * Adds to the survey of a cut-out area what keeps an address from beyond it from being taken for a house within: the names
 * of all towns, and houses elsewhere with the street and number of one in `area`. It keeps each such namesake whose town or
 * postcode could be the area's too, and one of the others, which is enough to make an address without a town ambiguous.
 * `settlements` are those of the whole extract.
 */
export async function addNamesakes(
  survey: Survey,
  extract: Extract,
  { area, cut, settlements }: { area: Area; cut: Area; settlements: Settlement[] },
  onProgress: (share: number) => void,
): Promise<void> {
  const [own, witnessed] = [new HouseNumbers(), new Set<string>()];
  const names = new Set<string | undefined>();
  for (const [key, { spots }] of survey.streets)
    for (const { lat, lon, number, town, postcode } of spots) {
      if (holds(area, lat, lon)) own.add(key, number);
      names.add(town).add(postcode);
    }
  names.delete(undefined);
  const reaching = (kilometres?: number): string[] =>
    settlements
      .filter((each) => holds(widened(area, kilometres ?? each.kilometres), each.lat, each.lon))
      .map(({ name }) => name);
  const ownKeys = new Set([...survey.towns, ...reaching()].map(keyOf));
  const cells = cellsOf(settlements.filter(({ name }) => ownKeys.has(keyOf(name))));
  const nearKeys = new Set([...ownKeys, ...reaching(NEIGHBOURING_KILOMETRES).map(keyOf)]);
  const isFirst = (key: string, { number }: Partial<Spot>): boolean =>
    witnessed.size < witnessed.add(`${key} ${number}`).size;

  // Where a house is, is known only later. So one that names its town is judged now, and the others then.
  const all = await surveyExtract(extract, onProgress, (key, spot, keyFor) => {
    if (!own.has(key, spot.number)) return false;
    return !spot.town || nearKeys.has(keyFor(spot.town)) || names.has(spot.postcode) || isFirst(key, spot);
  });
  for (const [key, { spots }] of all.streets)
    for (const spot of spots) {
      if (holds(cut, spot.lat, spot.lon)) continue;
      if (spot.town || names.has(spot.postcode) || cells.has(cellOf(spot.lat, spot.lon)) || isFirst(key, spot))
        survey.streets.get(key)?.spots.push(spot);
    }
  Object.assign(survey, { settlements, towns: all.towns });
}
