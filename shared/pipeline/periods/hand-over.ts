import type { Period } from "../../model/period.ts";
import { visitsOwed } from "../../model/series.ts";
import { weekCount } from "../../planning/period/weeks.ts";
import { secondsFor } from "../budget.ts";
import { historyFor, historyWarnings } from "../history.ts";
import { type Delivery, type Job, whileCurrent } from "../job.ts";
import type { ReadUpload } from "../reading.ts";
import { mapToDraw } from "../stack-map.ts";
import { jsonFile } from "../store.ts";
import { deliverPlan, firstPlan, storedPlan } from "./delivery.ts";
import { planWithCheckpoints, secondsWanted } from "./planning.ts";
import { handedOverKey } from "./work.ts";

/** The run's outcome is the state machine's to produce and announce. */
export class HandedOver extends Error {
  override name = "HandedOver";
}

/** Only weeks are planned side by side, so a single one gets what time there is. */
function needsMoreFunctions({ invocation, mayHandOver = false }: Job, period: Period): boolean {
  const wanted = secondsWanted(period);
  return mayHandOver && weekCount(period) > 1 && secondsFor(invocation, wanted, visitsOwed(period)) < wanted;
}

export async function periodDelivery(
  job: Job,
  period: Period,
  { warnings, reading }: ReadUpload,
  isCurrent: () => Promise<boolean>,
): Promise<Delivery> {
  const { store, run } = job;
  const history = await historyFor(store, run, period);
  const work = { period, warnings: [...warnings, ...(await historyWarnings(store, run))], reading, history };
  const stored = await storedPlan(store, run);
  if ((await store.head(handedOverKey(run))) || (!stored && needsMoreFunctions(job, period))) {
    await store.putIfUnchanged(jsonFile(handedOverKey(run), work));
    throw new HandedOver();
  }
  const result = stored ?? (await whileCurrent(job, isCurrent, (solving) => planWithCheckpoints(solving, work)));
  return async () =>
    deliverPlan(store, run, work, stored ?? (await firstPlan(store, run, work, result)), await mapToDraw(reading));
}
