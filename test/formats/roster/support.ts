import { readDay } from "../../../shared/index.ts";
import { formatClock } from "../../../shared/model/clock-text.ts";

export const read = (text: string, options = {}) => readDay(Buffer.from(text.trim()), options);

/** `Ida Maier 13:00 45 Bea Lind`, for each visit. */
export function calls({ day }) {
  const nameIn = (people, id) => people.find((each) => each.id === id)?.name ?? id ?? "-";
  return day.visits.map(({ patient, preferred, minutes, planned }) =>
    [nameIn(day.patients, patient), formatClock(preferred[0]), minutes, nameIn(day.nurses, planned?.nurse)].join(" "),
  );
}

export const said = ({ warnings }) => warnings.map(({ path, message }) => `${path}: ${message}`).join("\n");

export const HEAD = "Client,Lat,Lon,Date,Start,End,Carer,Carer 2";
export const row = (client: string, rest: string, date = "2027-03-16") =>
  `\n${client},48.${client.length}1,16.3,${date},${rest}`;

/** An export of a plain call for Ida at 8:00 and one for Otto at 9:00, whose row has these cells under these headers. */
export const withCells = (headers: string, cells: string, carer = "Bea") =>
  `${HEAD},${headers}${row("Ida", "8:00,8:30,Bea")}${row("Otto", `9:00,9:30,${carer},,${cells}`)}`;
