import { westernDigits } from "../model/digits.ts";
import { kilometresBetween, type Point, pointIn } from "../model/travel.ts";
import { nearest } from "../model/validate/nearest.ts";
import { isNumber, partsOf, type Reading, readingsOf } from "./address-readings.ts";
import { keyOf } from "./address-words.ts";

/** Entries of one address lie within this of each other, as a building and its door do. */
const SAME_HOUSE_KILOMETRES = 0.2;
/** Parts of one street lie within this of each other. */
const SAME_STREET_KILOMETRES = 1.5;
const KILOMETRES_PER_DEGREE = 111;
const MOST_TOWNS_LISTED = 6;
const MOST_SUGGESTIONS = 50;

/** A house, or without a number a point of a street. */
export interface Spot extends Point {
  number?: string;
  postcode?: string;
  town?: string;
}

export interface Street {
  name: string;
  spots: Spot[];
}

export interface Settlement extends Point {
  name: string;
  /** How far from its middle an address may still bear its name. */
  kilometres: number;
}

export type Match =
  | { kind: "house"; point: Point }
  /** `doubt` says what is not as it was typed. */
  | { kind: "near"; point: Point; doubt: string }
  | { kind: "ambiguous"; towns: string[] }
  | { kind: "unknown"; hint: string };

/** How well a spot fits the town and postcode that an address names. Its own tags count 2 each. */
const FIT = { none: 0, near: 0.5, within: 1, tagged: 2 };
const KINDS_BEST_FIRST = ["house", "ambiguous", "near", "unknown"];

/** A house may have several numbers, as `3;5` or `3-7`. */
function hasNumber({ number = "" }: Spot, wanted: string): boolean {
  const [, from, to] = /^(\d+)-(\d+)$/.exec(number) ?? [];
  const isInRange = +wanted >= +from && +wanted <= +to && (+wanted - +from) % 2 === 0;
  return isInRange || number.split(/[;,]/).some((part) => (/^\d+$/.test(part) ? part : keyOf(part)) === wanted);
}

/** Whether a chain of short steps joins them all. */
function isOnePlace([first, ...others]: Spot[], kilometres: number): boolean {
  const [reached, apart] = [[first], new Set(others)];
  for (const spot of reached) {
    for (const other of apart) {
      if (
        Math.abs(other.lat - spot.lat) * KILOMETRES_PER_DEGREE > kilometres ||
        kilometresBetween(spot, other) > kilometres
      )
        continue;
      apart.delete(other);
      reached.push(other);
    }
  }
  return apart.size === 0;
}

function leastBy<Item>(items: Item[], measure: (item: Item) => number): Item {
  return items.reduce((best, item) => (measure(item) < measure(best) ? item : best));
}

function bestBy<Item>(items: Item[], measure: (item: Item) => number): Item[] {
  const most = items.reduce((best, item) => Math.max(best, measure(item)), -Infinity);
  return items.filter((item) => measure(item) === most);
}

function middleOf(spots: Spot[]): Point {
  const mean = (axis: keyof Point): number => spots.reduce((total, spot) => total + spot[axis], 0) / spots.length;
  const centre = { lat: mean("lat"), lon: mean("lon") };
  const { lat, lon } = leastBy(spots, (spot) => kilometresBetween(spot, centre));
  return { lat, lon };
}

/** Finds addresses in a map's index. Whatever is less than sure says so. */
export class AddressBook {
  /** By key, as JSON: few of them are ever needed. */
  private readonly streets: Map<string, string>;
  private readonly settlements: (Settlement & { key: string })[];
  private readonly townKeys: Set<string>;
  private readonly parsed = new Map<string, Street>();
  private readonly keys = new Map<string, string>();
  private suggestions = 0;

  constructor(streets: Map<string, string>, settlements: Settlement[], towns: string[]) {
    this.streets = streets;
    this.settlements = settlements.map((settlement) => ({ ...settlement, key: keyOf(settlement.name) }));
    this.townKeys = new Set([...towns.map(keyOf), ...this.settlements.map(({ key }) => key)]);
  }

  find(address: string): Match {
    const point = pointIn(westernDigits(address));
    if (point) return { kind: "house", point };
    const parts = partsOf(address);
    const readings = readingsOf(parts, {
      isStreet: (key) => this.streets.has(key),
      isTown: (key) => this.townKeys.has(key),
    });
    const matches = readings.flatMap((reading) => this.matchOf(reading) ?? []);
    const [best] = KINDS_BEST_FIRST.flatMap((kind) => matches.filter((match) => match.kind === kind));
    return best ?? { kind: "unknown", hint: this.suggestionFor(parts) };
  }

  private street(key: string): Street {
    const street = this.parsed.get(key) ?? JSON.parse(this.streets.get(key) as string);
    this.parsed.set(key, street);
    return street;
  }

