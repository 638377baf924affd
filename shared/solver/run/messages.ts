import type { Finding } from "../exact/prove.ts";
import type { Problem } from "../problem/problem.ts";
import type { Solution } from "../solution.ts";
import type { Tasks } from "./tasks.ts";

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** A worker holds one problem, or one for each day of a period. `day` says which a task is about. */
export type ToWorker =
  | { kind: "problems"; problems: Problem[] }
  | { kind: "task"; name: TaskName; input: unknown; day: number }
  | { kind: "news"; solution: Solution };

export type FromWorker =
  { kind: "finding"; finding: Finding } | { kind: "done"; output: unknown } | { kind: "failed"; error: unknown };
