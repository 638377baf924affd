// Every plan of a `periodFile` whose visits each have one start, scored from the model's text and none of the product.
const NAMES = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const DRIVE = 10;
const DAY = 86_400_000;

const sum = (values) => values.reduce((a, b) => a + b, 0);
const isOn = ({ on }, date) => !on || on.includes(date) || on.includes(NAMES[new Date(date).getUTCDay()]);
const weekOf = (date) => Math.floor((Date.parse(date) / DAY - 4) / 7);
const startOf = (visit) => visit.startWindows[0][0];

function datesIn({ date, until }) {
  const length = (Date.parse(until) - Date.parse(date)) / DAY + 1;
  return Array.from({ length }, (_, at) => new Date(Date.parse(date) + at * DAY).toISOString().slice(0, 10));
}

function* product([first, ...others]) {
  if (!first) yield [];
  else for (const rest of product(others)) for (const item of first) yield [item, ...rest];
}

function patternsOf(visit, dates) {
  const own = dates.filter((date) => isOn(visit, date));
  if (!visit.timesPerWeek) return [own];
  const subsets = [...product(own.map((date) => [[], [date]]))].map((parts) => parts.flat());
  const inWeek = (some, week) => some.filter((date) => weekOf(date) === week).length;
  const owed = (week) => Math.min(inWeek(own, week), Math.floor((visit.timesPerWeek * inWeek(dates, week)) / 7));
  return subsets.filter(
    (days) =>
      dates.every((date) => inWeek(days, weekOf(date)) === owed(weekOf(date))) &&
      days.every(
        (date, at) => at === 0 || Date.parse(date) - Date.parse(days[at - 1]) >= (visit.minDaysApart ?? 1) * DAY,
      ),
  );
}

/** Each plan is a list of `{ visit, date, nurse }`, without a nurse where the visit is left out. */
export function* everyPlan(file) {
  const dates = datesIn(file);
  for (const days of product(file.visits.map((visit) => patternsOf(visit, dates)))) {
    const due = file.visits.flatMap((visit, at) => days[at].map((date) => ({ visit, date })));
    for (const nurses of product(due.map(() => [undefined, ...file.nurses])))
      yield due.map((each, at) => ({ ...each, nurse: nurses[at] }));
  }
}

/** A nurse's one shift on a date, which leaves the clinic and is back as late and as soon as it can. */
export function shiftOf(plan, nurse, date) {
  const visits = plan
    .filter((each) => each.nurse === nurse && each.date === date)
    .map(({ visit }) => visit)
    .sort((a, b) => startOf(a) - startOf(b));
  if (visits.length === 0) return undefined;
  const legs = visits.map((visit, at) => (visits[at - 1]?.patient === visit.patient ? 0 : DRIVE));
  const [start, end] = [startOf(visits[0]) - DRIVE, startOf(visits.at(-1)) + visits.at(-1).minutes + DRIVE];
  const isValid =
    isOn(nurse.shifts?.[0] ?? {}, date) &&
    visits.every(
      (visit, at) =>
        (visit.level ?? 1) <= (nurse.level ?? 1) &&
        (at === 0 || startOf(visits[at - 1]) + visits[at - 1].minutes + legs[at] <= startOf(visit)),
    );
  return { date, visits, start, end, isValid, care: sum(visits.map(({ minutes }) => minutes)) };
}

function nurseCost(file, plan, nurse, dates) {
  const shifts = dates.flatMap((date) => shiftOf(plan, nurse, date) ?? []);
  const weeks = [...new Set(dates.map(weekOf))].map((week) =>
    sum(shifts.map(({ date, start, end }) => (weekOf(date) === week ? end - start : 0))),
  );
  const moment = (date, minutes) => Date.parse(date) / 60_000 + minutes;
  const isRested = shifts.every(
    ({ date, start }, at) =>
      at === 0 ||
      moment(date, start) - moment(shifts[at - 1].date, shifts[at - 1].end) >= (file.rules?.restMinutes ?? 0),
  );
  if (
    !isRested ||
    shifts.some(({ isValid }) => !isValid) ||
    weeks.some((work) => work > (nurse.maxWeeklyMinutes ?? Infinity))
  )
    return Infinity;
  const beyond = (work, limit = Infinity) => Math.max(0, work - limit);
  const ofShift = ({ start, end, care, visits }) =>
    end -
    start -
    care +
    beyond(end - start, nurse.contractMinutes) +
    sum(visits.map(({ level = 1, minutes }) => ((nurse.level ?? 1) > level ? minutes : 0)));
  return (0.16 * (sum(shifts.map(ofShift)) + sum(weeks.map((work) => beyond(work, nurse.weeklyContractMinutes))))) / 60;
}

function imbalanceOf(file, plan, dates) {
  const sizes = file.nurses.map(({ weeklyContractMinutes: weekly, contractMinutes = 2880, shifts = [{}] }) =>
    weekly === undefined
      ? contractMinutes * dates.filter((date) => isOn(shifts[0], date)).length
      : (weekly * dates.length) / 7,
  );
  const minutesOf = (some) => sum(some.map(({ visit }) => visit.minutes));
  const shareOf = (at) => (minutesOf(plan) * sizes[at]) / (sum(sizes) || Infinity);
  return sum(
    file.nurses.map((nurse, at) => Math.abs(minutesOf(plan.filter((each) => each.nurse === nurse)) - shareOf(at))),
  );
}

function faceDaysOf(file, plan) {
  return sum(
    file.patients.map(({ id, knownNurses = [] }) => {
      const own = plan.filter(({ visit }) => visit.patient === id);
      const faces = new Set(own.flatMap(({ nurse }) => (nurse && !knownNurses.includes(nurse.id) ? nurse.id : [])));
      return faces.size * new Set(own.map(({ date }) => date)).size;
    }),
  );
}

/** The objective is Infinity for a plan that breaks a rule. */
export function scoreOf(file, plan) {
  const dates = datesIn(file);
  const { newFaces = 0, imbalance = 0 } = file.weights ?? {};
  return {
    unassignedPriority: sum(plan.map(({ visit, nurse }) => (nurse ? 0 : (visit.priority ?? 1)))),
    objective:
      sum(file.nurses.map((nurse) => nurseCost(file, plan, nurse, dates))) +
      newFaces * faceDaysOf(file, plan) +
      (imbalance * imbalanceOf(file, plan, dates)) / 60,
  };
}

export function bruteForce(file) {
  let best = { unassignedPriority: Infinity, objective: Infinity };
  for (const plan of everyPlan(file)) {
    const score = scoreOf(file, plan);
    if (
      score.objective < Infinity &&
      (score.unassignedPriority - best.unassignedPriority || score.objective - best.objective) < 0
    )
      best = score;
  }
  return best;
}

/** A plan in the shape of a result. */
export function asResult(file, plan) {
  const scheduleOf = (date) => ({
    shifts: file.nurses.flatMap((nurse) => {
      const shift = shiftOf(plan, nurse, date);
      const stop = (visit) => ({ visit: visit.id, start: startOf(visit), end: startOf(visit) + visit.minutes });
      return shift
        ? { nurse: nurse.id, shift: 0, start: shift.start, end: shift.end, break: null, visits: shift.visits.map(stop) }
        : [];
    }),
    unassigned: plan.filter((each) => each.date === date && !each.nurse).map(({ visit }) => ({ visit: visit.id })),
  });
  return { days: datesIn(file).map((date) => ({ date, schedule: scheduleOf(date) })) };
}
