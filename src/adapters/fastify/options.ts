import type { FormatCheckers } from '../../core/formats/checker.js'
import { safeRegex } from '../../core/patterns/safe-regex.js'
import type { ResolveOptions } from '../../core/resolve/options.js'
import { Additions } from './additions.js'
import { formatBounds } from './formats.js'

/** The options that decide what a validator does. They have Ajv's names and meanings. */
export interface Behaviour {
  /** Converts a value of the wrong type. `'array'`, the default, also wraps and unwraps a single item. */
  readonly coerceTypes: boolean | 'array'
  /** Fills in defaults. On by default; `'empty'` also replaces `null` and `''`. */
  readonly useDefaults: boolean | 'empty'
  /** Removes what `additionalProperties: false` refuses. On by default. */
  readonly removeAdditional: boolean | 'all' | 'failing'
  /** Goes on after the first error, up to `limits.maxErrors`. */
  readonly allErrors: boolean
  /** Applies only the branch of a `oneOf` that its `discriminator` selects. */
  readonly discriminator: boolean
  /** Refuses to start on an unknown keyword or format. On by default. */
  readonly strict: boolean
}

/** The options of `assayValidator`. Each wins over the same one in Fastify's `ajv.customOptions`. */
export interface AssayValidatorOptions
  extends Partial<Behaviour>,
    Pick<ResolveOptions, 'keywords' | 'regex' | 'limits'> {
  /** Checkers that add to Fastify's formats or replace them, or `false` to check none. */
  readonly formats?: FormatCheckers | false
}

/** Fastify's `ajv` option, as far as it is read. */
export interface AjvOptions {
  readonly mode?: string
  readonly customOptions?: Partial<Omit<Behaviour, 'strict'>> & Readonly<Record<string, unknown>>
  readonly plugins?: readonly unknown[]
  readonly onCreate?: unknown
}

/** Ajv's options that would change verdicts, and that have no counterpart here. */
const UNSUPPORTED = ['$data', 'ignoreKeywordsWithRef']

/** What our options and Fastify's come to. */
export function configure(own: AssayValidatorOptions, ajv: AjvOptions): [Behaviour, ResolveOptions] {
  const { customOptions: custom = {}, mode } = ajv
  const unsupported = mode === 'JTD' ? 'mode' : UNSUPPORTED.find((name) => custom[name])
  if (unsupported) throw new TypeError(`json-assay/fastify does not support Ajv's option "${unsupported}".`)
  const behaviour = {
    coerceTypes: own.coerceTypes ?? custom.coerceTypes ?? 'array',
    useDefaults: own.useDefaults ?? custom.useDefaults ?? true,
    removeAdditional: own.removeAdditional ?? custom.removeAdditional ?? true,
    allErrors: own.allErrors ?? custom.allErrors ?? false,
    discriminator: own.discriminator ?? custom.discriminator ?? false,
    strict: own.strict ?? (custom.strictSchema ?? custom.strict ?? true) === true,
  }
  const added = new Additions(ajv)
  const checksFormats = (own.formats ?? custom.validateFormats) !== false
  return [
    behaviour,
    {
      formats: checksFormats && { ...added.formats, ...own.formats },
      keywords: { ...(checksFormats && formatBounds), ...added.keywords, ...own.keywords },
      regex: own.regex ?? safeRegex,
      limits: own.limits,
    },
  ]
}
