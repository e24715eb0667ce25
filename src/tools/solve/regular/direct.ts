import type { Letter } from './alphabet.js'
import type { Derivative } from './derivatives.js'
import type { Point, Product } from './product.js'
import { leastLengthOf } from './terms.js'

/** The beginning of a text. */
interface TextStart {
  readonly point: Point
  readonly length: number
  readonly last?: readonly [TextStart, Letter]
}

/**
 * The letters of some text whose length is within the limits. It always goes on with the beginning that has least left
 * to match, and so finds a text where there are far too many short ones to go through. `undefined` proves nothing.
 */
export function directText(product: Product, min: number, max: number): Letter[] | undefined {
  const distances = new Distances()
  const seen = new Set<string>()
  /** By how much is left. */
  const pending = new Map<number, TextStart[]>([[0, [{ point: product.start, length: 0 }]]])
  while (pending.size > 0) {
    product.steps.spend(pending.size)
    const least = Math.min(...pending.keys())
    const start = pending.get(least)?.pop()
    if (!start) {
      pending.delete(least)
      continue
    }
    if (start.length >= min && product.isGoal(start.point)) return lettersOf(start)
    const length = start.length + 1
    // The last one in is the first out.
    for (const [letter, point] of length > max ? [] : [...product.movesFrom(start.point)].reverse()) {
      const key = `${point.id} ${Math.min(length, min)}`
      if (seen.has(key)) continue
      seen.add(key)
      const left = Math.max(distances.from(point), min - length)
      const starts = pending.get(left) ?? []
      starts.push({ point, length, last: [start, letter] })
      pending.set(left, starts)
    }
  }
  return undefined
}

/** Estimates how many characters are missing, as if no character served two patterns or look-aheads. */
class Distances {
  private readonly known = new Map<Derivative, number>()

  from({ states }: Point): number {
    return sum(states.map(([{ mustMatch }, { derivative }]) => (mustMatch ? this.of(derivative) : 0)))
  }

  private of(derivative: Derivative): number {
    const ofWay = (way: Derivative['ways'][number]): number =>
      sum(way.map((part) => (part.kind === 'not' ? 0 : leastLengthOf(part.term) + this.of(part.then))))
    const distance = this.known.get(derivative) ?? Math.min(...derivative.ways.map(ofWay))
    this.known.set(derivative, distance)
    return distance
  }
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}

function lettersOf(start: TextStart): Letter[] {
  const letters: Letter[] = []
  for (let step = start.last; step; step = step[0].last) letters.push(step[1])
  return letters.reverse()
}
