import * as z from "zod";
import type { Nurse } from "./day.ts";
import type { Remedy } from "./remedy.ts";

const id = z.string();
const range = z.tuple([z.number(), z.number()]);
const names = z.array(z.string());
const nurse = z.looseObject({ id }).describe("A nurse as in a day file.") as unknown as z.ZodType<Nurse>;

const change = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("startWindows"), visit: id, startWindows: z.array(range) }),
  z.object({
    kind: z.literal("pin"),
    visit: id,
    pin: z.object({ nurse: id.optional(), start: z.number().optional() }),
  }),
  z.object({ kind: z.literal("needs"), visit: id, level: z.number(), skills: names }),
  z.object({ kind: z.literal("includesBreak"), visit: id }),
  z.object({ kind: z.literal("available"), nurse: id, shift: z.int(), available: range }),
  z.object({ kind: z.literal("maxWork"), nurse: id, maxWorkMinutes: z.number() }),
  z.object({ kind: z.literal("languages"), patient: id, languages: names }),
  z.object({ kind: z.literal("refusal"), nurse: id, patient: id }).describe("Neither refuses the other any more."),
  z.object({
    kind: z.literal("link"),
    link: z.int().describe("Index into the day's links."),
    gap: range,
    nurse: z.enum(["any", "same", "different"]),
  }),
  z.object({ kind: z.literal("addNurse"), nurse }),
]);

export const remedySchema: z.ZodType<Remedy> = z.object({
  sentence: z.string(),
  changes: z.array(change).describe("Edits of the day. Each gives the new value of the fields that it names."),
  nurse: id.describe("Who makes the visit in the schedule that was checked."),
  start: z.number(),
});
