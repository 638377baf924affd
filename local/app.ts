import { rmSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXIT } from "../cli/common/exit-codes.ts";
import type { Synthesized } from "../infra/synthesize.ts";

// A signal's own ending would skip the clean-up below.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(EXIT.interrupted));
}

/** A folder that lasts as long as this process. */
export async function scratchFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "homerounds-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Bundles and synthesizes the app that `npm run deploy` would send to AWS. */
export async function synthesizeApp(context?: Record<string, unknown>): Promise<Synthesized> {
  const { synthesize } = await import("../infra/synthesize.ts");
  return synthesize(await scratchFolder(), { context });
}
