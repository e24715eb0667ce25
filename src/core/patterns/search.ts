import type { Automaton, Consume, Recall, State } from './automaton.js'
import type { PatternAtom } from './syntax.js'

/** By default a search may take this many steps, and `STEPS_A_CHARACTER` more for each character of the text. */
const BASE_STEPS = 2_000_000
const STEPS_A_CHARACTER = 100

/** A choice to come back to, or a register to restore on the way there. */
interface Retreat {
  readonly state: State | undefined
  readonly register: number
  readonly position: number
}

/**
 * One search by backtracking, for the patterns that the library cannot run. It counts its steps, so it always ends.
 *
 * Without back-references, what happens after a fork depends on the position alone. No fork is then tried twice at
 * one position, which leaves no room for exponential time.
 */
export class BacktrackingSearch {
  private steps: number
  private readonly registers: number[] = []
  /** For each fork, a bit for each position at which it has been tried. */
  private readonly tried = new Map<State, Uint8Array>()

  /** @param atoms The pattern's atoms as sticky expressions, which its searches share. */
  constructor(
    private readonly automaton: Automaton,
    private readonly atoms: Map<PatternAtom, RegExp>,
    private readonly text: string,
    baseSteps = BASE_STEPS,
  ) {
    this.steps = baseSteps + STEPS_A_CHARACTER * text.length
  }

  /** Whether the pattern is found, or `undefined` if the steps ran out. */
  verdict(): boolean | undefined {
    const isFound = this.run(this.automaton.start, 0, [])
    return this.steps > 0 ? isFound : undefined
  }

  /** @param retreats On success, it is left with what undoes the run's changes to the registers. */
  private run(start: State, from: number, retreats: Retreat[], marks?: [Uint8Array, number][]): boolean {
    const { registers } = this
    const { hasReferences } = this.automaton
    let state = start
    let at = from
    while (--this.steps > 0) {
      switch (state.kind) {
        case 'accept':
          // These forks may have led here, so the next look-around must try them again.
          for (const [bits, position] of marks ?? []) flip(bits, position)
          return true
        case 'consume':
          at = this.consume(state, at)
          break
        case 'recall':
          at = this.recall(state, at)
          break
        case 'anchor':
          at = this.endOf(state.anchor, at)
          break
        case 'fork':
          if (hasReferences || this.isNew(state, at, marks))
            retreats.push({ state: state.other, register: 0, position: at })
          else at = -1
          break
        case 'look': {
          const inner: Retreat[] = []
          if (this.run(state.body, at, inner, []) === state.isNegative) at = -1
          for (const retreat of inner) if (!retreat.state) retreats.push(retreat)
          break
        }
        case 'advanced':
          if (registers[state.register] === at) at = -1
          break
        default:
          if (!hasReferences) break
          retreats.push({
            state: undefined,
            register: state.register,
            position: registers[state.register] ?? -1,
          })
          registers[state.register] = state.kind === 'mark' ? at : -1
      }
      state = state.next
      while (at < 0) {
        const retreat = retreats.pop()
        if (!retreat) return false
        if (retreat.state) {
          state = retreat.state
          at = retreat.position
        } else {
          registers[retreat.register] = retreat.position
        }
      }
    }
    return false
  }

  private isNew(fork: State, at: number, marks: [Uint8Array, number][] | undefined): boolean {
    let bits = this.tried.get(fork)
    if (!bits) {
      bits = new Uint8Array((this.text.length >> 3) + 1)
      this.steps -= bits.length
      this.tried.set(fork, bits)
    }
    if ((bits[at >> 3] ?? 0) & (1 << (at & 7))) return false
    flip(bits, at)
    marks?.push([bits, at])
    return true
  }

  // These three give the position after a match, or -1.

  private consume({ set, isBackward }: Consume, at: number): number {
    if (!isBackward) return this.endOf(set, at)
    const before = at - ((this.text.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1)
    return before >= 0 && this.endOf(set, before) === at ? before : -1
  }

  private recall({ registers, flags, isBackward }: Recall, at: number): number {
    const [start, end] = registers
      .map((register) => [this.registers[register] ?? -1, this.registers[register + 1] ?? -1])
      .find((ends) => !ends.includes(-1)) ?? [0, 0]
    const captured = this.text.slice(start, end)
    const from = isBackward ? at - captured.length : at
    const to = from + captured.length
    if (from < 0 || to > this.text.length) return -1
    // A comparison reads many characters in the time of a step. Folding their case is slower.
    const ignoresCase = flags.includes('i')
    this.steps -= ignoresCase ? captured.length : captured.length >> 4
    const found = this.text.slice(from, to)
    const isSame = found === captured || (ignoresCase && foldsAlike(captured, found))
    const splitsPair = (this.text.codePointAt((isBackward ? from : to) - 1) ?? 0) > 0xffff
    return isSame && !splitsPair ? (isBackward ? from : to) : -1
  }

  private endOf(atom: PatternAtom, at: number): number {
    let expression = this.atoms.get(atom)
    if (!expression) {
      expression = new RegExp(atom.source, `${atom.flags}y`)
      this.atoms.set(atom, expression)
    }
    expression.lastIndex = at
    return expression.test(this.text) ? expression.lastIndex : -1
  }
}

function flip(bits: Uint8Array, at: number): void {
  bits[at >> 3] = (bits[at >> 3] ?? 0) ^ (1 << (at & 7))
}

function foldsAlike(one: string, other: string): boolean {
  const others = [...other]
  return [...one].every((character, index) => /^(.)\0\1$/isu.test(`${character}\0${others[index]}`))
}
