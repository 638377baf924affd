import { Simulation, ticksOf } from "./simulation.ts";

/** Every way to lay visits and breaks on the grid, one after the other, whether or not there is time to drive. */
export function* candidateShifts(day, nurse, shift) {
  const { available, breakMinutes } = nurse.shifts[shift];
  const { breaks: owed, breakAfterMinutes } = day.rules;
  const lengths = owed?.map(({ minutes }) => minutes) ?? (breakAfterMinutes ? [breakMinutes] : []);

  function* sequels(visits, breaks, freeAt) {
    if (visits.length > 0) yield { visits, breaks, freeAt };
    for (const { id, minutes, startWindows } of day.visits) {
      if (visits.some(({ visit }) => visit === id)) continue;
      const [[from, to]] = startWindows;
      for (const start of ticksOf(Math.max(freeAt, from), Math.min(to, available[1] - minutes)))
        yield* sequels([...visits, { visit: id, start, end: start + minutes }], breaks, start + minutes);
    }
    if (visits.length === 0 || breaks.length === lengths.length) return;
    const minutes = lengths[breaks.length];
    for (const start of ticksOf(freeAt, available[1] - minutes))
      yield* sequels(visits, [...breaks, { start, end: start + minutes }], start + minutes);
  }

  for (const { visits, breaks, freeAt } of sequels([], [], available[0])) {
    for (const start of ticksOf(available[0], visits[0].start)) {
      for (const end of ticksOf(freeAt, available[1])) yield { nurse: nurse.id, shift, start, end, breaks, visits };
    }
  }
}

/** Every day of shifts that are valid by themselves and share no visit. `made` has a bit for each visit. */
export function candidateDays(simulation) {
  const { day, nurse } = simulation;
  let days = [{ made: 0, shifts: [] }];
  for (const shift of nurse.shifts.keys()) {
    const earlier = days;
    days = [...earlier];
    for (const planned of candidateShifts(day, nurse, shift)) {
      const accounts = simulation.shift(planned);
      if (!accounts) continue;
      const bits = bitsOf(day, planned);
      for (const { made, shifts } of earlier)
        if ((made & bits) === 0) days.push({ made: made | bits, shifts: [...shifts, accounts] });
    }
  }
  return days;
}

function bitsOf(day, { visits }) {
  return visits.reduce((bits, { visit }) => bits | (1 << day.visits.findIndex(({ id }) => id === visit)), 0);
}

function keepCheaper(costs, made, cost) {
  if (cost < (costs.get(made) ?? Infinity)) costs.set(made, cost);
}

/** The least priority left out, and then the least objective. */
export function bruteForce(day) {
  let costs = new Map([[0, 0]]);
  for (const nurse of day.nurses) {
    const simulation = new Simulation(day, nurse);
    const [own, together] = [new Map(), new Map()];
    for (const { made, shifts } of candidateDays(simulation)) keepCheaper(own, made, simulation.cost(shifts));
    for (const [made, cost] of own) {
      for (const [others, theirs] of costs)
        if ((made & others) === 0) keepCheaper(together, made | others, cost + theirs);
    }
    costs = together;
  }
  const scores = Array.from(costs, ([made, objective]) => ({
    unassignedPriority: day.visits.reduce((sum, { priority }, at) => sum + (made & (1 << at) ? 0 : priority), 0),
    objective,
  }));
  return scores.sort((a, b) => a.unassignedPriority - b.unassignedPriority || a.objective - b.objective)[0];
}
