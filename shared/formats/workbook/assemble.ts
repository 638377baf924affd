import { problemAt, quote } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Location } from "../../model/location.ts";
import { type Fields, idOf, type Notes, type Path } from "../../model/validate/findings.ts";
import { keyword } from "../sheets/sheet.ts";
import type { TableName } from "./columns.ts";
import type { Entry, Locate } from "./entries.ts";
import { type Located, Register } from "./register.ts";

/** The rows of each sheet that is present. */
export type Rows = Partial<Record<TableName, Entry[]>>;

export type Lists = Record<"places" | "nurses" | "patients" | "visits" | "links", Located[]>;

export const CLINIC = "clinic";

interface Assembly {
  rows: Rows;
  places: Register;
  /** By patient: the id of the place. */
  doors: Map<string | undefined, unknown>;
  clinic: unknown;
  hasTravel: boolean;
  notes: Notes;
}

/** The id of a home that is given only by its coordinates. */
export function homeId(nurse: string, isTaken: (id: string) => boolean): string {
  return isTaken(nurse) ? `${nurse} home` : nurse;
}

/** Notes that a row names a place. With a Places sheet, only a row that has coordinates or an address can add one to it. */
function notePlace({ rows, places }: Assembly, id: unknown, entry: Entry, idField: Path): void {
  if (rows.Places && !entry.has("point") && !(entry.has("person", "address") && !places.has(id))) return;
  const locate: Locate = ([key]) => entry.locate(key === "id" ? idField : ["point", key]);
  places.merge(id, (entry.fields.point ?? {}) as Fields, locate);
}

function gatherPatients(rows: Rows, patients: Register): { patient: unknown; entry: Entry }[] {
  const mentions = [];
  const locator =
    (entry: Entry, idField: string): Locate =>
    (field) =>
      entry.locate(field[0] === "id" || !entry.has("person", field[0]) ? [idField] : ["person", ...field]);
  for (const entry of rows.Patients ?? []) {
    patients.add(entry.fields.id, (entry.fields.person ?? {}) as Fields, locator(entry, "id"));
    mentions.push({ patient: entry.fields.id, entry });
  }
  for (const entry of rows.Visits ?? []) {
    const { patient, person = {} } = entry.fields;
    const isPlaced = entry.has("point") || entry.has("person", "place") || entry.has("person", "address");
    if (rows.Patients && !patients.has(patient) && !isPlaced) continue;
    patients.merge(patient, person as Fields, locator(entry, "patient"));
    mentions.push({ patient, entry });
  }
  for (const { fields } of patients.items) fields.place ??= fields.id;
  return mentions;
}

/** The rows of a sheet, by the nurse whose they are. */
function rowsByNurse({ rows, notes }: Assembly, sheet: "Shifts" | "Appointments"): Map<string | undefined, Entry[]> {
  const byNurse = new Map<string | undefined, Entry[]>(rows.Nurses?.map(({ fields }) => [idOf(fields.id), []]));
  for (const entry of rows[sheet] ?? []) {
    const id = idOf(entry.fields.id);
    if (id !== undefined && byNurse.get(id)?.push(entry)) continue;
    const message = id === undefined ? "Required, but missing." : `Unknown nurse ${quote(id)}.`;
    notes.problems.push(problemAt(entry.locate(["id"]), id === undefined ? "required" : "id-unknown", message));
  }
  return byNurse;
}

/** Turns `clinic`, `home` or a patient's id into the id of that place, unless a place has that very id. */
function resolvePlace(assembly: Assembly, entry: Entry, [owner, field]: [string, string], home: unknown): void {
  const holder = entry.fields[owner] as Fields | undefined;
  const typed = holder?.[field];
  if (!holder || typed === undefined || assembly.places.has(typed)) return;
  const { clinic, doors, hasTravel } = assembly;
  const byWord = new Map([
    ["clinic", clinic],
    ["office", clinic],
    ["home", home],
  ]);
  const meant = byWord.get(keyword(String(typed))) ?? doors.get(idOf(typed));
  if (meant !== undefined) holder[field] = meant;
  else if (hasTravel && !assembly.rows.Places) assembly.places.add(typed, {}, () => entry.locate([owner, field]));
}

function placeAppointment(assembly: Assembly, entry: Entry, nurse: Fields, position: number): void {
  entry.fields.booked ??= {};
  const booked = entry.fields.booked as Fields;
  if (entry.has("point")) {
    booked.place ??= `${nurse.id} appointment ${position + 1}`;
    notePlace(assembly, booked.place, entry, ["booked", "place"]);
  } else resolvePlace(assembly, entry, ["booked", "place"], nurse.home);
}

