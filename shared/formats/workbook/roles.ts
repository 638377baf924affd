import { type InputProblem, problemAt, quote } from "../../model/errors.ts";
import type { Location, SheetTitle } from "../../model/location.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { nearest } from "../../model/validate/nearest.ts";
import { isWord } from "../sheets/phrases.ts";
import { filledRows, keyword, type Sheet, sheetAt } from "../sheets/sheet.ts";
import { findTable } from "../sheets/table.ts";
import { TABLES, type TableName } from "./columns.ts";

export const GUIDE = "Guide";
/** The hidden sheet that only a schedule's workbook has. */
export const AS_SOLVED = "As solved";
/** The sheets by which a period's plan is known. */
export const PLAN_SHEETS = { nurses: "Nurses by day", patients: "Who comes" };

type Role = TableName | "Settings" | typeof GUIDE;

export interface Roles {
  named: Partial<Record<Role, Sheet>>;
  /** With what the sheet's name has after "Travel". */
  travel: { sheet: Sheet; suffix: string }[];
}

const ROLES = [...Object.keys(TABLES), "Settings", GUIDE] as Role[];
const TRAVEL = /^travel(?:[\s_-]*times?)?(?:$|[\s_:(-]+(.*?)\)?$)/i;

/**
 * The sheet that each CSV file stands for: its name without the folder, the ending, the number that a second download
 * gets, and the workbook's name that exports put first, as in "Monday - Visits.csv".
 */
export function sheetNamesOf(files: string[]): string[] {
  const stems = files.map((name) => name.replace(/^.*\/|( ?\(\d+\))?\.\w+$/g, ""));
  const prefixes = stems.flatMap((stem) => /^(.*?)visits?$/i.exec(stem)?.[1] ?? []);
  return stems.map((stem) =>
    prefixes.length === 1 && stem.startsWith(prefixes[0]) ? stem.slice(prefixes[0].length) : stem,
  );
}

function roleOf(name: string): Role | undefined {
  return ownRoleOf(name) ?? ROLES.find((role) => isWord(name, `sheet ${role}`));
}

function ownRoleOf(name: string): Role | undefined {
  return ROLES.find((role) => [keyword(name), `${keyword(name)}s`].includes(keyword(role)));
}

/** Undefined for a sheet that is no part of a day. */
export function titleOf(name: string): SheetTitle | undefined {
  return roleOf(name) ?? (TRAVEL.test(name.trim()) ? "Travel" : undefined);
}

/** An agency may keep a sheet of its own under the name Appointments, which then has no column for the nurse. */
function isOurs(sheet: Sheet): boolean {
  return sheet.title !== "Appointments" || findTable(sheet, TABLES.Appointments.slice(0, 1)) !== undefined;
}

/** Where Visits and Nurses have our own names, a sheet such as Clients is the agency's. So is any that ours rivals. */
function titlesOf(names: string[]): (SheetTitle | undefined)[] {
  const own = names.map(ownRoleOf);
  const hasOurNames = own.includes("Visits") && own.includes("Nurses");
  return names.map((name, index) => {
    const role = roleOf(name);
    return role && !own[index] && (hasOurNames || own.includes(role)) ? undefined : titleOf(name);
  });
}

export function titledSheets(sheets: Sheet[]): { sheet: Sheet; name: string; title: SheetTitle | undefined }[] {
  const typed = sheets.map(({ name }) => name);
  const names = sheets[0]?.separator ? sheetNamesOf(typed) : typed;
  return titlesOf(names).map((title, index) => ({ sheet: sheets[index], name: names[index], title }));
}

export function unusedWarning(what: "sheet" | "file", name: string): InputProblem {
  const near = nearest(what === "file" ? sheetNamesOf([name])[0] : name, [...ROLES, "Travel"]);
  const hint = near ? ` Did you mean ${quote(what === "file" ? `${near.toLowerCase()}.csv` : near)}?` : "";
  return { path: "file", message: `The ${what} ${quote(name)} is not known and was not used.${hint}` };
}

/** Tells what each sheet is by its name, which for a CSV file is not the file's. Reports the other sheets. */
export function assignRoles(sheets: Sheet[], needed: TableName[], notes: Notes): Roles {
  const roles: Roles = { named: {}, travel: [] };
  const titled = titledSheets(sheets);
  const [names, titles] = [titled.map(({ name }) => name), titled.map(({ title }) => title)];
  const hasManyTravels = titles.indexOf("Travel") < titles.lastIndexOf("Travel");
  let travels = 0;
  for (const [index, untitled] of sheets.entries()) {
    const isNumbered = hasManyTravels && titles[index] === "Travel";
    const sheet: Sheet = { ...untitled, title: isNumbered ? `Travel sheet ${++travels}` : titles[index] };
    const [role, travel] = [
      isOurs(sheet) && sheet.title ? roleOf(names[index]) : undefined,
      TRAVEL.exec(names[index].trim()),
    ];
    const isEmpty = filledRows(sheet).length === 0;
    if (isEmpty && needed.includes(role as TableName))
      notes.problems.push(problemAt(sheetAt(sheet), "sheet-empty", "The sheet is empty."));
    else if (isEmpty && sheet.separator) notes.warnings.push({ path: sheet.name, message: "The file is empty." });

    const earlier = role && roles.named[role];
    if (earlier)
      notes.problems.push(
        problemAt(sheetAt(sheet), "given-twice", `${quote(earlier.name)} is the ${role} sheet too. Keep one.`),
      );
    else if (role) roles.named[role] = sheet;
    else if (travel && !isEmpty) roles.travel.push({ sheet, suffix: travel[1] ?? "" });
    else if (!isEmpty && !isOurs(sheet))
      notes.warnings.push({ path: sheet.name, message: 'This sheet has no column "Nurse", and was not used.' });
    else if (!isEmpty) notes.warnings.push(unusedWarning("sheet", sheet.name));
  }
  for (const role of needed.filter((name) => !roles.named[name])) {
    const at: Location = { path: "file", spot: { kind: "sheet", sheet: role } };
    notes.problems.push(
      problemAt(at, "sheet-missing", `There is no sheet named ${role}, and no file ${role.toLowerCase()}.csv.`),
    );
  }
  return roles;
}
