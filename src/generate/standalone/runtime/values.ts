import type { Model } from './model.js'

/** A model of listed values, with those of them that it accepts. */
export function withValues<T>(
  model: Model<T>,
  listed: readonly unknown[],
): Model<T> & { readonly values: readonly T[] } {
  let accepted: readonly T[] | undefined
  return {
    ...model,
    get values() {
      accepted ??= Object.freeze(listed.filter((value): value is T => model.is(value)))
      return accepted
    },
  }
}
