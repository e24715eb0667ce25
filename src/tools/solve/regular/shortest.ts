import type { Letter } from './alphabet.js'
import type { Point, Product } from './product.js'

/** The points that the texts of one length lead to, each with the point and the letter before it. */
type Frontier = ReadonlyMap<Point, readonly [Point, Letter] | undefined>

/**
 * The letters of the shortest text whose length is within the limits. It goes through all texts, a length at a time, so
 * `undefined` is a proof that there is none.
 */
export function shortestText(product: Product, min: number, max: number): Letter[] | undefined {
  const layers = layersUpTo(min, product)
  // From `min` on, a longer way to the same point is of no use.
  const seen = new Set<Point>()
  for (let layer = layers.at(-1); layer?.size && layers.length <= max + 1; layer = layers.at(-1)) {
    for (const point of layer.keys()) {
      if (product.isGoal(point)) return lettersTo(point, layers)
      seen.add(point)
    }
    layers.push(layerAfter(layer, product, seen))
  }
  return undefined
}

/** A layer for each length up to `length`, or up to the first that is empty. They soon repeat, and are then shared. */
function layersUpTo(length: number, product: Product): Frontier[] {
  const first: Frontier = new Map([[product.start, undefined]])
  const layers = [first]
  const byPoints = new Map<string, Frontier>()
  const following = new Map<Frontier, Frontier>()
  for (let layer = first; layers.length <= length && layer.size > 0; ) {
    product.steps.spend()
    let next = following.get(layer)
    if (!next) {
      const ids = Uint32Array.from(layer.keys(), ({ id }) => id)
      const key = ids.sort().join()
      next = byPoints.get(key) ?? layerAfter(layer, product)
      byPoints.set(key, next)
      following.set(layer, next)
    }
    layers.push(next)
    layer = next
  }
  return layers
}

function layerAfter(layer: Frontier, product: Product, skipped?: ReadonlySet<Point>): Frontier {
  const next = new Map<Point, [Point, Letter]>()
  for (const point of layer.keys()) {
    for (const [letter, target] of product.movesFrom(point)) {
      if (!next.has(target) && !skipped?.has(target)) next.set(target, [point, letter])
    }
  }
  return next
}

function lettersTo(end: Point, layers: readonly Frontier[]): Letter[] {
  const letters: Letter[] = []
  let step = layers.at(-1)?.get(end)
  for (let length = layers.length - 2; step; length--) {
    const [point, letter] = step
    letters.push(letter)
    step = layers[length]?.get(point)
  }
  return letters.reverse()
}
