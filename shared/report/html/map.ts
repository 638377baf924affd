import { type ComponentChild, h } from "preact";
import type { Drawing, Leg } from "../../maps/drawing.ts";
import type { Place } from "../../model/day.ts";
import { nameOf } from "../../model/display-text.ts";
import { isLocated, type Point as Position } from "../../model/travel.ts";
import { appointmentsOf, type Entry, spellsOf } from "../itinerary.ts";
import { appointmentName } from "../notes.ts";
import { SERIES_COLOURS } from "../page/styles.ts";
import type { Base, Call } from "../stops.ts";
import type { Round, View } from "../view.ts";
import { baseName, nurseMark } from "./names.ts";
import { type Located, type Point, type Projection, projectionOf } from "./projection.ts";
import { mapCredit, pixelsOf, roadLayer } from "./roads.ts";

const MARKER_SIZE = 18;
const NUDGES: Point[] = [
  [0, 0],
  [0, 18],
  [18, 0],
  [-18, 0],
  [14, 14],
  [-14, 14],
  [14, -14],
  [-14, -14],
  [0, -18],
];
const MOST_NUMBERED_STOPS = 40;
const ROAD_CHARACTERS = 1_000_000;
const MOST_ROADS_ON_SHEETS = 200_000;
const DASHES = ["none", "9 4", "2 4", "12 4 2 4", "5 5"];

/** The colour and dash of the nth route; the pairs repeat only after 35 routes. */
export function routeStyle(position: number): string {
  return `--route:${SERIES_COLOURS[position % SERIES_COLOURS.length]};--dash:${DASHES[position % DASHES.length]}`;
}

export function canBeDrawn(round: Round): boolean {
  return round.stops.length > 0 && round.stops.every((stop) => isLocated(stop.place));
}

/** A crowded map shows dots, and numbers only on the route that is picked. */
export function isCrowded(drawn: Round[]): boolean {
  return drawn.flatMap((round) => round.stops).length > MOST_NUMBERED_STOPS;
}

function located(places: (Place | undefined)[]): Located[] {
  return places.filter((place) => place !== undefined).filter(isLocated);
}

/** Each place once. */
function basesOf(rounds: Round[]): (Base & { place: Located })[] {
  const bases = rounds.flatMap(({ shifts }) => shifts.flatMap(({ from, to }) => [from, to]));
  const drawn = bases.filter((base): base is Base & { place: Located } => base !== undefined && isLocated(base.place));
  return [...new Map(drawn.map((base) => [`${base.kind} ${base.place.id}`, base])).values()];
}

/** The places of each shift in order, with its commute and the appointments on the way. */
function waysOf({ itinerary }: Round): Located[][] {
  return spellsOf(itinerary)
    .filter((spell) => spell.at(-1)?.kind === "end")
    .map((spell) => spell.slice(spell.findIndex(({ kind }) => kind === "start")))
    .map((shift) => located(shift.map(placeOnWay)));
}

function placeOnWay(entry: Entry): Place | undefined {
  if (entry.kind === "start") return entry.duty.from?.place;
  return entry.kind === "end" ? entry.duty.to?.place : entry.place;
}

function placesOf(round: Round, drawing: Drawing | undefined): Position[] {
  return waysOf(round).flatMap((places) => lineThrough(round, places, drawing));
}

function legsAlong({ nurse }: Round, places: Located[]): Leg[] {
  // A shift of one stop has roads around it too.
  return places.slice(Number(places.length > 1)).map((to, at) => ({ mode: nurse.mode, from: places[at], to }));
}

export function legsOf({ worked }: View): Leg[] {
  return worked.filter(canBeDrawn).flatMap((round) => waysOf(round).flatMap((places) => legsAlong(round, places)));
}

/** Along the roads, where the drawing knows them. */
function lineThrough(round: Round, places: Located[], drawing: Drawing | undefined): Position[] {
  return [
    ...places.slice(0, 1),
    ...legsAlong(round, places).flatMap((leg) => [...(drawing?.lineOf(leg) ?? []), leg.to]),
  ];
}

function at(projection: Projection, place: Located): string {
  return `translate(${projection.point(place).join(" ")})`;
}

/** The point itself if no other marker covers it, else the first free spot around it. */
function freeSpot([x, y]: Point, taken: Point[]): Point {
  const spots = NUDGES.map(([right, down]): Point => [x + right, y + down]);
  const isFree = (spot: Point): boolean =>
    taken.every((other) => Math.hypot(spot[0] - other[0], spot[1] - other[1]) >= MARKER_SIZE - 1);
  return spots.find(isFree) ?? [x, y];
}

