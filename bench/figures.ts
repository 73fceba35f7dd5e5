// From samples to Markdown tables.

export type Row = Record<string, string>;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]!;
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function formatNumber(value: number): string {
  return Math.abs(value) < 10 ? value.toFixed(1) : Math.round(value).toLocaleString("en");
}

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 2 ? 2 : 1)}×`;
}

/** Another's figure, and how many times ours it is. Noise can leave a net figure under zero. */
export function formatBeside(theirs: number, ours: number): string {
  if (theirs <= 0 || ours <= 0) return formatNumber(theirs);
  return `${formatNumber(theirs)} (${formatRatio(theirs / ours)})`;
}

/** Prints rows as `deno fmt` lays a table out. Their keys are its headings. */
export function printTable(title: string, rows: Row[]): void {
  if (rows.length === 0) return;
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? "–"));
  const widths = headings.map((heading, i) =>
    Math.max(heading.length, ...body.map((cells) => cells[i]!.length))
  );
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${title}\n`);
  for (const cells of [headings, rule, ...body]) {
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(" | ")} |`);
  }
}
