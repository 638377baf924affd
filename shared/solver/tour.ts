export interface TakenBreak {
  /** The position of the visit on arriving for which it is taken; after the last visit, the number of visits. */
  door: number;
  start: number;
}

/** A worked shift. Where its nurse's appointments fall follows from its times. */
export interface Tour {
  route: number;
  visits: number[];
  starts: number[];
  start: number;
  end: number;
  breaks: TakenBreak[];
}
