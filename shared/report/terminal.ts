/** Replaces what a terminal would obey or be reordered by: control characters, line breaks and direction overrides. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** Lines of padded columns. Columns listed in `rightAligned` hold figures. */
export function table(rows: string[][], rightAligned: number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => printable(row.map(pad).join("  ").trimEnd()));
}

/** Joins groups of lines, with an empty line between those that have any. */
export function paragraphs(groups: string[][]): string {
  const filled = groups.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.map(printable).join("\n")).join("\n\n")}\n`;
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Lines under a heading, or nothing if there are none. */
export function listed(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [heading, ...indented(lines)] : [];
}
