import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { MAP_FILES } from "./map-files.ts";
import { FARTHEST_ROAD_METRES, MapError, ROUTER_VARIABLE, TILE_CACHE_MEGABYTES } from "./road-map.ts";
import { COSTINGS, LEAST_JOINED_JUNCTIONS, type Located, type MatrixAnswer, type RouteAnswer } from "./valhalla-api.ts";

const PACKAGE = "@valhallajs/valhallajs";
/** What the builder logs as it goes on. */
const STAGES = ["Parsing ways", "Parsing nodes", "Building", "Enhancing", "Hierarchy", "shortcuts", "Validating"];

export interface Actor {
  locate(request: object): Promise<Located[]>;
  matrix(request: object): Promise<MatrixAnswer>;
  route(request: object): Promise<RouteAnswer>;
}

const requireHere = createRequire(import.meta.url);

export function routerFolder(): string {
  try {
    return process.env[ROUTER_VARIABLE] || dirname(requireHere.resolve(PACKAGE));
  } catch {
    throw new MapError(
      "map",
      `Maps need the router, which is not installed. Run "npm install ${PACKAGE}" where homerounds is installed.`,
    );
  }
}

/** Valhalla has no defaults of its own, and the script that writes them needs Python. */
function configFor(tiles: string, logging: string): object {
  const far = 2_000_000;
  const routing = {
    max_distance: far,
    max_locations: 50,
    max_matrix_distance: far,
    max_matrix_location_pairs: 25_000_000,
  };
  const walking = { ...routing, min_multimodal_walking_distance: 1, max_multimodal_walking_distance: 10_000 };
  const labels = ["astar", "bidir_astar", "dijkstras", "bidir_dijkstras"].map((search) => [
    `max_reserved_labels_count_${search}`,
    100_000,
  ]);
  const tracing = {
    sigma_z: 4,
    gps_accuracy: 5,
    beta: 3,
    max_route_distance_factor: 5,
    max_route_time_factor: 5,
    max_search_radius: 100,
    breakage_distance: 2000,
    interpolation_distance: 10,
    search_radius: 50,
    geometry: false,
    route: true,
    turn_penalty_factor: 0,
  };
  return {
    logging: { type: logging, color: false },
    mjolnir: {
      tile_dir: tiles,
      max_cache_size: TILE_CACHE_MEGABYTES * 2 ** 20,
      concurrency: Math.min(4, availableParallelism()),
      data_processing: { use_admin_db: false },
    },
    loki: {
      actions: ["locate", "route", "sources_to_targets"],
      use_connectivity: false,
      service_defaults: {
        radius: 0,
        minimum_reachability: LEAST_JOINED_JUNCTIONS,
        search_cutoff: FARTHEST_ROAD_METRES,
        node_snap_tolerance: 5,
        street_side_tolerance: 5,
        street_side_max_distance: 1000,
        heading_tolerance: 60,
        mvt_min_zoom_road_class: [7, 7, 8, 11, 11, 12, 13, 14],
        mvt_cache_min_zoom: 11,
      },
    },
    // The default algorithm takes sixty times as long on a town's matrix.
    thor: { source_to_target_algorithm: "timedistancematrix", ...Object.fromEntries(labels) },
    meili: { mode: "auto", customizable: [], default: tracing, grid: { size: 500, cache_size: 1024 } },
    service_limits: {
      ...Object.fromEntries(Object.values(COSTINGS).map((costing) => [costing, walking])),
      skadi: { max_shape: 1, min_resample: 10 },
      isochrone: { max_contours: 1, max_time_contour: 1, max_distance: 1, max_locations: 1, max_distance_contour: 1 },
      trace: {
        max_distance: 1,
        max_gps_accuracy: 1,
        max_search_radius: 1,
        max_shape: 1,
        max_alternates: 1,
        max_alternates_shape: 1,
      },
      max_exclude_locations: 0,
      max_exclude_polygons_length: 0,
      max_reachability: 100,
      max_radius: 200,
      max_timedep_distance: far,
      max_alternates: 0,
    },
  };
}

function loadRouter(): { Actor: new (config: object) => Actor } {
  const folder = routerFolder();
  try {
    return requireHere(join(folder, "index.js"));
  } catch (error) {
    const [said] = (error as Error).message.split("\n");
    throw new MapError(
      "map",
      `${PACKAGE} does not run here: ${said}. It needs Linux with glibc 2.28 on x64 or arm64, or macOS on arm64.`,
    );
  }
}

/**
 * The router never frees an actor's caches, and finds them by the actor's address in memory. So each map has one actor,
 * which is kept: a later one at the same address would answer from the earlier one's tiles.
 */
const actors = new Map<string, Actor>();

export function openRouter(tiles: string): Actor {
  const router = loadRouter();
  const key = `${tiles} ${statSync(join(tiles, "..", MAP_FILES.manifest)).ctimeMs}`;
  // It would log coordinates.
  const actor = actors.get(key) ?? new router.Actor(configFor(tiles, ""));
  actors.set(key, actor);
  return actor;
}

export async function buildTiles(
  extract: string,
  tiles: string,
  onProgress: (share: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  const program = join(routerFolder(), process.platform, process.arch, "valhalla_build_tiles");
  const config = join(tiles, "build.json");
  await writeFile(config, JSON.stringify(configFor(tiles, "std_out")));
  const builder = spawn(program, ["--config", config, extract], {
    stdio: ["ignore", "pipe", "pipe"],
    cwd: tiles,
    signal,
  });
  let [stage, lastError] = [0, ""];
  for (const input of [builder.stdout, builder.stderr])
    createInterface({ input }).on("line", (line) => {
      stage = Math.max(
        stage,
        STAGES.findIndex((name) => line.includes(name)),
      );
      if (input === builder.stderr || line.includes("[ERROR]")) lastError = line.trim();
      onProgress(stage / STAGES.length);
    });
  const [code] = await once(builder, "close").catch((error: NodeJS.ErrnoException) => {
    throw signal?.aborted ? error : new MapError(program, `The router's builder does not run here (${error.code}).`);
  });
  if (code !== 0) throw new MapError(extract, `The router could not be built from this extract. ${lastError}`.trim());
}
