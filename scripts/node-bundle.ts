import { copyFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";
import { boardScript } from "../shared/report/board/script.ts";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** A bundle carries the board's script ready made, and so needs neither its source nor esbuild. */
const READY_BOARD: Plugin = {
  name: "ready-board",
  setup(build): void {
    build.onLoad({ filter: /report[\\/]board[\\/]script\.ts$/ }, async () => ({
      contents: `export const boardScript = async () => ${JSON.stringify(await boardScript())};`,
    }));
  },
};

/** What the package's bundle and the functions' bundles have in common. */
export const NODE_BUNDLE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  format: "esm",
  // The CommonJS build of highs bundles cleanly and then crashes.
  mainFields: ["module", "main"],
  // CommonJS dependencies require Node's own modules.
  banner: {
    js: 'import { createRequire as bundleCreateRequire } from "node:module";\nconst require = bundleCreateRequire(import.meta.url);',
  },
  plugins: [READY_BOARD],
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

export function copyHighsWasm(folder: string): Promise<void> {
  return copyFile(createRequire(import.meta.url).resolve("highs/runtime"), join(folder, "highs.wasm"));
}
