/** Removes the noise of floating-point sums, such as 579.5999999999999 or -0, and nothing that a rule could notice. */
export function rounded(value: number): number {
  return Math.round(value * 1e7) / 1e7 + 0;
}

export function roundedFields<Fields extends object>(fields: Fields): Fields {
  const entries = Object.entries(fields).map(([key, value]) => [
    key,
    typeof value === "number" ? rounded(value) : value,
  ]);
  return Object.fromEntries(entries);
}

/** The same for a sum of priorities, which may be tiny. */
export function roundedPriority(value: number): number {
  return Number(value.toPrecision(14));
}
