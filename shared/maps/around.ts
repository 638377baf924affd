import { writeFile } from "node:fs/promises";
import type { Reading } from "../formats/read-options.ts";
import { westernDigits } from "../model/digits.ts";
import { InputError, type InputProblem } from "../model/errors.ts";
import { kilometresBetween, type Point, pointIn } from "../model/travel.ts";
import type { Fields, Findings } from "../model/validate/findings.ts";
import { median } from "../model/validate/median.ts";
import { wordsOf } from "./address-text.ts";
import { areaOf, widened } from "./area.ts";
import { cutExtract } from "./cut-extract.ts";
import { Extract, partOf } from "./extract.ts";
import { HouseNumbers } from "./house-numbers.ts";
import { addressBookOf } from "./map-files.ts";
import { addNamesakes } from "./namesakes.ts";
import { MapError } from "./road-map.ts";
import { type Sample, type Survey, surveyExtract } from "./survey.ts";
import { placesIn } from "./wanted.ts";

/** New clients this far beyond today's are still on the map. */
const SPARE_KILOMETRES = 5;
/** The way between two places may leave their area, so roads are kept this much further. */
const DETOUR_KILOMETRES = 10;
/** About what an extract of 150 MB has, which is the most that a map is built from. */
const MOST_NODES = 16_000_000;
const LONGEST_STREET_WORDS = 12;

/** A place of the user's file. */
export interface Site {
  /** Its cell or field. */
  path: string;
  where: Point | string;
}

type Located = Site & { where: Point };

/** Reads the user's file with the given options added. */
export type ReadAround = (options: Reading) => Promise<unknown>;

function sitesIn(file: Fields, findings: Findings): Site[] {
  return placesIn(file).flatMap(({ fields: { lat, lon }, address, path }): Site[] => {
    const given = typeof lat === "number" && typeof lon === "number" ? { lat, lon } : undefined;
    const where = given ?? (address && (pointIn(westernDigits(address)) ?? address));
    return where ? [{ path: findings.locate(path).path, where }] : [];
  });
}

/** The places of every date in a file. What else is wrong with it, such as having no coordinates yet, is no matter here. */
export async function readSites(read: ReadAround): Promise<Site[]> {
  let sites: Site[] = [];
  const locate: Reading["locate"] = async (file, findings) => {
    sites = sitesIn(file, findings);
  };
  await read({ period: "dated", locate }).catch((error) => {
    if (sites.length === 0 || !(error instanceof InputError)) throw error;
  });
  if (sites.length === 0)
    throw new MapError("around", "This file has no addresses or coordinates to build a map around.");
  return sites;
}

/** The houses that the sites' addresses may mean. Any run of an address's words may be its street, town or postcode. */
function sampleFor(sites: Site[]): Sample {
  const houses = new HouseNumbers();
  for (const { where } of sites) {
    const words = typeof where === "string" ? wordsOf(where).map(({ text }) => text) : [];
    for (const from of words.keys())
      for (let to = from + 1; to <= Math.min(words.length, from + LONGEST_STREET_WORDS); to++)
        houses.add(words.slice(from, to).join(""), words.join(" "));
  }
  const otherTowns = new Map<string, Set<string>>();
  return (key, { number, town, postcode }, keyFor) => {
    if (!houses.has(key, number)) return false;
    if (!town || houses.has(keyFor(town)) || (postcode && houses.has(keyFor(postcode)))) return true;
    // Of a state's thousands of High Streets, two are enough to show that an address without a town is ambiguous.
    const towns = otherTowns.get(`${key} ${number}`) ?? new Set();
    if (towns.size < 2) otherTowns.set(`${key} ${number}`, towns.add(town));
    return towns.has(town);
  };
}

/** Those that are found, and a problem for each of the others. */
function located(sites: Site[], sample: Survey): [Located[], InputProblem[]] {
  const book = addressBookOf(sample);
  const [found, doubts]: [Located[], InputProblem[]] = [[], []];
  for (const { path, where } of sites) {
    const match = typeof where === "string" ? book.find(where) : { point: where };
    if ("point" in match) found.push({ path, where: match.point });
    else {
      const cause =
        match.kind === "ambiguous"
          ? "The extract has this address more than once. Add its town or postcode"
          : "This address was not found in the extract. Correct it";
      doubts.push({ path, message: `${cause}, or give its coordinates. The map may not reach it.` });
    }
  }
  return [found, doubts];
}

function tooLarge(sites: Located[]): never {
  const middle = { lat: median(sites.map(({ where }) => where.lat)), lon: median(sites.map(({ where }) => where.lon)) };
  const kilometres = ({ where }: Located): number => kilometresBetween(where, middle);
  const farthest = sites.reduce((a, b) => (kilometres(b) > kilometres(a) ? b : a));
  throw new MapError(
    farthest.path,
    `The area of these places is too large for one map. This one is the farthest, ${Math.round(kilometres(farthest))} km from their middle. Check it, or build a map for each part.`,
  );
}

export interface Around {
  sites: Site[];
  onProgress(share: number): void;
  onWarning?(warning: InputProblem): void;
}

/** Writes the part of an extract that lies around the sites to `cutPath`, and surveys it. */
export async function surveyAround(
  extract: Extract,
  cutPath: string,
  { sites, onProgress, onWarning }: Around,
): Promise<Survey> {
  const sample = await surveyExtract(extract, partOf(onProgress, 0, 0.27), sampleFor(sites));
  const [found, doubts] = located(sites, sample);
  if (found.length === 0) throw new InputError(doubts);
  for (const doubt of doubts) onWarning?.(doubt);
  const area = widened(areaOf(found.map(({ where }) => where)), SPARE_KILOMETRES);
  const cut = widened(area, DETOUR_KILOMETRES);
  await writeFile(
    cutPath,
    (await cutExtract(extract, cut, MOST_NODES, partOf(onProgress, 0.27, 0.65))) ?? tooLarge(found),
  );
  const survey = await surveyExtract(new Extract(cutPath), partOf(onProgress, 0.65, 0.73));
  await addNamesakes(survey, extract, { area, cut, settlements: sample.settlements }, partOf(onProgress, 0.73, 1));
  return { ...survey, area };
}
