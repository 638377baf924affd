import { listText, nameOf } from "../../model/display-text.ts";
import { quote } from "../../model/errors.ts";
import { keyword } from "../sheets/sheet.ts";
import type { Entry } from "../workbook/entries.ts";
import type { Account } from "./account.ts";
import type { CallLine } from "./read-calls.ts";

/** Of a carer, or of a call that needs them. */
interface Abilities {
  level?: number;
  skills?: string[];
}

/** Which of them a sheet of carers has a column for. That sheet is then the whole truth. */
export type Listed = Record<keyof Abilities | "languages" | "mode", boolean>;

export function isAble(carer: Abilities, { level = 1, skills = [] }: Abilities): boolean {
  return (
    (carer.level ?? 1) >= level && skills.every((skill) => carer.skills?.some((own) => keyword(own) === keyword(skill)))
  );
}

/** A call type that some carer has as a skill is needed for its calls, as is each such part of `Wash + Medication`. */
export function needCallTypes(lines: CallLine[], nurses: Entry[], account: Account): void {
  const skills = new Map(
    nurses.flatMap(({ fields }) => (fields as Abilities).skills ?? []).map((skill) => [keyword(skill), skill]),
  );
  const needed = new Set<string>();
  for (const { entry, kind } of skills.size > 0 ? lines : []) {
    const fields = entry.fields as Abilities & { callType?: string };
    const parts =
      kind === "call" && fields.callType ? [fields.callType, ...fields.callType.split(/[,;+&/\n]| [-–] /)] : [];
    const named = parts.flatMap((part) => skills.get(keyword(part)) ?? []);
    for (const skill of named) needed.add(skill);
    if (named.length > 0) fields.skills = [...new Set([...(fields.skills ?? []), ...named])];
  }
  if (needed.size > 0)
    account.assume(
      `The carers' skills name the call types ${listText([...needed].map(quote), "and")}, so such a call needs that skill.`,
    );
}

/** Where no sheet lists them, a carer has the skills and the level of their calls in the rota. */
export function inferAbilities(
  carers: { id: string; entry: Entry; calls: CallLine[] }[],
  listed: Listed,
  account: Account,
): void {
  const told = carers.flatMap(({ id, entry, calls }) => {
    const own = entry.fields as Abilities & { name?: string };
    const needs = calls.map((call) => call.entry.fields as Abilities);
    const level = listed.level ? 1 : Math.max(1, ...needs.map((each) => each.level ?? 1));
    const skills = listed.skills ? [] : [...new Set(needs.flatMap((each) => each.skills ?? []))];
    Object.assign(own, level > 1 && { level }, skills.length > 0 && { skills });
    const gained = [...skills, ...(level > 1 ? [`level ${level}`] : [])];
    return gained.length > 0 ? `${nameOf({ id, name: own.name })}: ${gained.join(", ")}` : [];
  });
  if (told.length > 0)
    account.assume(
      `No sheet lists what the carers can do, so each has what their calls in the rota need. ${told.join("; ")}.`,
    );
}
