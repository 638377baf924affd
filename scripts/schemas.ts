import { mkdir, writeFile } from "node:fs/promises";
import * as z from "zod";
import { asksFileSchema } from "../shared/formats/read-asks.ts";
import { dayFileSchema } from "../shared/model/day-schema.ts";
import { scheduleSchema } from "../shared/model/schedule-schema.ts";
import { eventSchema } from "../shared/pipeline/event.ts";

export const SCHEMA_FOLDER = new URL("../docs/schemas/", import.meta.url);

/** The text of each file in docs/schemas, by its name. */
export function schemaFiles(): [name: string, text: string][] {
  return Object.entries({
    day: dayFileSchema,
    schedule: scheduleSchema,
    event: eventSchema,
    changes: asksFileSchema,
  }).map(([name, schema]) => {
    // As input, the schedule and the event admit unknown fields, so a reader stays valid when a release adds one.
    const json = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
    return [`${name}.schema.json`, `${JSON.stringify(json, null, 2)}\n`];
  });
}

if (import.meta.main) {
  await mkdir(SCHEMA_FOLDER, { recursive: true });
  for (const [name, text] of schemaFiles()) await writeFile(new URL(name, SCHEMA_FOLDER), text);
}
