import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { FromWorker, TaskName, ToWorker } from "./run/messages.ts";
import { Tasks } from "./run/tasks.ts";
import type { Solution } from "./solution.ts";

const port = parentPort as MessagePort;
let days: Tasks[];

function send(message: FromWorker): void {
  port.postMessage(message);
}

/** A running task never yields, so it fetches its messages itself. Only news is sent to a busy worker. */
function news(): Solution | undefined {
  let latest: Solution | undefined;
  for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
    latest = received.message.solution;
  }
  return latest;
}

async function perform(tasks: Tasks, name: TaskName, input: unknown): Promise<void> {
  try {
    send({ kind: "done", output: await tasks[name](input as never) });
  } catch (error) {
    send({ kind: "failed", error });
  }
}

port.on("message", (message: ToWorker) => {
  if (message.kind === "task") void perform(days[message.day], message.name, message.input);
  else if (message.kind === "problems") {
    days = message.problems.map(
      (problem) => new Tasks(problem, { report: (finding) => send({ kind: "finding", finding }), news }),
    );
  }
});
