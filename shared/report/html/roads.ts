import { type ComponentChild, h } from "preact";
import type { Drawing } from "../../maps/drawing.ts";
import type { Road } from "../../maps/road-map.ts";
import type { Point as Position } from "../../model/travel.ts";
import type { Point, Projection } from "./projection.ts";

const RANKS = [0, 1, 2];

/** Without the points that fall on the pixel of the one before. */
export function pixelsOf(projection: Projection, line: Position[]): Point[] {
  return line
    .map(projection.point)
    .filter(([x, y], at, all) => at === 0 || x !== all[at - 1][0] || y !== all[at - 1][1]);
}

function pathOf(projection: Projection, roads: Road[]): string {
  const isInSight = ([x, y]: Point): boolean => x >= 0 && x <= projection.width && y >= 0 && y <= projection.height;
  const lines = roads
    .map(({ line }) => pixelsOf(projection, line))
    .filter((line) => line.length > 1 && line.some(isInSight));
  const steps = (line: Point[]): string =>
    line
      .slice(1)
      .map(([x, y], at) => `${x - line[at][0]} ${y - line[at][1]}`)
      .join(" ");
  return lines.map((line) => `M${line[0].join(" ")}l${steps(line)}`).join("");
}

/** The main roads, and then the lesser ones for as long as they fit into so many characters. */
export function roadLayer(projection: Projection, { roads }: Drawing, characters: number): ComponentChild {
  const paths: ComponentChild[] = [];
  let left = characters;
  for (const rank of characters > 0 ? RANKS : []) {
    const d = pathOf(
      projection,
      roads.filter((road) => road.rank === rank),
    );
    left -= d.length;
    if (left < 0) break;
    if (d) paths.unshift(h("path", { class: `road rank${rank}`, d }));
  }
  return paths;
}

export function mapCredit({ width, height }: Projection): ComponentChild {
  return h("text", { class: "label credit", x: width - 5, y: height - 9 }, "© OpenStreetMap contributors");
}
