// Loaded with --require. FAIL_AT="kill:renameSync:3" kills the process at its third renameSync, "ENOSPC:…" refuses that
// call, and "power:…" kills the watchdog too.
const childProcess = require("node:child_process");
const fs = require("node:fs");

const [how, name, nth] = process.env.FAIL_AT.split(":");
const [owner, children] = [name in fs.promises ? fs.promises : fs, []];
const [real, { spawn }] = [owner[name], childProcess];
let calls = 0;

childProcess.spawn = (...args) => children[children.push(spawn(...args)) - 1];
owner[name] = (...args) => {
  if (!args.some((arg) => /\.homerounds-/.test(arg)) || ++calls !== Number(nth)) return real(...args);
  if (how === "power") for (const child of children) child.kill("SIGKILL");
  if (how === "kill" || how === "power") process.kill(process.pid, "SIGKILL");
  throw Object.assign(new Error(how), { code: how, syscall: name });
};
require("node:module").syncBuiltinESMExports();
