import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { secondsOption } from "../cli/common/options.ts";
import { runCommand } from "./command.ts";
import { tableMarkdown } from "./markdown.ts";
import { measureTable, type Selection } from "./measure-table.ts";
import { loadReference } from "./reference.ts";
import { RESULTS_FOLDER, ROOT } from "./results.ts";
import type { Bench } from "./table.ts";
import { TABLES } from "./tables/all.ts";

interface Flags extends Selection {
  table?: string[];
  cli: string;
}

async function measure(referenceFolder: string, flags: Flags): Promise<void> {
  if (!existsSync(flags.cli)) program.error(`${flags.cli} is missing. Run npm run build first.`);
  const reference = await loadReference(referenceFolder).catch((error: Error) => program.error(error.message));
  const scratchFolder = mkdtempSync(join(tmpdir(), "homerounds-bench-"));
  process.on("exit", () => rmSync(scratchFolder, { recursive: true, force: true }));
  const bench: Bench = {
    reference,
    budget: (seconds) => flags.seconds ?? seconds,
    command: (...args) => runCommand(flags.cli, args),
    path: (name) => join(scratchFolder, name),
    scratch(name, content): string {
      writeFileSync(bench.path(name), content);
      return bench.path(name);
    },
  };
  let measured = 0;
  for (const table of TABLES.filter(({ name }) => flags.table?.includes(name) ?? true)) {
    const before = measured;
    await measureTable(table, bench, flags, ({ name, figures, faults }) => {
      measured++;
      console.error(table.name, name, JSON.stringify(figures), ...faults.slice(0, 3));
      if (faults.length > 0) process.exitCode = 1;
    });
    if (measured > before) console.log(`## ${table.name}\n\n${tableMarkdown(table, flags.results)}\n`);
  }
  if (measured === 0) program.error("No row matches these options.");
}

const seconds = secondsOption();
seconds.description = "give every solve this budget instead of its table's";

const program: Command = new Command("npm run bench --")
  .description("Measure the built command and have outside judges score its results. Exits 1 on a fault.")
  .argument("<reference>", "the folder with the days, the public instances and the judges")
  .addOption(new Option("--table <name...>", "only these tables").choices(TABLES.map(({ name }) => name)))
  .option("--quick", "only a few short rows")
  .option("--only <text>", "only rows whose name contains this")
  .addOption(seconds)
  .option("--results <dir>", "where the rows are saved", RESULTS_FOLDER)
  .option("--cli <file>", "the built command", join(ROOT, "dist/cli.js"))
  .action(measure);

await program.parseAsync();
