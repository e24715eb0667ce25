import { parseArgs } from 'node:util'
import { closest } from '../core/errors/spelling.js'
import { type Flags, type FlagValues, UsageError } from './command.js'

/** Splits arguments into options and operands, and says what is wrong with them in our own words. */
export function parseArguments<F extends Flags>(
  args: string[],
  flags: F,
): { values: FlagValues<F>; operands: string[] } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short, multiple = false }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), multiple, ...(short && { short }) },
    ]),
  )
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const seen = new Set<string>()
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { name, rawName, value, inlineValue } = token
    const flag = Object.hasOwn(flags, name) ? flags[name] : undefined
    if (!flag) throw new UsageError(`Unknown option ${rawName}.${didYouMean(name, Object.keys(flags), '--')}`)
    if (!flag.value) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`)
    } else if (!value || (!inlineValue && /^-./.test(value))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}`)
    } else if (seen.has(name) && !flag.multiple) {
      throw new UsageError(`--${name} can be given only once.`)
    }
    seen.add(name)
  }
  // The loop has checked each value against its flag.
  return { values: values as FlagValues<F>, operands: positionals }
}

/** The value of an option that takes one of a few words. */
export function choice<T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  const chosen = choices.find((candidate) => candidate === value)
  if (value === undefined || chosen) return chosen
  throw new UsageError(`--${flag} must be one of ${choices.join(', ')}, but is "${value}".`)
}

/** The two halves of an option such as `--proxy FROM=TO`. */
export function pair(flag: string, shape: string, value: string): [string, string] {
  const [, left, right] = /^([^=]+)=(.+)$/s.exec(value) ?? []
  if (left && right) return [left, right]
  throw new UsageError(`--${flag} must have the form ${shape}, but is "${value}".`)
}

const UNITS: Readonly<Record<string, number>> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 }

/** The value of a numeric option. Sizes may end in KB, MB or GB. */
export function amount(
  flag: string,
  value: string | undefined,
  kind: 'count' | 'seconds' | 'size',
): number | undefined {
  if (value === undefined) return undefined
  const shape = { count: /^(\d+)$/, seconds: /^(\d*\.?\d+)s?$/, size: /^(\d*\.?\d+) ?([kmg]?)i?b?$/ }[kind]
  const [, digits, unit = ''] = shape.exec(value.toLowerCase()) ?? []
  if (digits) return kind === 'size' ? Math.floor(Number(digits) * (UNITS[unit] ?? 1)) : Number(digits)
  const wanted = {
    count: 'a whole number',
    seconds: 'a number of seconds',
    size: 'a size such as 4096 or 512MB',
  }[kind]
  throw new UsageError(`--${flag} must be ${wanted}, but is "${value}".`)
}

/** A sentence that suggests the nearest name, with a space before it, or nothing. */
export function didYouMean(word: string, names: readonly string[], prefix = ''): string {
  const meant = closest(word, names)
  return meant ? ` Did you mean ${prefix}${meant}?` : ''
}
