/** Three significant digits, or a dash for what was not measured. */
export function figure(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '-'
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3)
}

/** Prints a Markdown table that also reads well in a terminal. */
export function printTable(title: string, head: string[], body: (string | number | undefined)[][]): void {
  const rows = body.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : figure(cell))))
  const widths = head.map((name, column) =>
    Math.max(3, name.length, ...rows.map((row) => row[column]?.length ?? 0)),
  )
  const line = (row: string[]) =>
    `| ${widths.map((width, column) => (row[column] ?? '')[column ? 'padStart' : 'padEnd'](width)).join(' | ')} |`
  const rule = widths.map((width, column) => (column ? ':'.padStart(width, '-') : '-'.repeat(width)))
  console.log(`\n### ${title}\n\n${[head, rule, ...rows].map(line).join('\n')}`)
}
