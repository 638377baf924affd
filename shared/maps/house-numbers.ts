/** A wider range is a postcode or a slip, and counts by its ends. */
const WIDEST_RANGE = 200;

/** Every whole number that a text may mean as a house's, so that `3-7` and `5a` have one in common. */
function numbersIn(text: string): number[] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) => {
    const [from, to] = [Number(first), Number(last)];
    return to > from && to - from <= WIDEST_RANGE
      ? Array.from({ length: to - from + 1 }, (_, step) => from + step)
      : [from, to];
  });
}

/** Streets by key, each with some house numbers. It errs on the side of having a house. */
export class HouseNumbers {
  private readonly streets = new Map<string, Set<number>>();

  add(streetKey: string, text = ""): void {
    const numbers = this.streets.get(streetKey) ?? new Set();
    this.streets.set(streetKey, numbers);
    for (const number of numbersIn(text)) numbers.add(number);
  }

  /** Without a number, whether it has the street. */
  has(streetKey: string, text = ""): boolean {
    const numbers = this.streets.get(streetKey);
    if (!numbers) return false;
    const wanted = numbersIn(text);
    return wanted.length === 0 || wanted.some((number) => numbers.has(number));
  }
}
