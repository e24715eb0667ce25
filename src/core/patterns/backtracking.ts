import type { Automaton, State } from './automaton.js'
import { edgesOf } from './characters.js'
import { type EmptyMoves, stepsFrom } from './steps.js'
import type { PatternAtom } from './syntax.js'

/** The analysis of one pattern gives up after this many steps of its own, which take some hundredths of a second. */
const BUDGET = 400_000

/** A state that has just read a character. */
interface ReadingState {
  readonly id: number
  readonly steps: EmptyMoves
}

/** Positions that one text can lead to at once, and the most paths that lead to each. */
interface Front {
  readonly positions: readonly ReadingState[]
  paths: readonly number[]
  moves?: readonly FrontMove[]
}

/** What one kind of character does to a front. `sources[i]` are the positions that lead to position `i` of `to`. */
interface FrontMove {
  readonly to: Front
  readonly sources: readonly (readonly number[])[]
}

/**
 * Bounds the work of a backtracking engine, for every text up to some length.
 *
 * Such an engine tries each path through the pattern that fits the start of the text. So this counts paths, a
 * character at a time, for all texts at once: texts that lead to the same positions are taken together, with the
 * higher count for each position. Where the counts stop growing, the engine takes linear time. The bound errs on the
 * safe side, as it takes every look-around and `\b` to hold.
 */
export class Backtracking {
  /** Texts of up to this length keep within the limit. It grows as longer ones are asked about. */
  safeLength = -1
  /** Whether a longer text may pass the limit. If the analysis gave up instead, this stays false. */
  exceedsLimit = false
  private depth = 0
  private budget = BUDGET
  private readonly positions = new Map<State, ReadingState>()
  private readonly fronts = new Map<string, Front>()
  private readonly alphabet: readonly ReadonlySet<PatternAtom>[]
  /** The fronts whose counts the last character raised. */
  private raised: Set<Front>

  /**
   * @param maxPaths The limit: how many paths may lead to one place in the text.
   * @param codeEnd Only texts of lower code points count.
   */
  constructor(
    private readonly outline: Automaton,
    private readonly maxPaths: number,
    codeEnd: number,
  ) {
    this.alphabet = alphabetOf(outline.sets, codeEnd)
    const first = this.positionAt(outline.start, true)
    this.raised = new Set([{ positions: [first], paths: [1] }])
  }

  /** Whether every text of this length keeps within the limit. */
  allows(length: number): boolean {
    while (this.safeLength < length && this.budget > 0 && !this.exceedsLimit) this.advance()
    return length <= this.safeLength
  }

  private advance(): void {
    const current = [...this.raised].map((front) => ({ front, paths: front.paths }))
    this.raised = new Set()
    for (const { front, paths } of current) {
      front.moves ??= this.movesFrom(front)
      for (const move of front.moves) this.follow(move, paths)
      if (this.budget <= 0 || this.exceedsLimit) return
    }
    this.depth++
    // A look-behind at the end of the text can read all of it again.
    const length = this.outline.looksBehind ? this.depth >> 1 : this.depth
    this.safeLength = this.raised.size === 0 ? Infinity : length
  }

  private follow({ to, sources }: FrontMove, from: readonly number[]): void {
    const paths = sources.map((indexes, index) => {
      this.budget -= indexes.length
      const arriving = to.positions[index]?.steps.isSure
        ? 1
        : indexes.reduce((sum, source) => sum + (from[source] ?? 0), 0)
      return Math.max(arriving, to.paths[index] ?? 0)
    })
    if (paths.every((count, index) => count === to.paths[index])) return
    to.paths = paths
    this.raised.add(to)
    this.exceedsLimit ||= paths.reduce((sum, count) => sum + count) > this.maxPaths
  }

  private movesFrom({ positions }: Front): FrontMove[] {
    const moves = new Map<Front, FrontMove>()
    for (const letter of this.alphabet) {
      const sources = new Map<ReadingState, number[]>()
      positions.forEach(({ steps }, index) => {
        this.budget -= steps.targets.length
        for (const target of this.budget > 0 ? steps.targets : []) {
          if (!letter.has(target.set)) continue
          const position = this.positionAt(target, false)
          const known = sources.get(position)
          if (known) known.push(index)
          else sources.set(position, [index])
        }
      })
      const reached = [...sources.keys()].sort((a, b) => a.id - b.id)
      const key = reached.map(({ id }) => id).join()
      const to = this.fronts.get(key) ?? { positions: reached, paths: [] }
      this.fronts.set(key, to)
      moves.set(to, { to, sources: reached.map((position) => sources.get(position) ?? []) })
    }
    return [...moves.values()]
  }

  private positionAt(state: State, isStart: boolean): ReadingState {
    let position = this.positions.get(state)
    if (!position) {
      const steps = stepsFrom(
        state.kind === 'consume' ? state.next : state,
        isStart,
        this.outline.end,
        this.budget,
      )
      this.budget -= steps.cost
      position = { id: this.positions.size, steps }
      this.positions.set(state, position)
    }
    return position
  }
}

/** The kinds of character that a pattern tells apart, each as the sets that hold it. */
function alphabetOf(sets: readonly PatternAtom[], codeEnd: number): ReadonlySet<PatternAtom>[] {
  const edges = sets.flatMap((set, index) => edgesOf(set, codeEnd).map((code) => ({ code, set, index })))
  edges.sort((a, b) => a.code - b.code)
  const letters = new Map<bigint, ReadonlySet<PatternAtom>>()
  const open = new Set<PatternAtom>()
  let key = 0n
  edges.forEach(({ code, set, index }, at) => {
    if (!open.delete(set)) open.add(set)
    key ^= 1n << BigInt(index)
    if (key && code !== edges[at + 1]?.code && !letters.has(key)) letters.set(key, new Set(open))
  })
  return [...letters.values()]
}