  /** A region's High Street has thousands of houses, and few different towns and postcodes. */
  private keyOf(name: string): string {
    return this.keys.get(name) ?? (this.keys.set(name, keyOf(name)).get(name) as string);
  }

  private townOf(spot: Spot): string {
    if (spot.town || this.settlements.length === 0) return spot.town ?? spot.postcode ?? "another place";
    return leastBy(this.settlements, (each) => kilometresBetween(spot, each)).name;
  }

  private fitsOf(spots: Spot[], rest: Set<string>): Map<Spot, number> {
    const named = this.settlements.filter(({ key }) => rest.has(key));
    const isNamed = (name: string | undefined): boolean => name !== undefined && rest.has(this.keyOf(name));
    const fitOf = (spot: Spot): number => {
      const tags = Number(isNamed(spot.postcode)) + Number(isNamed(spot.town));
      if (tags > 0) return FIT.tagged * tags;
      if (!named.some((each) => kilometresBetween(spot, each) <= each.kilometres)) return FIT.none;
      return isNamed(this.townOf(spot)) ? FIT.within : FIT.near;
    };
    return new Map(spots.map((spot) => [spot, fitOf(spot)]));
  }

  private matchOf({ streetKey, number, mayBePostcode, rest }: Reading): Match | undefined {
    const { spots } = this.street(streetKey);
    const numbered = spots.filter((spot) => number && hasNumber(spot, number));
    if (mayBePostcode && numbered.length === 0 && /^\d{4}/.test(number ?? "")) return undefined;
    const fits = this.fitsOf(spots, rest);
    const fitOf = (spot: Spot | undefined): number => (spot && fits.get(spot)) ?? FIT.none;
    const there = bestBy(spots, fitOf);
    const best = fitOf(there[0]);
    const namesTown = [...rest].some((run) => this.townKeys.has(run));
    const namesPostcode = [...rest].some((run) => /^\d{4,6}$/.test(run)) && spots.some(({ postcode }) => postcode);
    if (best === FIT.none && (namesTown || namesPostcode))
      return { kind: "unknown", hint: `The map has its street only in ${this.townsOf(spots).join(", ")}.` };

    // Where the street runs through the town that is named, the next town's house of that number is another.
    const leastFit = (spot: Spot): number => Math.min(best, spot.town || spot.postcode ? FIT.within : FIT.near);
    const houses = bestBy(
      numbered.filter((spot) => fitOf(spot) >= leastFit(spot)),
      fitOf,
    );
    const [found, reach] = houses.length > 0 ? [houses, SAME_HOUSE_KILOMETRES] : [there, SAME_STREET_KILOMETRES];
    if (!isOnePlace(found, reach)) return { kind: "ambiguous", towns: this.townsOf(found) };
    if (houses.length === 0) return this.onStreet(there, number);
    const [point, town] = [middleOf(houses), this.townOf(houses[0])];
    const namesOtherPlace =
      fitOf(houses[0]) === FIT.none ? [...rest].some((run) => /^\p{L}{5,}$/u.test(run)) : namesTown;
    const isElsewhere =
      namesOtherPlace && !rest.has(keyOf(town)) && (houses[0].town !== undefined || fitOf(houses[0]) < FIT.within);
    return isElsewhere
      ? { kind: "near", point, doubt: `The map has this house in ${town}.` }
      : { kind: "house", point };
  }

  private townsOf(spots: Spot[]): string[] {
    const towns = new Set<string>();
    for (const spot of spots) if (towns.size < MOST_TOWNS_LISTED) towns.add(this.townOf(spot));
    return [...towns];
  }

  private onStreet(spots: Spot[], number = ""): Match {
    const gap = (spot: Spot): number => Math.abs(Number.parseInt(spot.number ?? "", 10) - Number.parseInt(number, 10));
    const numbered = spots.filter((spot) => !Number.isNaN(gap(spot)));
    if (numbered.length === 0)
      return {
        kind: "near",
        point: middleOf(spots),
        doubt: "Only its street was found, and the middle of that is used.",
      };
    const { lat, lon, number: used } = leastBy(numbered, gap);
    return { kind: "near", point: { lat, lon }, doubt: `Only its street was found, and number ${used} is used.` };
  }

  private suggestionFor(parts: string[][]): string {
    if (this.suggestions++ >= MOST_SUGGESTIONS) return "";
    const names = parts.slice(0, 2).map((words) => words.filter((word) => !isNumber(word)).join(""));
    const key = names
      .filter((name) => !this.townKeys.has(name))
      .map((name) => nearest(name, this.streets.keys()))
      .find(Boolean);
    return key ? `Did you mean ${this.street(key).name}?` : "";
  }
}
