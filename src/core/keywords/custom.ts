import { defaultMessages } from '../errors/messages.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { isObject, type JsonObject, maskOf, Type, type TypeName } from '../json/types.js'

/** `true`, or a failure: `false`, the reason, or the `params` of the error, which may include a `reason`. */
export type KeywordOutcome = boolean | string | Readonly<Record<string, unknown>>

/** A keyword of your own, for the `keywords` option. */
export interface KeywordDefinition {
  /** The types of data that it applies to. Other data passes. All types by default. */
  readonly type?: TypeName | readonly TypeName[]
  /**
   * Runs while resolving, for each schema that has the keyword, and returns the test for data. Throw to refuse
   * the keyword's value: that becomes a `SchemaError` with the place.
   */
  compile(value: unknown, schema: JsonObject): { test(data: unknown): KeywordOutcome }['test']
}

/** Custom keywords by name. */
export type KeywordDefinitions = Readonly<Record<string, KeywordDefinition>>

export class CustomRule extends Assertion<unknown> {
  readonly kind = 'custom'
  readonly types: number
  /** What the test was compiled from. Two rules that share these do the same. */
  readonly origin: { readonly definition: KeywordDefinition; readonly schema: JsonObject }
  private readonly test: (data: unknown) => KeywordOutcome

  constructor(
    readonly keyword: string,
    definition: KeywordDefinition,
    schema: JsonObject,
  ) {
    super()
    // Formatters go by the keyword of an error, and would read this one's params as the built-in one's.
    if (Object.hasOwn(defaultMessages, keyword))
      throw new TypeError('its name is built in, so choose another')
    this.origin = { definition, schema }
    const { type } = definition
    this.types = type ? maskOf([type].flat()) : Type.any
    this.test = definition.compile(schema[keyword], schema)
    if (!this.types) throw new TypeError('its definition names no JSON type')
    if (typeof this.test !== 'function') throw new TypeError('compile() must return a function')
  }

  holds(value: unknown): boolean {
    const outcome = this.test(value)
    if (outcome !== true) refusePromise(outcome, `The keyword "${this.keyword}"`)
    return outcome === true
  }

  report(value: unknown, visit: Visit): void {
    const outcome = this.test(value)
    if (outcome === true) return
    refusePromise(outcome, `The keyword "${this.keyword}"`)
    visit.failCustom(this.keyword, typeof outcome === 'string' ? { reason: outcome } : { ...(outcome || {}) })
  }
}

/** A promise is the programmer's mistake, and must not pass for a fault of the data. */
export function refusePromise(outcome: unknown, subject: string): void {
  if (!isObject(outcome) || typeof outcome.then !== 'function') return
  // Nobody will wait for it, and its rejection would end the process.
  outcome.then(undefined, () => {})
  throw new TypeError(
    `${subject} returned a promise, but validation does not wait. Run such a check afterwards.`,
  )
}
