import { fileURLToPath } from "node:url";
import { build } from "esbuild";

let script: Promise<string> | undefined;

async function compile(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("../../../board/main.tsx", import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
  });
  return outputFiles[0].text;
}

/** The code of `board/`, with the checker. In a bundle this whole file is replaced by its result. */
export function boardScript(): Promise<string> {
  script ??= compile();
  return script;
}
