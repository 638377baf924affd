import { spawn } from "node:child_process";
import { once } from "node:events";
import { inject } from "vitest";

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the built command. Only tests under test/cli have one. */
export function startCommand(...args: string[]) {
  // The compiled code goes when this build does.
  const env = { ...process.env, NODE_COMPILE_CACHE: `${inject("dist")}/compiled` };
  const child = spawn(process.execPath, [`${inject("dist")}/cli.js`, ...args], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const outcome: Promise<Outcome> = once(child, "close").then(([code]) => ({ code, ...output }));
  return { child, outcome };
}

export function homerounds(...args: string[]): Promise<Outcome> {
  return startCommand(...args).outcome;
}
