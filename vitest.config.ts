import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Node strips a thread's types with WebAssembly, and V8 can crash while it frees that code in one of several threads.
const common = { testTimeout: 120_000, hookTimeout: 120_000, execArgv: ["--no-wasm-code-gc"] };

/** These mock modules or set the environment. The others share a process, and load and compile the solver once. */
const APART = ["test/{pipeline,local,infra,maps}/**/*.test.ts", "test/planning/run-scenarios.test.ts"];
const BUILT = ["test/cli/**/*.test.ts"];

export default defineConfig({
  test: {
    // The default leaves one of two cores idle, and many tests spend their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          ...common,
          name: "source",
          include: ["test/**/*.test.ts"],
          exclude: [...APART, ...BUILT],
          isolate: false,
        },
      },
      { test: { ...common, name: "apart", include: APART } },
      { test: { ...common, name: "built", include: BUILT, globalSetup: "test/support/build.ts" } },
    ],
  },
});
