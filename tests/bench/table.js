/** Prints a Markdown table, ready for docs/benchmarks.md. */
export function table(title, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === "number" ? cell.toLocaleString("en") : cell)).join(" | ")} |`;
  console.log(
    [
      `\n## ${title}\n`,
      line(rows[0]),
      `|${"---|".repeat(rows[0].length)}`,
      ...rows.slice(1).map(line),
    ].join("\n"),
  );
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)} %`;

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, milliseconds: Math.round(performance.now() - start) };
}
