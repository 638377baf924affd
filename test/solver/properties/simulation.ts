// The model once more, tick by tick, for the days of grid-days.ts. It shares no code with the checker or the solver.

export const TICK = 10;

const total = (items, valueOfItem) => items.reduce((sum, item) => sum + valueOfItem(item), 0);
const holds = ({ start, end }, tick) => start <= tick && tick < end;
const outside = (window, start, end) => (window ? Math.max(0, window[0] - start) + Math.max(0, end - window[1]) : 0);
const byTime = (a, b) => a.start - b.start || a.end - b.end;

export function ticksOf(first, last) {
  return Array.from({ length: Math.max(0, (last - first) / TICK + 1) }, (_, step) => first + step * TICK);
}

/** The lengths of the unbroken runs of ticks that pass the test. */
function runsOf(start, end, passes) {
  const runs = [0];
  for (let tick = start; tick < end; tick += TICK) {
    if (passes(tick)) runs[runs.length - 1] += TICK;
    else runs.push(0);
  }
  return runs;
}

export class Simulation {
  day;
  nurse;
  appointments;
  /** The appointments that have a place. */
  outings;

  constructor(day, nurse) {
    this.day = day;
    this.nurse = nurse;
    this.appointments = nurse.appointments.map((each) => ({ ...each, end: each.start + each.minutes }));
    this.outings = this.appointments.filter(({ place }) => place);
  }

