import type { Steps } from '../logic/steps.js'
import type { Letter } from './alphabet.js'
import type { DeterministicAutomaton, DeterministicState } from './automaton.js'
import { ANY_TEXT, NO_TEXT } from './derivatives.js'

/** A pattern that a text must match, or must not. */
export interface Track {
  readonly automaton: DeterministicAutomaton
  readonly mustMatch: boolean
}

/** Where some text leads in all the automata at once. */
export interface Point {
  readonly id: number
  readonly states: readonly (readonly [Track, DeterministicState])[]
  /** The text itself, for as long as it is the beginning of an excluded one. */
  readonly prefix: string | undefined
  moves?: readonly Move[]
}

export type Move = readonly [Letter, Point]

/** Several automata that read one text side by side, and a list of texts that will not do. */
export class Product {
  readonly start: Point
  private readonly points = new Map<string, Point>()
  private readonly prefixes = new Set<string>()

  /** @param letters Must keep the characters of the excluded texts apart. Earlier ones are preferred. */
  constructor(
    tracks: readonly Track[],
    private readonly excluded: ReadonlySet<string>,
    private readonly letters: readonly Letter[],
    readonly steps: Steps,
  ) {
    for (const text of excluded) {
      steps.spend(text.length)
      for (let end = 0; end <= text.length; end++) this.prefixes.add(text.slice(0, end))
    }
    this.start = this.point(
      tracks.map((track) => [track, track.automaton.start]),
      '',
    )
  }

  /** Whether a text that ends here will do. */
  isGoal({ states, prefix }: Point): boolean {
    if (prefix !== undefined && this.excluded.has(prefix)) return false
    return states.every(([{ automaton, mustMatch }, state]) => automaton.accepts(state) === mustMatch)
  }

  /** The points that one more character leads to, but for those from which a pattern is lost. */
  movesFrom(point: Point): readonly Move[] {
    point.moves ??= this.workOutMoves(point)
    this.steps.spend(1 + point.moves.length)
    return point.moves
  }

  private workOutMoves({ states, prefix }: Point): Move[] {
    const moves = new Map<Point, Letter>()
    for (const letter of this.letters) {
      const [code] = letter
      const next: [Track, DeterministicState][] = []
      const isAlive = states.every(([track, state]) => {
        const after = track.automaton.after(state, code)
        next.push([track, after])
        return after.derivative !== (track.mustMatch ? NO_TEXT : ANY_TEXT)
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
}
