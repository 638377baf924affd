import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { CreateBucketCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { zipSync } from "fflate";
import type { Synthesized } from "../infra/synthesize.ts";
import { routerFolder } from "../shared/maps/valhalla.ts";
import { ENV } from "../shared/pipeline/settings.ts";
import type { Emulator } from "./emulator.ts";
import type { LocalStack } from "./template.ts";

async function zipOf(folder: string): Promise<Uint8Array> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  const files = await Promise.all(
    paths.map(async (path) => [relative(folder, path).split(sep).join("/"), await readFile(path)]),
  );
  return zipSync(Object.fromEntries(files), { level: 1 });
}

/** Uploads the stack's map as a deployment would. Returns the variables that stand in for its layer, which is for arm64. */
export async function publishMap(
  { s3 }: Emulator,
  stack: LocalStack,
  app: Synthesized,
): Promise<Record<string, string>> {
  const address = stack.optionalSetting("map");
  if (!address?.startsWith("s3://")) return {};
  const { hostname: Bucket, pathname } = new URL(address);
  const Key = pathname.slice(1);
  await s3.send(new CreateBucketCommand({ Bucket }));
  await s3.send(new PutObjectCommand({ Bucket, Key, Body: await zipOf(app.assetOf(Key)) }));
  return { [ENV.router]: routerFolder() };
}
