import type { Steps } from '../logic/steps.js'
import type { Letter } from './alphabet.js'
import type { Automaton, State } from './automaton.js'
import { ANY_TEXT, NO_TEXT } from './remainders.js'

/** A pattern that a text must match, or must not. */
export interface Track {
  readonly automaton: Automaton
  readonly mustMatch: boolean
}

/** Where some text leads in all the automata at once. */
interface Point {
  readonly id: number
  readonly states: readonly (readonly [Track, State])[]
  /** The text itself, for as long as it is the beginning of an excluded one. */
  readonly prefix: string | undefined
  moves?: readonly (readonly [Letter, Point])[]
}

/** The points that the texts of one length lead to, each with the point and the letter before it. */
type Layer = ReadonlyMap<Point, readonly [Point, Letter] | undefined>

/** Finds the shortest text that some patterns allow, by going through all of them side by side, a letter at a time. */
export class ShortestText {
  private readonly points = new Map<string, Point>()
  private readonly prefixes = new Set<string>()

  /** @param letters Must keep the characters of the excluded texts apart. Earlier ones are preferred. */
  constructor(
    private readonly tracks: readonly Track[],
    private readonly excluded: ReadonlySet<string>,
    private readonly letters: readonly Letter[],
    private readonly steps: Steps,
  ) {
    for (const text of excluded) {
      steps.spend(text.length)
      for (let end = 0; end <= text.length; end++) this.prefixes.add(text.slice(0, end))
    }
  }

  /** The letters of a text whose length is within the limits, or `undefined` if there is none. */
  between(min: number, max: number): Letter[] | undefined {
    const start = this.point(
      this.tracks.map((track) => [track, track.automaton.start]),
      '',
    )
    const layers = this.layersUpTo(min, new Map([[start, undefined]]))
    // From `min` on, a longer way to the same point is of no use.
    const seen = new Set<Point>()
    for (let layer = layers.at(-1); layer?.size && layers.length <= max + 1; layer = layers.at(-1)) {
      for (const point of layer.keys()) {
        if (this.isGoal(point)) return lettersTo(point, layers)
        seen.add(point)
      }
      layers.push(this.after(layer, seen))
    }
    return undefined
  }

  /** A layer for each length up to `length`, or up to the first that is empty. They soon repeat, and are then shared. */
  private layersUpTo(length: number, first: Layer): Layer[] {
    const layers = [first]
    const byPoints = new Map<string, Layer>()
    const following = new Map<Layer, Layer>()
    for (let layer = first; layers.length <= length && layer.size > 0; ) {
      this.steps.spend()
      let next = following.get(layer)
      if (!next) {
        const key = Uint32Array.from(layer.keys(), ({ id }) => id)
          .sort()
          .join()
        next = byPoints.get(key) ?? this.after(layer)
        byPoints.set(key, next)
        following.set(layer, next)
      }
      layers.push(next)
      layer = next
    }
    return layers
  }

  private after(layer: Layer, skipped?: ReadonlySet<Point>): Layer {
    const next = new Map<Point, [Point, Letter]>()
    for (const point of layer.keys()) {
      point.moves ??= this.movesFrom(point)
      this.steps.spend(1 + point.moves.length)
      for (const [letter, target] of point.moves) {
        if (!next.has(target) && !skipped?.has(target)) next.set(target, [point, letter])
      }
    }
    return next
  }

  private movesFrom({ states, prefix }: Point): [Letter, Point][] {
    const moves = new Map<Point, Letter>()
    for (const letter of this.letters) {
      const [code] = letter
      const next: [Track, State][] = []
      const isAlive = states.every(([track, state]) => {
        const after = track.automaton.after(state, code)
        next.push([track, after])
        return after.remainder !== (track.mustMatch ? NO_TEXT : ANY_TEXT)
      })
      if (!isAlive) continue
      const target = this.point(next, prefix === undefined ? prefix : prefix + String.fromCodePoint(code))
      if (!moves.has(target)) moves.set(target, letter)
    }
    return Array.from(moves, ([target, letter]) => [letter, target])
  }

  private point(states: Point['states'], text: string | undefined): Point {
    this.steps.spend(4)
    const prefix = text !== undefined && this.prefixes.has(text) ? text : undefined
    const key = `${states.map(([, { id }]) => id)}${prefix === undefined ? '' : `"${prefix}`}`
    const point = this.points.get(key) ?? { id: this.points.size, states, prefix }
    this.points.set(key, point)
    return point
  }

  private isGoal({ states, prefix }: Point): boolean {
    if (prefix !== undefined && this.excluded.has(prefix)) return false
    return states.every(([{ automaton, mustMatch }, state]) => automaton.accepts(state) === mustMatch)
  }
}

function lettersTo(end: Point, layers: readonly Layer[]): Letter[] {
  const letters: Letter[] = []
  let step = layers.at(-1)?.get(end)
  for (let length = layers.length - 2; step; length--) {
    const [point, letter] = step
    letters.push(letter)
    step = layers[length]?.get(point)
  }
  return letters.reverse()
}
