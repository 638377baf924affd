import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildMap, readDay } from "../../shared/index.ts";
import { fixturePath, scratchFolder } from "../support/fixtures.ts";
import { at, extractOf, house, type Node, straight, street } from "../support/town.ts";

const fixture = (name: string) => fixturePath(`addresses/${name}`);

async function readOn(extract: string, name: string) {
  const map = join(scratchFolder(), "map");
  await buildMap(extract, map);
  return readDay(readFileSync(fixture(name)), { map });
}

test("thirteen ways to write flat 5 are all at house 64, and the two that can be read twice are listed", async () => {
  const extract = join(scratchFolder(), "street.osm.pbf");
  const houses = [5, 64].map((number): Node => [[number / 8, 0.2], house("Im Pardiel", String(number), "Schaan")]);
  writeFileSync(extract, extractOf([[straight([0, 0], [10, 0]), street("Im Pardiel")]], houses));
  const { day, warnings } = await readOn(extract, "flat-numbers.csv");
  expect(day.places).toMatchObject(Array(13).fill(at(8, 0.2)));
  expect(warnings.filter(({ message }) => message.includes("address")).map(({ id }) => id)).toEqual(["C12", "C18"]);
});

test("two houses above a tunnel are a minute apart", async () => {
  const { day } = await readOn(fixture("tunnel.osm.pbf"), "tunnel.csv");
  expect(day.travel.car.flat()).toEqual([0, 1, 1, 0]);
});
