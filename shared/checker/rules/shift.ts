import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout } from "../faults.ts";
import { type MeasuredShift, madeIn } from "../measure.ts";
import { breakBreaches } from "./breaks.ts";
import { isBeyondMending } from "./past-kept.ts";
import { matchBreaches, newsBreaches, timeBreaches } from "./visit.ts";

function* wayBreaches({ say }: DayIndex, { nurse, offered, stops, passages }: MeasuredShift): Generator<Breach> {
  const base = nurse.contract === "clinic" ? "the clinic" : "home";
  const labels = [offered.from ?? base, ...stops.map(({ visit }) => say.visit(visit.id)), offered.to ?? base];
  for (const [leg, { hasWay }] of passages.entries()) {
    if (!hasWay)
      yield [
        "no-way",
        `${say.nurse(nurse.id)} has no way by ${nurse.mode} from ${labels[leg]} to ${labels[leg + 1]}.`,
        stops[leg]?.isPast,
      ];
  }
}

function* boundaryBreaches({ say }: DayIndex, shift: MeasuredShift, name: string): Generator<Breach> {
  const { start, end, stops, offered } = shift;
  const last = stops[stops.length - 1];
  const done = shift.passages[stops.length].arrival;
  if (exceeds(done, end)) {
    const event = shift.nurse.contract === "firstVisit" ? "the end of" : "the return from";
    yield [
      "return",
      `${name} ends at ${say.time(end)}, ${say.minutes(done - end)} before ${event} ${say.visit(last.visit.id)}.`,
    ];
  }
  if (exceeds(offered.available[0], start) || exceeds(end, offered.available[1])) {
    const [worked, available] = [say.windows([[start, end]]), say.windows([offered.available])];
    const beganEarly = stops[0].isPast && !exceeds(end, offered.available[1]);
    yield ["availability", `${name} runs ${worked}, but must lie within ${available}.`, beganEarly];
  }
}

/** The rules that one shift can break by itself. */
export function shiftFaults(index: DayIndex, shift: MeasuredShift): Fault[] {
  const { nurse } = shift;
  const about = { nurse: nurse.id, shift: shift.shift };
  const name = index.say.shift(nurse, shift.shift);
  const breaches = [
    ...wayBreaches(index, shift),
    ...boundaryBreaches(index, shift, name),
    ...breakBreaches(index, shift, name),
  ];
  return [
    ...madeIn(shift).flatMap((stop) =>
      faultsAbout(
        { ...about, visits: [stop.visit.id] },
        [
          ...matchBreaches(index, nurse, stop.visit),
          ...timeBreaches(index, nurse, stop),
          ...(stop.isPast || !index.past.facts ? [] : newsBreaches(index, nurse, stop)),
        ],
        index.past.excuses(nurse.id, stop.visit.id, stop),
      ),
    ),
    ...faultsAbout(about, breaches, isBeyondMending(index, shift)),
  ];
}
