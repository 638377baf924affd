import type { Highs } from "../highs.ts";
import { LEAN_SEARCH, LinearModel, type Outcome } from "../mip/linear-model.ts";
import type { Problem } from "../problem/problem.ts";
import type { Tour } from "../tour.ts";
import { JointModel } from "./joint-model.ts";

/** `tours` is set when `status` is optimal. */
export interface JointTimes {
  status: Outcome["status"];
  tours: Tour[] | null;
}

/** The best times for all nurses at once, with breaks and appointments where they are, each visit in its window, and rivals in order. */
export function timeTogether(highs: Highs, problem: Problem, tours: Tour[], seconds: number): JointTimes {
  return solveJoint(highs, problem, tours, seconds, false);
}

/** The same, choosing all of those afresh. */
export function chooseAndTimeTogether(highs: Highs, problem: Problem, tours: Tour[], seconds: number): JointTimes {
  const chosen = solveJoint(highs, problem, tours, seconds, true);
  if (!chosen.tours) return chosen;
  // A MIP's times are only as exact as its integers times a big M.
  const exact = timeTogether(highs, problem, chosen.tours, seconds);
  return exact.tours ? exact : { status: "stopped", tours: null };
}

function solveJoint(highs: Highs, problem: Problem, tours: Tour[], seconds: number, isFree: boolean): JointTimes {
  const model = new LinearModel(highs);
  try {
    const joint = new JointModel(model, problem, tours, isFree);
    if (!joint.isComplete || !joint.isFeasible)
      return { status: joint.isComplete ? "infeasible" : "stopped", tours: null };
    const { status, values } = isFree ? model.solveMip({ seconds, options: LEAN_SEARCH }) : model.solveLp({ seconds });
    return { status, tours: status === "optimal" && values ? joint.read(values) : null };
  } finally {
    model.dispose();
  }
}