  /** One shift's accounts, or null if it breaks a rule of its own. Its events come in order, and keep their windows. */
  shift(planned) {
    const { start, end, breaks } = planned;
    const offered = this.nurse.shifts[planned.shift];
    const visits = planned.visits.map((made) => this.#visitOf(made));
    const [first, last] = [visits[0], visits.at(-1)];
    const base = this.nurse.contract === "clinic" ? this.day.clinic : this.nurse.home;
    const [from, to] = [offered.from ?? base, offered.to ?? base];
    const [out, back] = [this.#drive(from, first.place), this.#drive(last.place, to)];
    const isCommutePaid = this.nurse.contract !== "firstVisit";
    const opening = { start, end: start, place: isCommutePaid ? from : first.place };
    const closing = { start: end, end, place: isCommutePaid ? to : last.place };

    const doors = breaks.map((pause) => ({
      ...pause,
      place: (visits.find((v) => v.start >= pause.end) ?? last).place,
    }));
    const own = [opening, ...visits, ...doors, closing];
    if (own.some((event) => this.appointments.some((each) => event.start < each.end && each.start < event.end)))
      return null;
    const events = [...own, ...this.outings.filter((each) => start <= each.start && each.end <= end)].sort(byTime);
    if (out + back === Infinity || !this.#canTravel(events)) return null;
    const setsOffAt = Math.max(last.end, breaks.at(-1)?.end ?? 0);
    if (isCommutePaid && (start + out > first.start || setsOffAt + back > end)) return null;
    const isAtDoor = (pause) => {
      const at = events.indexOf(pause);
      if (pause.start >= last.end) return this.day.rules.breaks && events[at - 1] === last;
      return pause.start >= first.end && visits.includes(events[at + 1]);
    };
    if (!doors.every(isAtDoor)) return null;

    const inside = this.appointments.filter((each) => first.end <= each.start && each.end <= last.start);
    const unpaid = inside.filter(({ paid }) => !paid);
    if (!this.#restsEnough(planned, [...breaks, ...unpaid, ...visits.filter(({ includesBreak }) => includesBreak)]))
      return null;

    const route = events.slice(events.indexOf(first), events.indexOf(last) + 1);
    const legs = route.slice(1).map((to, at) => this.#drive(route[at].place, to.place));
    const travel = total(legs, (minutes) => minutes) + (isCommutePaid ? out + back : 0);
    const work = end - start - total([...breaks, ...unpaid], (each) => each.end - each.start);
    const busy = total([...visits, ...inside.filter(({ paid }) => paid)], ({ minutes }) => minutes);
    const firstBreak = breaks.length > 0 ? outside(offered.preferredBreak, breaks[0].start, breaks[0].start) : 0;
    const terms = {
      travel,
      waiting: work - busy - travel,
      unpaidTravel: isCommutePaid ? 0 : out + back,
      visitTiming: total(visits, (visit) => outside(visit.preferred, visit.start, visit.end)),
      nurseTiming: outside(offered.preferred, start, end) + firstBreak,
    };
    const cost = total(Object.entries(terms), ([term, minutes]) => (this.day.weights[term] * minutes) / 60);
    return { planned, opening, closing, work, cost, rest: offered.breakMinutes };
  }

  /** What a day of these shifts, as `shift` returns them, adds to the objective. Infinity if it breaks a rule. */
  cost(shifts) {
    if (shifts.length === 0) return 0;
    const {
      contractMinutes = Infinity,
      maxWorkMinutes = Infinity,
      hourlyCost = 0,
      calloutCost = 0,
      minPaidMinutes = 0,
    } = this.nurse;
    const { rules, weights } = this.day;
    const work = total(shifts, (shift) => shift.work);
    const spread = shifts.at(-1).closing.end - shifts[0].opening.start;
    if (work > maxWorkMinutes || spread > (rules.maxSpreadMinutes ?? Infinity)) return Infinity;
    if (![undefined, ...shifts].every((earlier, at) => this.#canPassOffDuty(earlier, shifts[at]))) return Infinity;
    const pay = calloutCost + (hourlyCost * Math.max(work, minPaidMinutes)) / 60;
    const overtime = Math.max(0, work - contractMinutes);
    return total(shifts, ({ cost }) => cost) + weights.pay * pay + (weights.overtime * overtime) / 60;
  }

  #visitOf({ visit: id, start, end }) {
    const visit = this.day.visits.find((each) => each.id === id);
    return { ...visit, start, end, place: this.day.patients.find(({ id }) => id === visit.patient).place };
  }

  #drive(from, to) {
    const [row, column] = [from, to].map((place) => this.day.places.findIndex(({ id }) => id === place));
    return this.day.travel.car[row][column] ?? Infinity;
  }

  #canTravel(events) {
    const isFree = (tick) => !this.appointments.some((each) => holds(each, tick));
    return events.slice(1).every((to, at) => {
      const from = events[at];
      return Math.max(...runsOf(from.end, to.start, isFree)) >= this.#drive(from.place, to.place);
    });
  }

  #canPassOffDuty(earlier, later) {
    const [from, to] = [earlier?.closing.end ?? -Infinity, later?.opening.start ?? Infinity];
    if (from + (earlier?.rest ?? 0) > to) return false;
    const outings = this.outings.filter(({ start, end }) => from <= start && end <= to);
    return outings.length === 0 || this.#canTravel([earlier?.closing, ...outings, later?.opening].filter(Boolean));
  }

  #restsEnough({ start, end, breaks }, rests) {
    const { breaks: owed, breakAfterMinutes: limit = Infinity, maxStretchMinutes = Infinity } = this.day.rules;
    const stretchesUntil = (time) => runsOf(start, time, (tick) => !rests.some((rest) => holds(rest, tick)));
    const workedAt = (time) => total(stretchesUntil(time), (minutes) => minutes);
    if (Math.max(...stretchesUntil(end)) > maxStretchMinutes) return false;
    if (!owed && breaks.length === 0) return end - start <= limit;
    if (!owed) return limit <= end - start && end - start <= 2 * limit && breaks[0].start - start <= limit;
    return owed.every(({ after, notBefore = 0 }, at) => {
      const without = workedAt(end) + total(breaks.slice(at), (pause) => pause.end - pause.start);
      if (at >= breaks.length) return without <= after;
      return without >= after && notBefore <= workedAt(breaks[at].start) && workedAt(breaks[at].start) <= after;
    });
  }
}
