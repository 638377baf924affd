import { type PeriodPlan, type PeriodResult, planIn } from "../../model/period-result.ts";
import { joinWeeks, weekCount, weekOf } from "../../planning/period/weeks.ts";
import { announceInTurn } from "../announce.ts";
import type { Invocation } from "../budget.ts";
import { eventFor, type PipelineEvent, type Run } from "../event.ts";
import { resultKey } from "../keys.ts";
import type { Attempt } from "../machine/attempt.ts";
import { stored } from "../machine/stored.ts";
import { type OutgoingEvent, outgoing } from "../notices.ts";
import { logger } from "../observe.ts";
import { giveWay, settle } from "../outcome.ts";
import { tryTo } from "../repeat.ts";
import { advanceLatest, recordResult } from "../results.ts";
import { isReplaced, standingOf } from "../standing.ts";
import { jsonFile, type Store } from "../store.ts";
import { deliverPlan, firstPlan, storedPlan } from "./delivery.ts";
import { planInTime, secondsWanted } from "./planning.ts";
import { handedOverKey, type PeriodWork, partKey } from "./work.ts";

/** Of the period's budget. The weeks share theirs, and run side by side. */
const SHARES = { draft: 0.4, weeks: 0.5, joining: 0.1 };

/** The state machine's steps for a period that one function has too little time for. Each can be repeated. */
export class PeriodSteps {
  readonly #store: Store;
  readonly #run: Run;
  readonly #invocation: Invocation;

  constructor(store: Store, run: Run, invocation: Invocation) {
    this.#store = store;
    this.#run = run;
    this.#invocation = invocation;
  }

  /** Drafts the whole period, so that its weeks agree on who comes to whom. Returns their names. */
  async plan(): Promise<string[]> {
    if (await isReplaced(this.#store, this.#run)) return [];
    const { period, history } = await this.#work();
    await this.#once("draft", async () =>
      planIn(
        await planInTime(this.#invocation, period, SHARES.draft * secondsWanted(period), { history, isPart: true }),
      ),
    );
    return Array.from({ length: weekCount(period) }, (_, week) => `week-${week + 1}`);
  }

  async solve(scenario: string): Promise<Attempt> {
    if (await isReplaced(this.#store, this.#run)) return { scenario };
    await this.#once(scenario, async () => {
      const { period, history } = await this.#work();
      const draft = await stored<PeriodPlan>(this.#store, partKey(this.#run, "draft"));
      const [week, options] = weekOf(period, history, draft, Number(scenario.replace("week-", "")) - 1);
      return planIn(
        await planInTime(this.#invocation, week, (SHARES.weeks * secondsWanted(period)) / weekCount(period), {
          ...options,
          isPart: true,
        }),
      );
    });
    return { scenario };
  }

  /** Joins the weeks, mends where they meet, and writes the files. A week that failed stays as it was drafted. */
  async merge(attempts: Attempt[]): Promise<void> {
    const [store, run] = [this.#store, this.#run];
    const job = { store, run, invocation: this.#invocation, standing: () => standingOf(store, run) };
    const errors = attempts.flatMap(({ error }) => error ?? []);
    if (errors.length > 0) logger.warn("Weeks failed", { errors });
    await settle(job, async () => {
      const standing = await job.standing();
      if (standing !== "current") return giveWay(job, standing);
      const work = await this.#work();
      return deliverPlan(
        store,
        run,
        work,
        (await storedPlan(store, run)) ?? (await firstPlan(store, run, work, await this.#join(work, attempts))),
      );
    });
  }

  async notify(): Promise<OutgoingEvent> {
    const result = await stored<PipelineEvent>(this.#store, resultKey(this.#run));
    await announceInTurn(result, !(await advanceLatest(this.#store, result)));
    return outgoing(result);
  }

  /** The bucket may be what is broken, so people are told even without it. */
  async fail(error: string): Promise<void> {
    logger.error("The period failed", { failure: { type: error } });
    const failure = eventFor(this.#run, "failed");
    // A step can be reported as failed after it has stored the outcome.
    const result = (await tryTo("record the failure", () => recordResult(this.#store, failure))) ?? failure;
    await announceInTurn(result, (await tryTo("move latest.json", () => advanceLatest(this.#store, result))) === false);
  }

  #work(): Promise<PeriodWork> {
    return stored<PeriodWork>(this.#store, handedOverKey(this.#run));
  }

  async #once(part: string, make: () => Promise<PeriodPlan>): Promise<void> {
    const key = partKey(this.#run, part);
    if (!(await this.#store.head(key))) await this.#store.putIfUnchanged(jsonFile(key, await make()));
  }

  async #join({ period, history }: PeriodWork, attempts: Attempt[]): Promise<PeriodResult> {
    const parts: PeriodPlan[] = [];
    for (const part of ["draft", ...attempts.map(({ scenario }) => scenario)]) {
      const found = await this.#store.getJson<PeriodPlan>(partKey(this.#run, part));
      if (found) parts.push(found.value);
    }
    return planInTime(this.#invocation, period, SHARES.joining * secondsWanted(period), {
      history,
      starts: parts.length > 0 ? [parts[0], joinWeeks(parts)] : [],
    });
  }
}