/** Numbered markers. One that would hide a `taken` spot stands beside its place, on a short stalk. */
function stopMarkers(projection: Projection, round: Round, taken: Point[]): ComponentChild[] {
  return round.stops.map(({ place, number }) => {
    const point = projection.point(place as Located);
    const [x, y] = freeSpot(point, taken);
    taken.push([x, y]);
    const stalk = (x !== point[0] || y !== point[1]) && h("line", { x2: point[0] - x, y2: point[1] - y });
    return h(
      "g",
      { class: "stop", transform: `translate(${x} ${y})` },
      stalk,
      h("circle", { r: MARKER_SIZE / 2 }),
      h("text", null, number),
    );
  });
}

function pointsOf(projection: Projection, bases: { place: Located }[]): Point[] {
  return bases.map(({ place }) => projection.point(place));
}

function appointmentMarkers(projection: Projection, { itinerary }: Round): ComponentChild[] {
  return appointmentsOf(itinerary).flatMap((entry) =>
    located([entry.onDuty ? entry.place : undefined]).map((place) =>
      h(
        "path",
        { class: "home", transform: at(projection, place), d: "M0-9l9 9-9 9-9-9z" },
        h("title", null, appointmentName(entry)),
      ),
    ),
  );
}

function route(projection: Projection, round: Round, taken: Point[], drawing: Drawing | undefined): ComponentChild {
  const lines = waysOf(round).map((places) =>
    h("polyline", { points: pixelsOf(projection, lineThrough(round, places, drawing)).join(" ") }),
  );
  const homes = basesOf([round])
    .filter(({ kind }) => kind !== "clinic")
    .map(({ place }) => h("path", { class: "home", transform: at(projection, place), d: "M-7 7v-8l7-7 7 7v8z" }));
  return [lines, appointmentMarkers(projection, round), homes, stopMarkers(projection, round, taken).reverse()];
}

function baseLabel(projection: Projection, base: Base & { place: Located }): ComponentChild {
  return h(
    "g",
    { class: "base", transform: at(projection, base.place) },
    base.kind === "clinic" && h("rect", { x: -6, y: -6, width: 12, height: 12 }),
    h("text", { class: "label", y: -16 }, baseName(base)),
  );
}

function frame(projection: Projection, label: string, ...content: ComponentChild[]): ComponentChild {
  const { width, height, scaleBar } = projection;
  const scale = h(
    "g",
    { class: "scale", transform: `translate(10 ${height - 8})` },
    h("path", { d: `M0-4v4h${scaleBar.length}v-4` }),
    h("text", { x: scaleBar.length + 5 }, scaleBar.label),
  );
  return h(
    "svg",
    { class: "map", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    content,
    scale,
  );
}

/** `among` is the number of such maps, which share the room and the time for roads. */
export function roundMap(round: Round, drawing: Drawing | undefined, among: number): ComponentChild {
  const projection = projectionOf(placesOf(round, drawing), 340, 270);
  const characters = (drawing?.roads.length ?? 0) * among > MOST_ROADS_ON_SHEETS ? 0 : ROAD_CHARACTERS / among;
  return frame(
    projection,
    `Route of ${nameOf(round.nurse)}`,
    drawing && roadLayer(projection, drawing, characters),
    route(projection, round, pointsOf(projection, basesOf([round])), drawing),
    drawing && mapCredit(projection),
    basesOf([round]).map((base) => baseLabel(projection, base)),
  );
}

/** Every route that can be drawn, and a cross for each visit left out. */
export function dayMap(rounds: Round[], leftOut: Call[], drawing: Drawing | undefined): ComponentChild {
  const missed = leftOut.flatMap(({ place, patient }) => (isLocated(place) ? [{ place, patient }] : []));
  const drawn = rounds.filter(canBeDrawn);
  const projection = projectionOf(
    [...drawn.flatMap((round) => placesOf(round, drawing)), ...missed.map(({ place }) => place)],
    560,
    500,
  );
  const crowded = isCrowded(drawn);
  const taken = pointsOf(projection, basesOf(drawn));
  const routes = rounds.map(
    (round, position) =>
      canBeDrawn(round) &&
      h(
        "g",
        { class: "route", style: routeStyle(position), ...nurseMark(round) },
        h("title", null, nameOf(round.nurse)),
        route(projection, round, crowded ? [] : taken, drawing),
      ),
  );
  const crosses = missed.map(({ place, patient }) =>
    h(
      "path",
      { class: "missed", transform: at(projection, place), d: "M7-15l8 8m-8 0 8-8" },
      h("title", null, `Left out: ${nameOf(patient)}`),
    ),
  );
  const labels = basesOf(drawn).flatMap((base) => (base.kind === "clinic" ? baseLabel(projection, base) : []));
  return frame(
    projection,
    "All routes",
    drawing && roadLayer(projection, drawing, ROAD_CHARACTERS),
    routes,
    crosses,
    labels,
    drawing && mapCredit(projection),
  );
}
