import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Node strips a thread's types with WebAssembly, and V8 can crash while it frees that code in one of several threads.
const common = { testTimeout: 120_000, hookTimeout: 120_000, execArgv: ["--no-wasm-code-gc"] };

export default defineConfig({
  test: {
    // The default leaves one of two cores idle, and many tests spend their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      { test: { ...common, name: "source", include: ["test/**/*.test.ts"], exclude: ["test/cli/**"] } },
      {
        test: { ...common, name: "built", include: ["test/cli/**/*.test.ts"], globalSetup: "test/support/build.ts" },
      },
    ],
  },
});
