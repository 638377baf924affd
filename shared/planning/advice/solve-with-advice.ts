import type { Day } from "../../model/day.ts";
import type { PlannedDay } from "../../model/period-result.ts";
import { leftOutOf, type Schedule } from "../../model/schedule.ts";
import { clock } from "../../solver/effort.ts";
import type { SolveOptions } from "../../solver/options.ts";
import { defaultSeconds, solveDay } from "../../solver/solve.ts";
import { rotaOf } from "../rota.ts";
import type { AdviceOptions } from "./advise.ts";

export type AdvisedOptions = SolveOptions & Pick<AdviceOptions, "history">;

/** Of a budget, while a visit is left out. A short one gives up more, since trials start cold. */
const ADVICE_SHARE = 0.1;
const SHORT_ADVICE_SHARE = 0.25;
const SHORT_ADVICE_SECONDS = 1;
const LONGEST_ADVICE_SECONDS = 20;
/** A solve that ends early spends up to this long on advice. */
const SPARE_ADVICE_SECONDS = 5;

/** The time that a solve holds back for advice, and the advice itself. It counts from its making. */
export class Adviser {
  readonly reserve: number;
  private readonly deadline: number;

  constructor(seconds: number) {
    const least = Math.min(SHORT_ADVICE_SECONDS, SHORT_ADVICE_SHARE * seconds);
    this.reserve = Math.min(LONGEST_ADVICE_SECONDS, Math.max(least, ADVICE_SHARE * seconds));
    this.deadline = clock() + seconds;
  }

  async advise<Result extends Schedule>(
    day: Day,
    schedule: Result,
    options: Omit<AdviceOptions, "until">,
  ): Promise<Result> {
    if (leftOutOf(schedule).length === 0 || options.signal?.aborted) return schedule;
    const { withRemedies } = await import("./advise.ts");
    return withRemedies(day, schedule, { ...options, until: this.until() });
  }

  /** The days of a period that leave something out share the time evenly. */
  async adviseDays(days: PlannedDay[], signal?: AbortSignal): Promise<PlannedDay[]> {
    const wanting = days.filter(({ schedule }) => schedule.unassigned.length > 0);
    if (wanting.length === 0) return days;
    const { withRemedies } = await import("./advise.ts");
    const [end, advised] = [this.until(), new Map<string, Schedule>()];
    for (const [done, { date, day, schedule }] of wanting.entries()) {
      const until = clock() + (end - clock()) / (wanting.length - done);
      advised.set(date, await withRemedies(day, schedule, { until, signal, history: schedule.history }));
    }
    return days.map((own) => ({ ...own, schedule: advised.get(own.date) ?? own.schedule }));
  }

  private until(): number {
    return Math.min(this.deadline, clock() + Math.max(this.reserve, SPARE_ADVICE_SECONDS));
  }
}

/** As `solveDay`, from the day's own rota and with remedies for what is left out. A limit on the team rules both out. */
export async function solveWithAdvice(day: Day, { history, ...options }: AdvisedOptions = {}): Promise<Schedule> {
  if (options.teamSize !== undefined) return solveDay(day, options);
  const adviser = new Adviser(options.seconds ?? defaultSeconds(day));
  const schedule = await solveDay(day, { ...options, start: options.start ?? rotaOf(day), reserve: adviser.reserve });
  return adviser.advise(day, schedule, { signal: options.signal, history });
}
