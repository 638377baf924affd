import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// Node strips a thread's types with WebAssembly, and V8 can crash while it frees that code in one of several threads.
const common = { testTimeout: 120_000, hookTimeout: 120_000, execArgv: ["--no-wasm-code-gc"] };

// Every solve starts threads from the source, and without this cache each spends most of a second stripping its types.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, "node_modules/.cache/compiled");

/**
 * These mock modules or set the environment. The others share a process, and load and compile the solver once. The
 * proofs are here because these files start first, and the longest must not be left to the end.
 */
const APART = [
  "test/{pipeline,local,infra,maps}/**/*.test.ts",
  "test/planning/run-scenarios.test.ts",
  "test/solver/exact/prove.test.ts",
];
const BUILT = ["test/cli/**/*.test.ts"];

/** `npm run test:quick` leaves these out, to stay under a minute on two cores. A file that takes over five seconds belongs here. */
const SLOW = [
  "{cli,local}/**/*",
  "{agency-cases,library-record}",
  "checker/reasons.property",
  "formats/{write-day,roster/*cases,edited-schedule/{read-workbook,working-time}}",
  "maps/{around,server}",
  "solver/{solve,properties,properties/*,search/search,mip/solve-mip,exact/{prove,day-lister,close-gap,recombine}}",
  "planning/{advice,*studies,generate*,history,run-scenarios,{period,revise,staffing,tradeoffs}/*}",
  "planning/replan/{agency-rules,edited-past,facts,live-day,replan,working-time}",
  "report/{report,period,calendar-uids}",
  "pipeline/{*/*,dead-letters,event-orders,history,privacy,publishing,record,solving,submit,uploads}",
  "infra/{app,bundles,examples,existing,router-layer,security,synthesize}",
  "board/{places,revise,*-in-browser}",
].map((names) => `test/${names}.test.ts`);

export default defineConfig(({ mode }) => {
  const exclude = mode === "quick" ? SLOW : [];
  return {
    test: {
      // Many tests wait for a clock or for the emulator, so two cores keep three workers going. Quick tests only compute.
      maxWorkers: Math.max(mode === "quick" ? 2 : 3, availableParallelism() - 1),
      projects: [
        {
          test: {
            ...common,
            name: "source",
            include: ["test/**/*.test.ts"],
            exclude: [...APART, ...BUILT, ...exclude],
            isolate: false,
          },
        },
        { test: { ...common, name: "apart", include: APART, exclude } },
        { test: { ...common, name: "built", include: BUILT, exclude, globalSetup: "test/support/build.ts" } },
      ],
    },
  };
});
