/** A class with a fixed count, or else an escape or a class, which must not be read in parts. */
const COUNTED = /(\\[dw]|\[(?:\\.|[^\\\]])*\])\{(\d\d?)\}\??|\\.|\[(?:\\.|[^\\\]])*\]/g

/** A class with a count that engines keep in a loop. They write out those of up to three themselves. */
const LONG_COUNT = /(?:\]|\\[dw])\{(?:[4-9]|\d\d)\}/

/** Written out, a longer pattern might be too large for an engine. */
const LONGEST_UNROLLED = 200

export function isWorthUnrolling({ source }: RegExp): boolean {
  return LONG_COUNT.test(source) && source.length <= LONGEST_UNROLLED
}

/** The same expression with its counted classes written out, which V8 runs in half the time. */
export function unrolled({ source, flags }: RegExp): RegExp {
  const written = source.replace(
    COUNTED,
    (piece, set?: string, count?: string) => set?.repeat(Number(count)) || piece,
  )
  return new RegExp(written, flags)
}
