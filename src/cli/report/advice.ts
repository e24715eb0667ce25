import { type Advice, phraseOf } from '../../core/errors/advice.js'

/** A message of the library, with flags in place of the options that it advises. */
export function withFlags(message: string, advice: readonly Advice[]): string {
  return advice.reduce((text, each) => text.replace(phraseOf(each), () => flagOf(each)), message)
}

/** The message of a `LimitError`, with the flag in place of its limit. */
export function withLimitFlag(message: string, limit: string): string {
  return message.replace(`limits.${limit}`, flagOf({ option: limit }))
}

/** The flag that stands for an option, as `--max-bytes` does for `maxBytes`. */
function flagOf({ option, value }: Advice): string {
  const flag = `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
  return typeof value === 'string' ? `${flag} ${value}` : flag
}
