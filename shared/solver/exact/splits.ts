import type { Problem } from "../problem/problem.ts";
import type { Part } from "./column.ts";
import { narrowed } from "./narrow.ts";
import type { TimeScale } from "./time-scale.ts";

/** A split that moves a start by fewer cells than this changes nothing but the rounding. */
const LEAST_MOVE = 0.5;
const LEAST_SHARE = 0.01;
/** Until they have been tried, handing a whole visit to other nurses counts as moving it by this many minutes. */
const MINUTES_PER_HANDOVER = 80;

/** A way to divide the schedules in two, so that neither half has the fractional one. */
export interface Split {
  /** Splits of one subject are expected to be alike. */
  subject: string;
  /** The minutes by which either half moves the fractional schedule, for all the visits of a group. */
  width: number;
  halves: () => Problem[];
}

/** For each group, the widest split of a start and the widest of the nurses. */
export function splitsOf(problem: Problem, scale: TimeScale, parts: Part[]): Split[] {
  const widest = (splits: Split[]): Split[] => splits.sort((a, b) => b.width - a.width).slice(0, 1);
  const partsWith = (visit: number): Part[] => parts.filter(({ column }) => column.visits.includes(visit));
  return problem.groups.flatMap(({ visits }) =>
    [
      ...widest(visits.flatMap((visit) => startSplits(problem, scale, visit, partsWith(visit)))),
      ...widest(visits.flatMap((visit) => nurseSplits(problem, visit, partsWith(visit)))),
    ].map((split) => ({ ...split, width: split.width * visits.length })),
  );
}

/** The visit starts by its mean start, or from then on. */
function startSplits(problem: Problem, scale: TimeScale, visit: number, parts: Part[]): Split[] {
  const weighed = (value: (cell: number) => number): number =>
    parts.reduce(
      (sum, { column, share }) => sum + share * value(column.timetable?.cells[column.visits.indexOf(visit)] ?? 0),
      0,
    );
  const mean = Math.round(weighed((cell) => cell) / (weighed(() => 1) || 1));
  const move = Math.min(
    weighed((cell) => Math.max(0, cell - mean)),
    weighed((cell) => Math.max(0, mean - cell)),
  );
  const time = scale.timeOf(mean);
  const halves = (): Problem[] => [
    narrowed(problem, (other) => [-Infinity, other === visit ? time : Infinity]),
    narrowed(problem, (other) => [other === visit ? time : -Infinity, Infinity]),
  ];
  return move < LEAST_MOVE ? [] : [{ subject: `start ${problem.groupOf[visit]}`, width: move * scale.step, halves }];
}

/** The visit goes to one kind of nurse, or to the others. */
function nurseSplits(problem: Problem, visit: number, parts: Part[]): Split[] {
  const total = (some: Part[]): number => some.reduce((sum, part) => sum + part.share, 0);
  return [...new Set(parts.map(({ column }) => column.twin))].flatMap((twin) => {
    const own = total(parts.filter(({ column }) => column.twin === twin));
    const move = Math.min(own, total(parts) - own);
    const half = (isOwn: boolean): Problem => {
      const routes = problem.candidates[visit].filter((route) => (twinOfRoute(problem, route) === twin) === isOwn);
      return { ...problem, candidates: problem.candidates.with(visit, routes) };
    };
    const halves = (): Problem[] => [half(true), half(false)];
    return move < LEAST_SHARE
      ? []
      : [{ subject: `nurse ${problem.groupOf[visit]}`, width: move * MINUTES_PER_HANDOVER, halves }];
  });
}

function twinOfRoute({ nurses, routes }: Problem, route: number): number {
  return nurses[routes[route].nurse].twin;
}

/** Learns by how much the splits of each subject raise the bound, for their width. */
export class SplitRecord {
  private readonly bySubject = new Map<string, { worth: number; width: number }>();
  private readonly overall = { worth: 1e-9, width: 1e-9 };

  note({ subject, width }: Split, worth: number): void {
    const own = this.bySubject.get(subject) ?? { worth: 0, width: 0 };
    this.bySubject.set(subject, own);
    for (const totals of [own, this.overall]) {
      totals.worth += worth;
      totals.width += width;
    }
  }

  /** The most promising first. A new subject is taken for an average one. */
  ranked(splits: Split[]): Split[] {
    const promise = (split: Split): number => {
      const { worth, width } = this.bySubject.get(split.subject) ?? this.overall;
      return (split.width * worth) / width;
    };
    return splits.toSorted((a, b) => promise(b) - promise(a));
  }
}
