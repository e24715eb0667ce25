import { inspect } from 'node:util'
import { LimitError } from '../../core/errors/limit-error.js'
import { codeOf, LoadError, messageOf } from '../load-error.js'
import { maskQuery, withoutSecrets } from '../secrets.js'

/** A failure that says nothing about the document itself, so that a cached copy may stand in. */
export class Outage extends LoadError {}

/** What to throw for what `fetch` threw, when it asked `address` on the way to `url`. */
export function fetchFailed(error: unknown, url: string, address: string): Error {
  if (error instanceof LoadError || error instanceof LimitError) return error
  const reason = `The fetch failed: ${masked(reasonOf(error), address)}.`
  return new Outage('remote', url, reason, { cause: safeCause(error, address) })
}

/** An error as it is, unless logging it would show a secret. Then only its masked words and its code are kept. */
export function safeCause(error: unknown, address: string): unknown {
  const logged = inspect(error, { depth: 8, maxStringLength: null })
  if (masked(logged, address) === logged) return error
  return Object.assign(new Error(masked(reasonOf(error), address)), { code: codeOf(rootOf(error)) })
}

/** Other people's errors may quote the path alone, or a header. */
function masked(text: string, address: string): string {
  const { search } = new URL(address)
  return withoutSecrets(text)
    .replaceAll(search, () => maskQuery(search))
    .replace(/\b(Bearer|Basic) [\w.~+/=-]+/g, '$1 ***')
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`, or in the cause of that. */
function rootOf(error: unknown, depth = 4): unknown {
  return depth > 0 && error instanceof Error && error.cause ? rootOf(error.cause, depth - 1) : error
}

function reasonOf(error: unknown): string {
  const root = rootOf(error)
  return messageOf(root) || (codeOf(root) ?? 'no reason given')
}