function toNurse(assembly: Assembly, entry: Entry, listed: Entry[], booked: Entry[]): Located {
  const { notes, clinic } = assembly;
  const { point: _point, shift: _shift, on: _on, ...fields } = entry.fields;
  if (listed.length > 0 && entry.has("shift")) {
    const message = `This nurse has shifts at ${listed[0].locate(["id"]).path} too. Give them in one place only.`;
    notes.problems.push(problemAt(entry.locate(["shift"]), "given-twice", message, idOf(fields.id)));
  }
  const shifts = listed.length > 0 ? listed : [entry];
  if (clinic === undefined && fields.home !== undefined) fields.contract ??= "home";
  for (const [position, row] of booked.entries()) placeAppointment(assembly, row, fields, position);
  for (const shift of shifts)
    for (const end of ["from", "to"]) resolvePlace(assembly, shift, ["shift", end], fields.home);
  return {
    fields: {
      ...fields,
      shifts: shifts.map((shift) => shift.fields.shift ?? {}),
      appointments: booked.map((row) => row.fields.booked),
    },
    locate([key, index, ...rest]: Path): Location {
      if (key === "shifts") return (shifts[index as number] ?? entry).locate(["shift", ...rest]);
      if (key === "appointments")
        return (booked[index as number] ?? booked.at(-1) ?? entry).locate(["booked", ...rest]);
      return entry.locate(key === "home" && !entry.has("home") ? ["point"] : [key]);
    },
  };
}

function toVisit(entry: Entry): Located {
  const { point: _point, person: _person, startWindow, startWindows = [], ...fields } = entry.fields;
  const windows = [...(startWindow ? [startWindow] : []), ...(startWindows as unknown[])];
  return {
    fields: { ...fields, ...(windows.length > 0 && { startWindows: windows }) },
    locate: (field) =>
      entry.locate(
        field[0] === "startWindows" && field[1] === 0 && startWindow ? ["startWindow", ...field.slice(2)] : field,
      ),
  };
}

function toLink({ fields, locate }: Entry): Located {
  const gap = fields.gap as (number | undefined)[] | undefined;
  return { fields: { ...fields, gap: gap && [gap[0] ?? 0, gap[1] ?? LIMITS.minutes] }, locate };
}

/** Joins the sheets' rows into the lists of a day file. It sets the clinic's id in the settings where that is implied. */
export function assembleLists(rows: Rows, settings: Entry, hasTravel: boolean, notes: Notes): Lists {
  const [places, patients] = [new Register(notes), new Register(notes)];
  const mentions = gatherPatients(rows, patients);
  const doors = new Map(patients.items.map(({ fields }) => [idOf(fields.id), fields.place]));
  if (settings.has("point")) settings.fields.clinic ??= CLINIC;
  const assembly = { rows, places, doors, clinic: settings.fields.clinic, hasTravel, notes };
  const doorIds = new Set([...doors.values()].map(idOf));

  for (const { fields, locate } of rows.Places ?? []) {
    places.add(fields.id, (fields.point ?? {}) as Fields, ([key]) => locate(key === "id" ? [key] : ["point", key]));
  }
  notePlace(assembly, settings.fields.clinic, settings, ["clinic"]);
  for (const entry of rows.Nurses ?? []) {
    const id = idOf(entry.fields.id);
    if (entry.has("point") && id !== undefined) {
      entry.fields.home ??= homeId(id, (taken) => doorIds.has(taken) || taken === settings.fields.clinic);
    }
    notePlace(assembly, entry.fields.home, entry, ["home"]);
  }
  for (const { patient, entry } of mentions) notePlace(assembly, doors.get(idOf(patient)), entry, ["person", "place"]);

  const [shifts, appointments] = [rowsByNurse(assembly, "Shifts"), rowsByNurse(assembly, "Appointments")];
  return {
    places: places.items,
    patients: patients.items,
    nurses: (rows.Nurses ?? []).map((entry) => {
      const id = idOf(entry.fields.id);
      return toNurse(assembly, entry, shifts.get(id) ?? [], appointments.get(id) ?? []);
    }),
    visits: (rows.Visits ?? []).map(toVisit),
    links: (rows.Links ?? []).map(toLink),
  };
}
