import { quote } from "../errors.ts";
import { entriesOf, type Fields, type Findings, idOf, type Path, valueAt } from "./findings.ts";

const SINGULAR = { places: "place", nurses: "nurse", patients: "patient", visits: "visit" } as const;
type List = keyof typeof SINGULAR;

/** Which field of which list names an entry of which other list. */
const REFERENCES: [owner: string, field: Path, target: List][] = [
  ["nurses", ["home"], "places"],
  ["nurses", ["refuses"], "patients"],
  ["patients", ["place"], "places"],
  ["patients", ["refuses"], "nurses"],
  ["patients", ["knownNurses"], "nurses"],
  ["visits", ["patient"], "patients"],
  ["visits", ["preferredNurses"], "nurses"],
  ["visits", ["pin", "nurse"], "nurses"],
  ["visits", ["planned", "nurse"], "nurses"],
  ["links", ["first"], "visits"],
  ["links", ["second"], "visits"],
];

const OWN_PLACES = [
  ["shifts", "from"],
  ["shifts", "to"],
  ["appointments", "place"],
];

/** Where the nurses' shifts and appointments name places of their own. */
export function ownPlaces(file: Fields): { nurse: Fields; path: Path }[] {
  return entriesOf(file.nurses).flatMap(([index, nurse]) =>
    OWN_PLACES.flatMap(([list, field]) =>
      entriesOf(nurse[list]).map(([at]) => ({ nurse, path: ["nurses", index, list, at, field] })),
    ),
  );
}

function indexIds(file: Fields, list: List, findings: Findings): Map<string, number> {
  const indices = new Map<string, number>();
  for (const [index, entry] of entriesOf(file[list])) {
    const id = idOf(entry.id);
    if (id === undefined) continue;
    const earlier = indices.get(id);
    if (earlier === undefined) indices.set(id, index);
    else {
      const other = findings.locate([list, earlier, "id"]).path;
      findings.refuse(
        "id-duplicate",
        [list, index, "id"],
        `Duplicate ${SINGULAR[list]} id ${quote(id)}: ${other} has it too.`,
      );
    }
  }
  return indices;
}

function checkBases(file: Fields, findings: Findings): void {
  const nurses = entriesOf(file.nurses);
  const atClinic = nurses.find(([, nurse]) => (nurse.contract ?? "clinic") === "clinic");
  if (atClinic && file.clinic == null) {
    const who = quote(idOf(atClinic[1].id) ?? "");
    findings.refuse(
      "clinic-missing",
      ["clinic"],
      `The clinic must be given, since nurse ${who} has the clinic contract.`,
    );
  }
  for (const [index, nurse] of nurses) {
    if (nurse.contract === "home" && nurse.home == null) {
      findings.refuse("home-missing", ["nurses", index, "home"], "A nurse on the home contract needs a home.");
    }
  }
}

/** Checks ids against each other. It takes the file as it is, so that a broken field hides no other problem. */
export function checkReferences(file: Fields, findings: Findings): void {
  const known = new Map((Object.keys(SINGULAR) as List[]).map((list) => [list, indexIds(file, list, findings)]));

  function check(path: Path, value: unknown, target: List): void {
    const [id, ids] = [idOf(value), known.get(target)];
    // A missing list is one problem, not one for every mention of it.
    if (id === undefined || !ids || ids.has(id) || !Array.isArray(file[target])) return;
    const message = `Unknown ${SINGULAR[target]} ${quote(id)}.${findings.suggest(id, ids.keys())}`;
    // A nurse's refusals stand from day to day, and not every patient has a visit today.
    const isStanding = file.version === 2 && path[0] === "nurses" && path[2] === "refuses";
    if (isStanding) findings.warn(path, `${message} The refusal has no effect on this day.`);
    else if (path[2] === "planned") findings.warn(path, `${message} The visit counts as uncovered in the rota.`);
    else findings.refuse("id-unknown", path, message);
  }
  function checkField(path: Path, target: List): void {
    const value = valueAt(file, path);
    if (!Array.isArray(value)) check(path, value, target);
    else for (const [index, entry] of value.entries()) check([...path, index], entry, target);
  }

  checkField(["clinic"], "places");
  for (const [owner, field, target] of REFERENCES) {
    for (const [index] of entriesOf(file[owner])) checkField([owner, index, ...field], target);
  }
  for (const { path } of ownPlaces(file)) check(path, valueAt(file, path), "places");
  checkBases(file, findings);
  for (const [index, { first, second }] of entriesOf(file.links)) {
    if (idOf(first) !== undefined && idOf(first) === idOf(second)) {
      findings.refuse(
        "link-to-itself",
        ["links", index, "second"],
        "A visit cannot be linked to itself. Two nurses need two visits.",
      );
    }
  }
}
