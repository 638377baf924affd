import { westernDigits } from "../model/digits.ts";
import { kilometresBetween, type Point, pointIn } from "../model/travel.ts";
import { nearest } from "../model/validate/nearest.ts";
import { type Reading, readingsOf, streetNamesIn } from "./address-readings.ts";
import { mayBePostcode, type Word, wordsOf } from "./address-text.ts";
import { keyOf } from "./address-words.ts";
import { nearestAmong } from "./nearest-point.ts";

/** Entries of one address lie within this of each other, as a building and its door do. */
const SAME_HOUSE_KILOMETRES = 0.2;
/** Parts of one street lie within this of each other. */
const SAME_STREET_KILOMETRES = 1.5;
const KILOMETRES_PER_DEGREE = 111;
const MOST_TOWNS_LISTED = 6;
const MOST_SUGGESTIONS = 50;
const NAMELESS = "another place";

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

/** One of two postcodes may go into more detail, as `1234 AB` does. */
function isSamePostcode(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}

function withDoubt(match: Match, doubt: string | false | undefined): Match {
  if (!doubt || !("point" in match)) return match;
  return { kind: "near", point: match.point, doubt: match.kind === "near" ? `${doubt} ${match.doubt}` : doubt };
}

/** Whether a reading finds another street than `first` does, with a number of its own. */
function isSecondAddress({ reading, match }: { reading: Reading; match: Match }, first: Reading): boolean {
  const { from, to, house } = reading;
  if (!house?.isAttached || house.word === first.house?.word || (from < first.to && to > first.from)) return false;
  return match.kind === "house" || !mayBePostcode(house.word);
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
  private readonly nearestSettlement: (point: Point) => Settlement;
  private readonly townKeys: Set<string>;
  private readonly parsed = new Map<string, Street>();
  private readonly keys = new Map<string, string>();
  private suggestions = 0;

  constructor(streets: Map<string, string>, settlements: Settlement[], towns: string[]) {
    this.streets = streets;
    this.settlements = settlements.map((settlement) => ({ ...settlement, key: keyOf(settlement.name) }));
    this.nearestSettlement = nearestAmong(settlements);
    this.townKeys = new Set([...towns.map(keyOf), ...this.settlements.map(({ key }) => key)]);
  }

  find(address: string): Match {
    const point = pointIn(westernDigits(address));
    if (point) return { kind: "house", point };
    const words = wordsOf(address);
    const found = readingsOf(words, {
      isStreet: (key) => this.streets.has(key),
      isTown: (key) => this.townKeys.has(key),
      hasHouse: (key, number) => this.street(key).spots.some((spot) => hasNumber(spot, number)),
      hasPostcode: (key, code) => this.street(key).spots.some((spot) => this.hasPostcode(spot, [code])),
    }).map((reading) => ({ reading, match: this.doubted(reading, this.matchOf(reading)) }));
    const [best] = KINDS_BEST_FIRST.flatMap((kind) => found.filter(({ match }) => match.kind === kind));
    if (!best) return { kind: "unknown", hint: this.suggestionFor(words) };
    const rivals = found.filter((other) => isSecondAddress(other, best.reading));
    if (rivals.length === 0) return best.match;
    // In `5 Rose Court, 64 Mill Lane` the first is a building, though the map may have a street of its name.
    const located = [best, ...rivals.filter(({ match }) => "point" in match)];
    const { reading, match } = leastBy(located, (each) => -each.reading.from);
    return withDoubt(match, `It names two streets, and ${this.street(reading.streetKey).name} is used.`);
  }

  /** Adds what is unsure in how the address was taken apart. */
  private doubted({ streetKey, house, isOpenEnded }: Reading, match: Match): Match {
    const { name } = this.street(streetKey);
    const numbered = withDoubt(match, house?.isSure === false && `${house.number} is taken for the house's number.`);
    return withDoubt(
      numbered,
      isOpenEnded && `It is taken to be in ${name}. The map does not know the words after that.`,
    );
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

  private hasPostcode({ postcode }: Spot, codes: string[]): boolean {
    const own = postcode && this.keyOf(postcode);
    return Boolean(own) && codes.some((code) => isSamePostcode(code, own as string));
  }

  private townOf(spot: Spot): string {
    if (spot.town || this.settlements.length === 0) return spot.town ?? spot.postcode ?? NAMELESS;
    return this.nearestSettlement(spot).name;
  }

  private fitsOf(spots: Spot[], { rest, postcodes }: Reading): Map<Spot, number> {
    const named = this.settlements.filter(({ key }) => rest.has(key));
    const isNamed = (name: string | undefined): boolean => name !== undefined && rest.has(this.keyOf(name));
    const fitOf = (spot: Spot): number => {
      const tags = Number(isNamed(spot.postcode) || this.hasPostcode(spot, postcodes)) + Number(isNamed(spot.town));
      if (tags > 0) return FIT.tagged * tags;
      if (!named.some((each) => kilometresBetween(spot, each) <= each.kilometres)) return FIT.none;
      return isNamed(this.townOf(spot)) ? FIT.within : FIT.near;
    };
    return new Map(spots.map((spot) => [spot, fitOf(spot)]));
  }

  private matchOf(reading: Reading): Match {
    const { spots } = this.street(reading.streetKey);
    const number = reading.house?.number;
    const numbered = spots.filter((spot) => number && hasNumber(spot, number));
    const fits = this.fitsOf(spots, reading);
    const fitOf = (spot: Spot | undefined): number => (spot && fits.get(spot)) ?? FIT.none;
    const there = bestBy(spots, fitOf);
    const best = fitOf(there[0]);
    if (best === FIT.none && this.liesElsewhere(numbered.length > 0 ? numbered : spots, reading))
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
    return withDoubt({ kind: "house", point: middleOf(houses) }, this.doubtOfPlace(houses, fitOf(houses[0]), reading));
  }

  private namesTown({ rest }: Reading): boolean {
    return [...rest].some((run) => this.townKeys.has(run));
  }

  /** Of spots that fit nothing in the address: whether the map speaks against them, rather than saying nothing. */
  private liesElsewhere(spots: Spot[], reading: Reading): boolean {
    return (
      this.settlements.some(({ key }) => reading.rest.has(key)) ||
      (this.namesTown(reading) && spots.some(({ town }) => town)) ||
      (reading.postcodes.length > 0 && spots.some(({ postcode }) => postcode))
    );
  }

  /** Whatever the address says of a town or a postcode, and the map does not bear out. */
  private doubtOfPlace(houses: Spot[], fit: number, reading: Reading): string | undefined {
    const { rest, postcodes, hasStrangeWords, hasLongerTown } = reading;
    const [house] = houses;
    const town = this.townOf(house);
    const isInOtherTown =
      this.namesTown(reading) && !rest.has(keyOf(town)) && (house.town !== undefined || fit < FIT.within);
    const isUnchecked = fit === FIT.none && (hasStrangeWords || postcodes.length > 0);
    const hasItsPostcode = houses.some((each) => this.hasPostcode(each, postcodes));
    if (isInOtherTown || isUnchecked || (hasLongerTown && !hasItsPostcode))
      return town === NAMELESS
        ? "The map does not say in which town this house is."
        : `The map has this house in ${town}.`;
    if (postcodes.length > 0 && house.postcode && !hasItsPostcode)
      return `The map has this house under the postcode ${house.postcode}.`;
    return undefined;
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

  private suggestionFor(words: Word[]): string {
    if (this.suggestions++ >= MOST_SUGGESTIONS) return "";
    const key = streetNamesIn(words)
      .filter((name) => !this.townKeys.has(name))
      .map((name) => nearest(name, this.streets.keys()))
      .find(Boolean);
    return key ? `Did you mean ${this.street(key).name}?` : "";
  }
}
