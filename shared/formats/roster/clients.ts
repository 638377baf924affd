import { digest } from "../../model/calendar-keys.ts";
import { groupBy } from "../../model/lists.ts";
import { searchable } from "../../model/look-up.ts";
import { type Fields, idOf, type Notes, valueAt } from "../../model/validate/findings.ts";
import { keyword } from "../sheets/sheet.ts";
import type { Entry } from "../workbook/entries.ts";
import type { Person } from "./people-cells.ts";
import type { CallLine } from "./read-calls.ts";

/** Such as p1 or C-0042. */
const LIKE_AN_ID = /^\p{L}{0,3}[-_]?\d+$/u;

export function isLikeAnId(name: string): boolean {
  return LIKE_AN_ID.test(name);
}

/** Finds a person on the Nurses or Patients sheet, by id or by name. */
export function finderIn(rows: Entry[] = []): (person: Person) => Entry | undefined {
  const keyed = (path: string[]): [string, Entry][] =>
    rows.flatMap((entry): [string, Entry][] => {
      const value = valueAt(entry.fields, path);
      return value === undefined ? [] : [[searchable(String(value)), entry]];
    });
  const known = new Map([...keyed(["name"]), ...keyed(["person", "name"]), ...keyed(["id"])]);
  return ({ id, name }) =>
    [id, name].map((text) => text && known.get(searchable(text))).find((found) => !!found) || undefined;
}

function doorOf({ entry: { fields } }: CallLine): string {
  const { lat, lon } = (fields.point ?? {}) as Record<string, number | undefined>;
  if (lat !== undefined) return `${lat.toFixed(4)} ${lon?.toFixed(4)}`;
  return keyword(valueAt(fields, ["person", "address"]) as string | undefined);
}

/** An id that follows from the name and does not show it, so that it is the same in tomorrow's export. */
export function idFor({ id, name = "" }: Person): string {
  return id ?? (isLikeAnId(name) ? name : `c${digest(keyword(name) || name).slice(0, 8)}`);
}

/** The first row gets all that the client's rows say of them, and the others nothing that could disagree. */
function pool(lines: CallLine[], patient: string, listed: Entry | undefined): void {
  const all = lines.map(({ entry }) => entry.fields);
  const { name } = lines.find(({ client }) => client.name)?.client ?? {};
  const person = Object.assign(
    {},
    ...all.map((fields) => fields.person).reverse(),
    name && !(name === patient && isLikeAnId(name)) && !listed?.has("person", "name") && { name },
  );
  const first =
    all.find((fields) => fields.point) ?? all.find((fields) => (fields.person as Fields)?.address) ?? all[0];
  for (const fields of all)
    Object.assign(fields, { patient }, fields === first ? { person } : { person: {}, point: undefined });
}

/** Gives every row its patient. One name at two addresses is two clients. Returns how many there are. */
export function identifyClients(lines: CallLine[], listed: Entry[] | undefined, notes: Notes): number {
  const find = finderIn(listed);
  const idOfLine = ({ client }: CallLine): string => idOf(find(client)?.fields.id) ?? idFor(client);
  let count = 0;
  for (const [id, own] of groupBy(lines, idOfLine)) {
    const doors = [...new Set(own.map(doorOf))].filter(Boolean);
    const byDoor = groupBy(own, (line) => doorOf(line) || (doors.length === 1 ? doors[0] : ""));
    for (const [door, calls] of byDoor) {
      pool(calls, byDoor.size > 1 ? `${id}x${digest(door).slice(0, 4)}` : id, find(own[0].client));
      if (calls[0] === own[0]) continue;
      const message = `${own[0].entry.locate(["client"]).path} has this client at another address. They are planned as two clients.`;
      notes.warnings.push({ path: calls[0].entry.locate(["client"]).path, message });
    }
    count += byDoor.size;
  }
  return count;
}
