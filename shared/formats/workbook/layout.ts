import { isDeepStrictEqual } from "node:util";
import type { Appointment, Day, Nurse, Patient, Shift, Term, Terms, Visit } from "../../model/day.ts";
import { ANY_TIME, DEFAULT_WEIGHTS, statedWeights } from "../../model/defaults.ts";
import type { Recurring } from "../../model/period.ts";
import { respellings } from "../../model/validate/spellings.ts";
import { CLINIC, homeId } from "./assemble.ts";
import type { TableName } from "./columns.ts";

type Records = Partial<Record<TableName, object[]>>;

function unlessAnyTime<Value>(window: Value): Value | undefined {
  return isDeepStrictEqual(window, ANY_TIME) ? undefined : window;
}

function visitRecord({ startWindows: [first, ...others], ...visit }: Visit): object {
  return { ...visit, startWindow: others.length > 0 ? first : unlessAnyTime(first), startWindows: others };
}

/** What version 1 leaves at 0 stays empty, so that typing 2 as the version is enough to turn it on. */
function weightsShown(day: Day): Partial<Terms> {
  const { version, weights } = day;
  const isLeftToVersion = (term: Term): boolean =>
    version === 1 && weights[term] === DEFAULT_WEIGHTS[1][term] && weights[term] !== DEFAULT_WEIGHTS[2][term];
  return Object.fromEntries(Object.entries(statedWeights(day)).filter(([term]) => !isLeftToVersion(term as Term)));
}

/** Whether the day's lists are just what the reader makes of coordinates and patients on the rows. */
function fitsOnRows(day: Day): boolean {
  const inOrder = (items: { id: string }[], mentions: (string | undefined)[]): boolean =>
    isDeepStrictEqual(
      items.map(({ id }) => id),
      [...new Set(mentions)].filter((id) => id !== undefined),
    );
  const mentioned = [day.clinic, ...day.nurses.map(({ home }) => home), ...day.patients.map(({ place }) => place)];
  // On a visit's row, Address is the patient's own.
  const doors = new Set(day.patients.map(({ place }) => place));
  return (
    !day.places.some(({ id, address }) => address && doors.has(id)) &&
    inOrder(
      day.patients,
      day.visits.map(({ patient }) => patient),
    ) &&
    inOrder(day.places, mentioned)
  );
}

/** What goes on each sheet, as records with the fields that its columns name. */
export function layOut(day: Day): { records: Records; settings: object } {
  const onRows = fitsOnRows(day);
  const places = new Map(day.places.map((place) => [place.id, place]));
  const patients = new Map(day.patients.map((patient) => [patient.id, patient]));
  const doors = new Set(day.patients.map(({ place }) => place));
  const pointOf = (id: string | undefined): object => (onRows ? { point: places.get(id ?? "") } : {});
  /** Coordinates on a row stand for a place with an id that follows from the row's. */
  const unlessImplied = (id: string | undefined, implied: string): string | undefined =>
    onRows && id === implied && places.get(implied)?.lat !== undefined ? undefined : id;

  // Empty hours beside filled ones would look like a day off.
  const hasHours = day.nurses.some(({ shifts }) => shifts.some(({ available }) => unlessAnyTime(available)));
  const shiftRecord = (shift: Shift & Recurring): object => ({
    shift: hasHours ? shift : { ...shift, available: undefined },
    on: shift.on,
  });
  const personRecord = (patient: Patient): object => ({
    person: { ...patient, place: unlessImplied(patient.place, patient.id) },
    ...pointOf(patient.place),
  });
  const nurseRecord = (nurse: Nurse): object => ({
    ...nurse,
    home: unlessImplied(
      nurse.home,
      homeId(nurse.id, (id) => doors.has(id) || id === day.clinic),
    ),
    ...pointOf(nurse.home),
    ...(nurse.shifts.length === 1 && shiftRecord(nurse.shifts[0])),
  });
  // A patient's details stand on the first visit only, so that there is one cell to change.
  const detailsOnce = ({ patient: id }: Visit): object => {
    const patient = patients.get(id);
    patients.delete(id);
    return onRows && patient ? personRecord(patient) : {};
  };
  return {
    settings: {
      ...day,
      weights: weightsShown(day),
      clinic: unlessImplied(day.clinic, CLINIC),
      ...pointOf(day.clinic),
      exactSpelling: respellings(day).length > 0 || undefined,
      staffing: day.studies?.staffing,
    },
    records: {
      Visits: day.visits.map((visit) => ({ ...visitRecord(visit), ...detailsOnce(visit) })),
      Nurses: day.nurses.map(nurseRecord),
      Shifts: day.nurses.flatMap(({ id, shifts }) =>
        shifts.length > 1 ? shifts.map((shift) => ({ id, ...shiftRecord(shift) })) : [],
      ),
      Appointments: day.nurses.flatMap(({ id, appointments = [] }) =>
        appointments.map((booked: Appointment & Recurring) => ({ id, booked, on: booked.on, point: undefined })),
      ),
      Links: day.links,
      ...(!onRows && {
        Patients: day.patients.map((patient) => ({ id: patient.id, ...personRecord(patient) })),
        Places: day.places.map((place) => ({ id: place.id, point: place })),
      }),
    },
  };
}
