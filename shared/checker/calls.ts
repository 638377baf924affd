import type { Day, Link, Visit } from "../model/day.ts";

export function startsTogether({ gap }: Link): boolean {
  return gap[0] === 0 && gap[1] === 0;
}

/** A call is the visits that links make start together, such as the two halves of a double-handed one. */
export class Calls {
  /** By visit id: the visits of its call, as one array that they share. */
  private readonly members: Map<string, Visit[]>;
  private readonly linked = new Map<Visit[], Set<Visit[]>>();

  constructor({ visits, links }: Day) {
    this.members = new Map(visits.map((visit) => [visit.id, [visit]]));
    for (const link of links.filter(startsTogether)) {
      const [larger, smaller] = this.ends(link).sort((a, b) => b.length - a.length);
      if (larger === smaller) continue;
      larger.push(...smaller);
      for (const { id } of smaller) this.members.set(id, larger);
    }
    for (const [first, second] of links.map((link) => this.ends(link))) {
      this.linked.set(first, (this.linked.get(first) ?? new Set<Visit[]>()).add(second));
      this.linked.set(second, (this.linked.get(second) ?? new Set<Visit[]>()).add(first));
    }
  }

  of(visit: string): Visit[] {
    return this.members.get(visit) as Visit[];
  }

  /** Whether `rules.oneAtATime` speaks of the pair: separate calls on one patient, which no link joins. */
  areSeparate(a: Visit, b: Visit): boolean {
    if (a.alongside || b.alongside) return false;
    const [own, other] = [this.of(a.id), this.of(b.id)];
    return a.patient === b.patient && own !== other && !this.linked.get(own)?.has(other);
  }

  private ends({ first, second }: Link): Visit[][] {
    return [this.of(first), this.of(second)];
  }
}
