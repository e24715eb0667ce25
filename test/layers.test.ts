import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

/** A folder may import those of the layers before its own. Within a layer, imports must point one way. */
const LAYERS = [
  ['core/json', 'core/patterns', 'core/formats', 'core/errors'],
  ['core'],
  ['tools'],
  ['adapters'],
  ['node', 'generate'],
  ['cli'],
  ['entries'],
]

/** The layers that are divided into folders, each of which counts as a unit. */
const DIVIDED = ['core', 'tools', 'adapters']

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

function folderOf(file) {
  const [top, below] = file.split('/')
  return DIVIDED.includes(top) ? `${top}/${below}` : top
}

const layerOf = (file) => LAYERS.findIndex((folders) => folders.some((name) => file.startsWith(`${name}/`)))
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

test('the loader knows nothing of the generator', () => {
  const upwards = imports.filter(({ from, to }) => from.startsWith('node/') && to.startsWith('generate/'))
  expect(shown(upwards)).toEqual([])
})

test('the core, the tools and the adapters import nothing of Node', () => {
  const portable = imports.filter(({ from }) => layerOf(from) < layerOf('node/'))
  expect(shown(portable.filter(({ to }) => to.startsWith('node:')))).toEqual([])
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
  expect(circleIn([...edges, [unitOf('core/json/types.ts'), unitOf('cli/main.ts')]])).toBeDefined()
})
