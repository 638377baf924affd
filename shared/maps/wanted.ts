import { placesUsed } from "../model/day.ts";
import { validateDay } from "../model/parse-day.ts";
import { isLocated } from "../model/travel.ts";
import { addressesIn } from "../model/validate/coordinates.ts";
import { entriesOf, type Fields, Findings, idOf, isFields, type Path } from "../model/validate/findings.ts";
import { ROAD_MODES } from "./road-map.ts";

/** A place of a day file that is not yet validated. */
export interface StatedPlace {
  index: number;
  fields: Fields;
  address?: string;
  /** Where a problem with it is shown. */
  path: Path;
}

export function placesIn(file: Fields): StatedPlace[] {
  const addresses = addressesIn(file);
  return entriesOf(file.places).map(([index, fields]) => ({
    index,
    fields,
    path: ["places", index, "lat"],
    ...addresses.get(index),
  }));
}

/** The places that have an address and no coordinates. */
export function unplacedIn(file: Fields): (StatedPlace & { address: string })[] {
  return placesIn(file).flatMap(({ address, ...place }) =>
    address !== undefined && (place.fields.lat ?? place.fields.lon) == null ? { ...place, address } : [],
  );
}

/** A copy of the file that can be located without changing the file. */
export function copyToLocate(file: Fields): Fields {
  if (!Array.isArray(file.places)) return { ...file };
  return { ...file, places: file.places.map((place) => (isFields(place) ? { ...place } : place)) };
}

export function modeOf(nurse: Fields): string | undefined {
  return idOf(nurse.mode ?? "car");
}

/** The modes that somebody travels by, and that the file has no matrix for. */
export function modesWanted({ nurses, travel }: Fields): string[] {
  const used = new Set(entriesOf(nurses).map(([, nurse]) => modeOf(nurse)));
  return ROAD_MODES.filter((mode) => used.has(mode) && !(isFields(travel) && Object.hasOwn(travel, mode)));
}

export function pointKey({ lat, lon }: { lat?: unknown; lon?: unknown }): string {
  return `${lat} ${lon}`;
}

/** What a place is known by in a later export, where its id and row may differ. */
export function placeKey({ fields, address = "" }: StatedPlace): string {
  return `${pointKey(fields)} ${address}`;
}

/** By place: the key of its point, if some nurse could go there. */
export type PointsWanted = (string | undefined)[];

/** Throws an InputError if the day is wrong. */
export function pointsWanted(file: Fields, findings: Findings): PointsWanted {
  const { day } = validateDay(file, new Findings(file, findings.locate, findings));
  const used = placesUsed(day);
  return day.places.map((place) => (used.has(place.id) && isLocated(place) ? pointKey(place) : undefined));
}
