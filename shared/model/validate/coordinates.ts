import { quote } from "../errors.ts";
import { ESTIMATED_MODES, kilometresBetween, type Point } from "../travel.ts";
import { entriesOf, type Fields, type Findings, idOf, isFields, type Path, valueAt } from "./findings.ts";
import { median } from "./median.ts";
import { ownPlaces } from "./references.ts";

/** A place is far off when it is beyond both this distance from the middle and this many median distances. */
const FAR_KILOMETRES = 150;
const FAR_FACTOR = 10;
/** It stands alone when even the nearest other spot is beyond both of these. */
const LONELY_KILOMETRES = 50;
const LONELY_FACTOR = 3;

/** The nurses whose travel is estimated. */
function checkModes(file: Fields, findings: Findings): Fields[] {
  if (file.travel != null && !isFields(file.travel)) return [];
  const given = Object.keys(file.travel ?? {});
  const warned = new Set<string>();
  const estimated: Fields[] = [];
  for (const [index, nurse] of entriesOf(file.nurses)) {
    const [mode, path] = [idOf(nurse.mode ?? "car"), ["nurses", index, "mode"]];
    if (mode === undefined || given.includes(mode)) continue;
    if (!ESTIMATED_MODES.includes(mode)) {
      const known = [...new Set([...given, ...ESTIMATED_MODES])];
      const hint = findings.suggest(mode, known) || ` Use one of ${known.join(", ")}, or give its matrix.`;
      findings.refuse("mode-unknown", path, `Unknown travel mode ${quote(mode)}.${hint}`);
      continue;
    }
    estimated.push(nurse);
    if (given.length > 0 && !warned.has(mode)) {
      findings.warn(path, `There is no travel matrix for ${quote(mode)}, so it is estimated from coordinates.`);
    }
    warned.add(mode);
  }
  return estimated;
}

function placesReached(file: Fields, nurses: Fields[]): Set<string | undefined> {
  if (nurses.length === 0) return new Set();
  const visited = new Set(entriesOf(file.visits).map(([, visit]) => idOf(visit.patient)));
  const doors = entriesOf(file.patients).map(([, { id, place }]) => (visited.has(idOf(id)) ? place : undefined));
  const bases = nurses.map((nurse) => ((nurse.contract ?? "clinic") === "clinic" ? file.clinic : nurse.home));
  const own = ownPlaces(file).flatMap(({ nurse, path }) => (nurses.includes(nurse) ? [valueAt(file, path)] : []));
  return new Set([...doors, ...bases, ...own].map(idOf).filter((id) => id !== undefined));
}

/** The point nearest to the median coordinates, which a few stray points do not move. */
function middleOf(points: Point[]): Point {
  if (points.length < 3) return points[0];
  const centre = { lat: median(points.map(({ lat }) => lat)), lon: median(points.map(({ lon }) => lon)) };
  return points.reduce((a, b) => (kilometresBetween(b, centre) < kilometresBetween(a, centre) ? b : a));
}

function checkStrays(points: (Point & { index: number; needed: boolean })[], findings: Findings): void {
  const middle = middleOf(points);
  const distances = points.map((point) => kilometresBetween(point, middle));
  const far = Math.max(FAR_KILOMETRES, FAR_FACTOR * median(distances));
  const lonely = Math.max(LONELY_KILOMETRES, LONELY_FACTOR * median(distances));
  const isAlone = (point: Point): boolean =>
    !points.some(
      (other) => (other.lat !== point.lat || other.lon !== point.lon) && kilometresBetween(point, other) <= lonely,
    );
  for (const [position, { lat, lon, index, needed }] of points.entries()) {
    const isFar = distances[position] > far;
    if (!isFar && (distances[position] <= lonely || !isAlone({ lat, lon }))) continue;
    const where = `This place is ${Math.round(distances[position])} km from the others`;
    const swapped = kilometresBetween({ lat: lon, lon: lat }, middle) <= Math.min(far, distances[position] / 3);
    const cause = swapped ? ": its latitude and longitude look swapped." : ". Check its latitude and longitude.";
    // With a matrix, coordinates only draw the map.
    if (isFar && swapped && needed) findings.refuse("coordinates-swapped", ["places", index, "lat"], where + cause);
    else findings.warn(["places", index, "lat"], where + cause);
  }
}

export interface Addressed {
  address: string;
  path: Path;
}

/** By the index of a place: its own address, or else that of a patient who lives there. */
export function addressesIn(file: Fields): Map<number, Addressed> {
  const own = (list: string, index: number, { address }: Fields): Addressed | undefined =>
    typeof address === "string" && address.trim() ? { address, path: [list, index, "address"] } : undefined;
  const ofPatients = new Map<string | undefined, Addressed | undefined>();
  for (const [index, patient] of entriesOf(file.patients))
    ofPatients.set(idOf(patient.place), ofPatients.get(idOf(patient.place)) ?? own("patients", index, patient));
  return new Map(
    entriesOf(file.places).flatMap(([index, place]): [number, Addressed][] => {
      const found = own("places", index, place) ?? ofPatients.get(idOf(place.id));
      return found ? [[index, found]] : [];
    }),
  );
}

/** Checks that every nurse's travel is given or can be estimated, and that the coordinates are believable. */
export function checkCoordinates(file: Fields, findings: Findings): void {
  const estimated = checkModes(file, findings);
  const reached = placesReached(file, estimated);
  const addresses = addressesIn(file);
  const points = [];
  const unlocated: number[] = [];
  for (const [index, { id, lat, lon }] of entriesOf(file.places)) {
    const needed = reached.has(idOf(id));
    if (typeof lat === "number" && typeof lon === "number") {
      if (Math.abs(lat) <= 180 && Math.abs(lon) <= 180) points.push({ lat, lon, index, needed });
    } else if ((lat == null) !== (lon == null)) {
      findings.refuse(
        "coordinates-missing",
        ["places", index, lat == null ? "lat" : "lon"],
        "Give both latitude and longitude, or neither.",
      );
    } else if (lat == null && needed && addresses.has(index)) unlocated.push(index);
    else if (lat == null && needed) {
      const mode = quote(idOf(estimated[0].mode) ?? "car");
      findings.refuse(
        "coordinates-missing",
        ["places", index, "lat"],
        `Coordinates are needed, since there is no travel matrix for ${mode}.`,
      );
    }
  }
  if (unlocated.length > 0 && !findings.problems.some(({ code }) => code.startsWith("address-"))) {
    const others = unlocated.length > 1 ? ` and ${unlocated.length - 1} more have` : " has";
    const message = `This address${others} no coordinates. Give --map with a folder from "homerounds map build", or add Latitude and Longitude.`;
    findings.refuse("map-missing", (addresses.get(unlocated[0]) as Addressed).path, message);
  }
  if (points.length > 1) checkStrays(points, findings);
}
