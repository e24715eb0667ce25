import type { Consume, State } from './automaton.js'

/** Where an engine can go from a state before it reads another character. */
export interface EmptyMoves {
  /** The states that read next, each once for every way to it. */
  readonly targets: readonly Consume[]
  /** Whether the match is bound to succeed from here, so that the engine never comes back. */
  readonly isSure: boolean
  /** How many states were passed to find out. */
  readonly cost: number
}

/** The loops that a path has entered without reading anything since. */
interface Entered {
  readonly register: number
  readonly outer: Entered | undefined
}

interface Path {
  readonly state: State
  readonly entered: Entered | undefined
  /** Whether it has passed a test that may fail. */
  readonly isDoubtful: boolean
  /** Whether it has passed `$`. */
  readonly hasEnded: boolean
}

/**
 * Follows every path from a state of an outline, but gives up once that has cost `budget`.
 *
 * @param isStart Whether nothing has been read yet.
 * @param end The state in which the whole pattern has matched.
 */
export function stepsFrom(from: State, isStart: boolean, end: State, budget: number): EmptyMoves {
  const targets: Consume[] = []
  const paths: Path[] = [{ state: from, entered: undefined, isDoubtful: false, hasEnded: false }]
  let isSure = false
  let cost = 0
  for (let path = paths.pop(); path && ++cost < budget; path = paths.pop()) {
    const { state, entered, isDoubtful, hasEnded } = path
    const go = (to: State, inside = entered, mayFail = false, ends = false): void => {
      paths.push({
        state: to,
        entered: inside,
        isDoubtful: isDoubtful || mayFail,
        hasEnded: hasEnded || ends,
      })
    }
    switch (state.kind) {
      case 'consume':
        if (!hasEnded) targets.push(state)
        break
      case 'accept':
        isSure ||= state === end && !isDoubtful
        break
      case 'anchor': {
        const source = state.anchor.flags.includes('m') ? '' : state.anchor.source
        if (source !== '^' || isStart) go(state.next, entered, true, source === '$')
        break
      }
      case 'look':
        go(state.body)
        go(state.next, entered, true)
        break
      case 'fork':
        go(state.other)
        go(state.next)
        break
      case 'mark':
        go(state.next, { register: state.register, outer: entered })
        break
      case 'advanced':
        if (!includes(entered, state.register)) go(state.next)
        break
      default:
        go(state.next)
    }
  }
  return { targets, isSure, cost }
}

function includes(entered: Entered | undefined, register: number): boolean {
  let loop = entered
  while (loop && loop.register !== register) loop = loop.outer
  return loop !== undefined
}
