import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout } from "../faults.ts";
import type { MeasuredShift } from "../measure.ts";
import { clockText, minutesText, shiftText, windowsText } from "../rule-phrases.ts";
import { breakBreaches } from "./breaks.ts";
import { matchBreaches, timeBreaches } from "./visit.ts";

function* wayBreaches({ nurse, offered, stops, passages }: MeasuredShift): Generator<Breach> {
  const base = nurse.contract === "clinic" ? "the clinic" : "home";
  const labels = [offered.from ?? base, ...stops.map(({ visit }) => visit.id), offered.to ?? base];
  for (const [leg, { hasWay }] of passages.entries()) {
    if (!hasWay) yield ["no-way", `${nurse.id} has no way by ${nurse.mode} from ${labels[leg]} to ${labels[leg + 1]}.`];
  }
}

function* boundaryBreaches({ day }: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const { start, end, stops, offered } = shift;
  const last = stops[stops.length - 1];
  const done = shift.passages[stops.length].arrival;
  if (exceeds(done, end)) {
    const event = shift.nurse.contract === "firstVisit" ? "the end of" : "the return from";
    yield [
      "return",
      `${name} ends at ${clockText(day, end)}, ${minutesText(done - end)} before ${event} ${last.visit.id}.`,
    ];
  }
  if (exceeds(offered.available[0], start) || exceeds(end, offered.available[1])) {
    const [worked, available] = [windowsText(day, [[start, end]]), windowsText(day, [offered.available])];
    yield ["availability", `${name} runs ${worked}, but must lie within ${available}.`];
  }
}

/** The rules that one shift can break by itself. */
export function shiftFaults(index: DayIndex, shift: MeasuredShift): Fault[] {
  const { nurse } = shift;
  const about = { nurse: nurse.id, shift: shift.shift };
  const name = shiftText(nurse, shift.shift);
  return [
    ...shift.stops.flatMap((stop) =>
      faultsAbout({ ...about, visits: [stop.visit.id] }, [
        ...matchBreaches(index, nurse, stop.visit),
        ...timeBreaches(index, nurse, stop),
      ]),
    ),
    ...faultsAbout(about, wayBreaches(shift)),
    ...faultsAbout(about, boundaryBreaches(index, shift, name)),
    ...faultsAbout(about, breakBreaches(index, shift, name)),
  ];
}
