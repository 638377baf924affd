import type { Wording } from "../checker/wording.ts";
import type { Day } from "../model/day.ts";
import type { InputProblem } from "../model/errors.ts";

/** `visits[12].startWindows[0]`, but no cell such as `Visits!D5`. */
const FIELD_PATH = /^[a-z]\w*(\.[\w*]+|\[\d+\])*$/;
const ENTRY = /^(visits|nurses|patients|places|links)\[(\d+)\]\.?(.*)$/;

/** `startWindows[0]` as `start windows, no. 1`. Anything that is no path of fields stays as it is. */
export function pathInWords(path: string): string {
  if (!FIELD_PATH.test(path)) return path;
  return path
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replaceAll(".*", ", a field of your own")
    .replaceAll(".", ", ")
    .replace(/\[(\d+)\]/g, (_, position) => ` no. ${Number(position) + 1}`);
}

function entryName(day: Day, say: Wording, list: string, position: number): string | undefined {
  const named = (kind: string, name: (id: string) => string, entry?: { id: string }): string | undefined =>
    entry && (name(entry.id) === entry.id ? `${kind} ${entry.id}` : name(entry.id));
  if (list === "visits") return named("visit", (id) => say.visit(id), day.visits[position]);
  if (list === "nurses") return named("nurse", (id) => say.nurse(id), day.nurses[position]);
  if (list === "patients") return named("patient", (id) => say.patient(id), day.patients[position]);
  if (list === "places") return named("place", (id) => id, day.places[position]);
  const link = day.links[position];
  return link && `the link between ${say.visits([link.first, link.second])}`;
}

/** Where in a day's file a warning points, by name. */
export function placeInWords(day: Day, say: Wording, { path, id }: InputProblem): string {
  const [, list, position, rest] = ENTRY.exec(path) ?? [];
  const entry = list && entryName(day, say, list, Number(position));
  if (entry) return [entry, pathInWords(rest)].filter(Boolean).join(", ");
  const person = [...day.nurses, ...day.patients].find((each) => each.id === id)?.name;
  const who = id !== undefined && (day.visits.some((visit) => visit.id === id) ? say.visit(id) : (person ?? id));
  return [path !== "file" && pathInWords(path), who].filter(Boolean).join(", ");
}
