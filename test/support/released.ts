import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fixturePath } from "./fixtures.ts";

/** One folder for each release, with the files that it wrote and, in surface.txt, what programs may rely on. */
export const RELEASES = readdirSync(fixturePath("released")).map((commit) => {
  const path = (name: string) => join(fixturePath("released"), commit, name);
  const lines = readFileSync(path("surface.txt"), "utf8").trim().split("\n");
  return {
    commit,
    path,
    bytes: (name: string) => readFileSync(path(name)),
    json: (name: string) => JSON.parse(readFileSync(path(name), "utf8")),
    kinds: [...new Set(lines.map((line) => line.split(" ")[0]))],
    /** The words that follow `kind` on each of its lines. */
    surface: (kind: string) => lines.filter((line) => line.startsWith(`${kind} `)).map((l) => l.split(" ").slice(1)),
  };
});

/** The releases that wrote a file of this name. */
export function releasesWith(name: string) {
  return RELEASES.filter(({ path }) => existsSync(path(name)));
}
