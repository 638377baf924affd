/** Millions of ids at 8 bytes each, which a Set could not hold. It is meant to be filled first and asked afterwards. */
export class IdSet {
  size = 0;
  private ids = new Float64Array(1024);
  private isSorted = true;
  /** The ids of an extract mostly come in order, so the last answer is often the next. */
  private last = 0;

  add(id: number): void {
    if (this.size === this.ids.length) {
      const smaller = this.ids;
      this.ids = new Float64Array(2 * this.size);
      this.ids.set(smaller);
    }
    if (id < this.ids[this.size - 1]) this.isSorted = false;
    this.ids[this.size++] = id;
  }

  has(id: number): boolean {
    return this.indexOf(id) >= 0;
  }

  /** Below `size`, and the same for an id that was added twice. It is -1 for one that was not added. */
  indexOf(id: number): number {
    const { ids, size } = this;
    if (!this.isSorted) ids.subarray(0, size).sort();
    this.isSorted = true;
    if ((this.last > 0 && ids[this.last - 1] >= id) || (this.last < size && ids[this.last] < id)) {
      let [low, high] = [0, size];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (ids[middle] < id) low = middle + 1;
        else high = middle;
      }
      this.last = low;
    }
    return this.last < size && ids[this.last] === id ? this.last : -1;
  }
}
