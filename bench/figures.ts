/** A run that gave no figure counts as the worst, so the median is infinite when most gave none. */
export function median(values: readonly (number | undefined)[]): number {
  const sorted = values.map((value) => value ?? Number.POSITIVE_INFINITY).sort((a, b) => a - b || 0);
  return sorted[Math.floor(sorted.length / 2)];
}

/** `–` stands for no figure. */
export function figure(value: number | undefined, decimals = 0, unit = ''): string {
  return value !== undefined && Number.isFinite(value) ? `${value.toFixed(decimals)}${unit}` : '–';
}

/** Prints a Markdown table row by row, since each row takes a while to measure. */
export function startTable(title: string, columns: readonly string[]): (cells: readonly (string | number)[]) => void {
  const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => '---'));
  return printRow;
}

/** Such as `3993 to 3996`, or nothing when all are equal. */
export function range(values: readonly (number | undefined)[]): string {
  const known = values.map((value) => value ?? Number.POSITIVE_INFINITY);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  return least === most ? '' : `${figure(least)} to ${figure(most)}`;
}
