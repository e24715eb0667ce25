import type { Walk } from '../graph/walk.js'

/** A verdict as a plain function, which the engine can inline where it knows which one is called. */
export type Test<T = unknown> = (value: T, walk: Walk, depth: number) => boolean

export const PASSES: Test = () => true

/** A property, as a reader of objects sees it. */
export interface PropertySlot {
  readonly name: string
  /** It takes `undefined` for an absent property. */
  readonly test: Test
  /** 1 if it is required, and 0 if not. */
  readonly weight: number
}

/** A reader has a place of its own in its code for each of this many fields. */
export const PLACES = 8

export type Places<T> = readonly [T, T, T, T, T, T, T, T]

/** The first items of a list, with a filler in the places that are left over. */
export function placed<T>(items: readonly T[], filler: T): Places<T> {
  const at = (index: number): T => items[index] ?? filler
  return [at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)]
}
