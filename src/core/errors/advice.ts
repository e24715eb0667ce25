/** An option that would get past an error. */
export interface Advice {
  readonly option: string
  /** What to set it to, where the error can tell. */
  readonly value?: string | true
}

/** How a message names its advice. The command puts its flag in place of this phrase. */
export function phraseOf({ option, value }: Advice): string {
  if (value === undefined) return `the "${option}" option`
  return `the option ${option}: ${value === true ? value : `'${value}'`}`
}
