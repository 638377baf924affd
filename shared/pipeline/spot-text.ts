import * as z from "zod";
import { instanceSchema } from "../formats/benchmark/instance.ts";
import { asksFileSchema } from "../formats/read-asks.ts";
import { ROSTER_COLUMNS } from "../formats/roster/roster-columns.ts";
import { ASK_COLUMNS } from "../formats/sheets/ask-rows.ts";
import { columnLetters } from "../formats/sheets/sheet.ts";
import { LEG_COLUMNS, TABLES } from "../formats/workbook/columns.ts";
import { SETTINGS } from "../formats/workbook/settings.ts";
import { dayFileSchema } from "../model/day-schema.ts";
import type { Path, Spot } from "../model/location.ts";

/** Stands for a key that the file chose: an unknown field or a travel mode. */
const FOREIGN_KEY = "*";

const HEADERS = new Set(
  [...Object.values(TABLES).flat(), ...LEG_COLUMNS, ...ROSTER_COLUMNS, ...SETTINGS, ...ASK_COLUMNS].map(
    ({ header }) => header,
  ),
);

function fieldsIn(schema: unknown): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const { properties = {} } = schema as { properties?: object };
  return [...Object.keys(properties), ...Object.values(schema).flatMap(fieldsIn)];
}

let ownFields: Set<PropertyKey> | undefined;

function isOwnField(step: PropertyKey): boolean {
  ownFields ??= new Set(
    [dayFileSchema, instanceSchema, asksFileSchema].flatMap((schema) =>
      fieldsIn(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" })),
    ),
  );
  return ownFields.has(step);
}

function fieldText(steps: Path): string {
  const parts = steps.map((step) =>
    typeof step === "number" ? `[${step}]` : `.${isOwnField(step) ? String(step) : FOREIGN_KEY}`,
  );
  return parts.join("").replace(/^\./, "");
}

function sheetText({ sheet, row, column, header }: Extract<Spot, { kind: "sheet" }>): string {
  const name = header !== undefined && HEADERS.has(header) ? header : column && columnLetters(column - 1);
  const noun = sheet === "Settings" && name === header ? "setting" : "column";
  return [sheet, row && `row ${row}`, name && `${noun} ${name}`].filter(Boolean).join(", ");
}

/** Such as `visits[3].minutes` or `Visits, row 5, column Minutes`: positions, and only words that the formats define. */
export function spotText(spot: Spot): string {
  if (spot.kind === "text") return `line ${spot.line}, column ${spot.column}`;
  return (spot.kind === "field" ? fieldText(spot.steps) : sheetText(spot)) || "file";
}
