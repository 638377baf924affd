import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Size } from "aws-cdk-lib";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import { Asset } from "aws-cdk-lib/aws-s3-assets";
import type { Construct } from "constructs";
import * as z from "zod";
import { readOptionsSchema } from "../shared/formats/read-options.ts";
import { isBeingReplaced, MAP_FILES } from "../shared/maps/map-files.ts";
import { isServer } from "../shared/maps/road-map.ts";
import type { FunctionSpec } from "./function.ts";
import type { SchedulingPipelineProps } from "./props.ts";
import { routerLayer } from "./router-layer.ts";

/** Lambda's limits, in MB and bytes. The functions' other variables need about half of theirs. */
const EPHEMERAL_STORAGE = { least: 512, most: 10_240 };
const LONGEST_READING = 2000;
/** Where Lambda unpacks a layer. */
const LAYER_FOLDER = "/opt";

/** What a function that reads uploads needs beyond the others. */
export type ReaderSpec = Pick<FunctionSpec, "settings" | "permissions" | "layers" | "ephemeralStorageSize">;

function megabytesIn(path: string): number {
  const entry = statSync(path);
  return entry.isDirectory()
    ? readdirSync(path).reduce((total, name) => total + megabytesIn(join(path, name)), 0)
    : entry.size / 2 ** 20;
}

/** The map goes to S3 and from there to the function's own disk, since a package may not be that large. */
function withFolder(scope: Construct, folder: string): ReaderSpec {
  if (isBeingReplaced(folder))
    throw new Error(`map: a build into ${folder} has not ended. Wait for it, or run "homerounds map build" again.`);
  const own = Object.values(MAP_FILES);
  if (!own.every((name) => existsSync(join(folder, name))))
    throw new Error(`map: ${folder} is no map's folder. Make one with "homerounds map build".`);
  // The archive and its contents lie side by side for a moment.
  const needed = Math.ceil(2.1 * own.reduce((total, name) => total + megabytesIn(join(folder, name)), 0));
  if (needed > EPHEMERAL_STORAGE.most)
    throw new Error(
      `map: ${folder} needs ${needed} MB on Lambda's disk, which has ${EPHEMERAL_STORAGE.most}. Build it from a smaller region.`,
    );
  const asset = new Asset(scope, "Map", {
    path: folder,
    exclude: readdirSync(folder).filter((name) => !own.includes(name)),
  });
  return {
    settings: { map: asset.s3ObjectUrl, router: LAYER_FOLDER },
    permissions: [
      new PolicyStatement({ actions: ["s3:GetObject"], resources: [asset.bucket.arnForObjects(asset.s3ObjectKey)] }),
    ],
    layers: [routerLayer(scope)],
    ephemeralStorageSize: Size.mebibytes(Math.max(EPHEMERAL_STORAGE.least, needed)),
  };
}

export function readerSpec(
  scope: Construct,
  { map, timeZone, dateOrder, slack, columns, values }: SchedulingPipelineProps,
): ReaderSpec {
  const parsed = readOptionsSchema.safeParse({ timeZone, dateOrder, slack, columns, values });
  if (!parsed.success) throw new Error(z.prettifyError(parsed.error));
  const reading = JSON.stringify(parsed.data);
  if (Buffer.byteLength(reading) > LONGEST_READING)
    throw new Error(`columns and values: at most ${LONGEST_READING} bytes fit into a function's settings.`);
  const spec =
    map !== undefined && !isServer(map) ? withFolder(scope, map) : { settings: map ? { map } : {}, permissions: [] };
  return { ...spec, settings: { ...spec.settings, ...(reading !== "{}" && { reading }) } };
}
