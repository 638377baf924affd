import type { Problem } from "../problem/problem.ts";
import { Draft } from "./draft/draft.ts";
import { Retimer } from "./retime/retimer.ts";
import { Timetable } from "./retime/timetable.ts";
import { Routes } from "./state/routes.ts";

/** A solution under change: the order of visits, the draft that guides a step, and the true times that judge it. */
export class Workbench {
  readonly routes: Routes;
  readonly draft: Draft;
  readonly timetable: Timetable;
  readonly retimer: Retimer;

  constructor(problem: Problem) {
    this.routes = new Routes(problem);
    this.draft = new Draft(this.routes);
    this.timetable = new Timetable(this.routes);
    const { quietBands } = this.timetable.timer.chain;
    if (quietBands) quietBands.guide = this.draft.times.time;
    this.retimer = new Retimer(this.routes, this.draft, this.timetable);
    // What has started of a day under way stays, whatever the timer makes of it.
    this.draft.settle();
    this.time();
    this.routes.keep();
  }

  /** Keeps the changes to the routes if they have times, at whatever cost, and else undoes them. */
  keepIfWorkable(): boolean {
    const isWorkable = this.draft.settle() && this.time();
    if (isWorkable) this.routes.keep();
    else this.routes.undo();
    return isWorkable;
  }

  private time(): boolean {
    const { retimer } = this;
    retimer.gather();
    return retimer.retime(this.draft.summaries.total.worst) && retimer.updateDraft();
  }
}
