import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

/** A folder may import those of the layers before its own. Within a layer, imports must point one way. */
const LAYERS = [
  ['json', 'patterns', 'formats', 'errors'],
  ['graph', 'analysis', 'checks', 'keywords', 'dialects', 'resolve', 'api'],
  ['cast', 'annotate', 'output', 'lint', 'bundle', 'model'],
  ['index.ts'],
  ['idn', 'regex', 'fastify', 'node', 'generate'],
  ['cli'],
]

const IMPORT = /^(?:import|export) (type )?[^']*?\bfrom '([^']+)'|\bimport\('([^']+)'\)/gm

const source = fileURLToPath(new URL('../src/', import.meta.url))
const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'))
const imports = files.flatMap((from) =>
  [...readFileSync(source + from, 'utf8').matchAll(IMPORT)].map(([, isType, eager, lazy]) => {
    const name = eager ?? lazy
    const isOurs = name.startsWith('.') && name.endsWith('.js')
    const to = isOurs ? posix.join(posix.dirname(from), name).replace(/js$/, 'ts') : name
    return { from, to, isOurs, runs: !isType }
  }),
)

const folderOf = (file) => file.split('/')[0]
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)))
const shown = (list) => list.map(({ from, to }) => `${from} -> ${to}`)

/** A circle in a list of edges, or nothing. */
function circleIn(edges) {
  const next = new Map()
  for (const [from, to] of edges) if (from !== to) next.set(from, [...(next.get(from) ?? []), to])
  const cleared = new Set()
  const search = (node, path) => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node]
    if (cleared.has(node)) return undefined
    for (const to of next.get(node) ?? []) {
      const circle = search(to, [...path, node])
      if (circle) return circle
    }
    cleared.add(node)
  }
  return [...next.keys()].map((node) => search(node, [])).find(Boolean)
}

test('every folder has a layer', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([])
})

test('nothing imports from a layer above its own, not even a type', () => {
  expect(shown(imports.filter(({ from, to, isOurs }) => isOurs && layerOf(to) > layerOf(from)))).toEqual([])
})

test('the entries import each other only where one is built on another', () => {
  const across = imports.filter(({ from, to, isOurs }) => isOurs && layerOf(from) === 4 && layerOf(to) === 4)
  const pairs = across.map(({ from, to }) => [folderOf(from), folderOf(to)]).filter(([a, b]) => a !== b)
  const allowed = ['generate -> node', 'fastify -> regex']
  expect(pairs.map((pair) => pair.join(' -> ')).filter((pair) => !allowed.includes(pair))).toEqual([])
})

test('the core imports nothing of Node', () => {
  expect(shown(imports.filter(({ from, to }) => layerOf(from) < 4 && to.startsWith('node:')))).toEqual([])
})

test.for([
  ['files', (file) => file],
  ['folders', folderOf],
])('no %s import each other in a circle at run time', ([, unitOf]) => {
  const edges = imports
    .filter(({ isOurs, runs }) => isOurs && runs)
    .map(({ from, to }) => [unitOf(from), unitOf(to)])
  expect(circleIn(edges)).toBeUndefined()
  // The search must be able to fail.
  expect(circleIn([...edges, [unitOf('json/types.ts'), unitOf('cli/main.ts')]])).toBeDefined()
})
