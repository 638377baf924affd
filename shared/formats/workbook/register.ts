import { problemAt } from "../../model/errors.ts";
import { type Fields, idOf, type Notes, type Path } from "../../model/validate/findings.ts";
import type { Locate } from "./entries.ts";

/** A part of a day file, and the cells from which it came. */
export interface Located {
  fields: Fields;
  locate: Locate;
}

/** People seldom type these the same way twice. */
const TEXTS = ["address", "phone", "notes"];

function sameValue(a: unknown, b: unknown): boolean {
  const spelled = (value: unknown): string => JSON.stringify(Array.isArray(value) ? value.toSorted() : value);
  return spelled(a) === spelled(b);
}

/** Patients or places, whose details may be spread over several rows. Rows that disagree are refused. */
export class Register {
  readonly items: Located[] = [];
  readonly #byId = new Map<string, { fields: Fields; origins: Map<PropertyKey, Locate> }>();
  readonly #notes: Notes;

  constructor(notes: Notes) {
    this.#notes = notes;
  }

  has(id: unknown): boolean {
    return this.#byId.has(idOf(id) ?? "");
  }

  /** Adds an item even if its id is taken or missing, for validation to report. */
  add(id: unknown, details: Fields, locate: Locate): void {
    const item = { fields: { id, ...details }, origins: new Map<PropertyKey, Locate>() };
    const key = idOf(id);
    if (key !== undefined && !this.#byId.has(key)) this.#byId.set(key, item);
    this.items.push({ fields: item.fields, locate: (field: Path) => (item.origins.get(field[0]) ?? locate)(field) });
  }

  merge(id: unknown, details: Fields, locate: Locate): void {
    const key = idOf(id);
    if (key === undefined) return;
    const item = this.#byId.get(key);
    if (!item) {
      this.add(id, details, locate);
      return;
    }
    for (const [field, value] of Object.entries(details)) {
      if (item.fields[field] === undefined) {
        item.fields[field] = value;
        item.origins.set(field, locate);
      } else if (!sameValue(item.fields[field], value)) {
        const other = this.items.find(({ fields }) => fields === item.fields)?.locate([field]).path;
        const message = `This differs from ${other}, which is about the same id. Make them agree, or leave one empty.`;
        if (TEXTS.includes(field))
          this.#notes.warnings.push({ path: locate([field]).path, id: key, message: `${message} That one is used.` });
        else this.#notes.problems.push(problemAt(locate([field]), "rows-disagree", message, key));
      }
    }
  }
}
