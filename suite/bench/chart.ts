import { contenders } from './contenders.js'
import type { Results } from './results.js'
import { figure } from './table.js'

const WIDTH = 760
const LEFT = 190
const RIGHT = 680
const HEADER = 56
const ROW = 26

/** One workload of the chart. */
export interface Panel {
  title: string
  results: Results
}

/** An SVG of each contender's time relative to Ajv's: a dot for each set, and a bar at their geometric mean. */
export function drawChart(panels: Panel[]): string {
  const drawn = panels.map(({ title, results }) => ({ title, rows: rowsOf(results) }))
  const powers = drawn.flatMap(({ rows }) => rows.flatMap(({ ratios }) => ratios.map(Math.log10)))
  if (powers.length === 0) throw new Error('The chart is relative to Ajv, which did not run.')
  const low = Math.floor(Math.min(-1, ...powers))
  const high = Math.ceil(Math.max(...powers))
  const x = (ratio: number) => (LEFT + ((Math.log10(ratio) - low) / (high - low)) * (RIGHT - LEFT)).toFixed(1)
  const ticks = Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`))

  let height = HEADER
  const body = drawn.flatMap(({ title, rows }) => {
    const top = height + 32
    const bottom = top + rows.length * ROW
    height = bottom + 28
    const grid = ticks.flatMap((ratio) => [
      `<path d="M${x(ratio)} ${top}V${bottom}" stroke="${ratio === 1 ? '#57606a' : '#d8dee4'}"/>`,
      `<text x="${x(ratio)}" y="${bottom + 18}" text-anchor="middle">${ratio}×</text>`,
    ])
    const marks = rows.flatMap(({ label, ours, ratios, mean }, index) => {
      const y = top + (index + 0.5) * ROW
      return [
        `<g fill="${ours ? '#0a60c8' : '#57606a'}" font-weight="${ours ? 'bold' : 'normal'}">`,
        `<text x="${LEFT - 14}" y="${y + 4}" text-anchor="end">${label}</text>`,
        ...ratios.map((ratio) => `<circle cx="${x(ratio)}" cy="${y}" r="3.5" opacity=".3"/>`),
        `<rect x="${x(mean)}" y="${y - 9}" width="4" height="18" transform="translate(-2)"/>`,
        `<text x="${WIDTH - 20}" y="${y + 4}" text-anchor="end">${figure(mean)}×</text>`,
        '</g>',
      ]
    })
    return [
      `<text x="20" y="${top - 10}" font-size="14" font-weight="bold">${title}</text>`,
      ...grid,
      ...marks,
    ]
  })
  const title = 'Time to validate, relative to Ajv (less is faster)'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height + 6}" role="img" font-family="sans-serif" font-size="13" fill="#24292f">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="20" y="28" font-size="16" font-weight="bold">${title}</text>`,
    '<text x="20" y="48">A dot is one schema with its documents. The bar is the geometric mean. The scale is logarithmic.</text>',
    ...body,
    '</svg>\n',
  ].join('\n')
}

function rowsOf(results: Results) {
  return results.names
    .filter((name) => name !== 'baseline' && name !== 'assay-validate')
    .map((name) => ({
      ...contenders[name],
      ratios: results.ratios(name, 'ajv'),
      mean: results.meanRatio(name, 'ajv'),
    }))
    .filter(({ ratios }) => ratios.length > 0)
    .sort((a, b) => a.mean - b.mean)
}
