import type { FormatCheckers } from '../../core/formats/checker.js'
import { childAt } from '../../core/json/pointer.js'
import type { Matcher } from '../../core/patterns/matcher.js'
import { safeRegex } from '../../core/patterns/safe-regex.js'
import type { ResolveOptions } from '../../core/resolve/options.js'
import type { AjvStandIn } from './ajv-stand-in.js'
import type { SharedSchemas } from './catalog.js'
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

/** All that the steps go by. The options beyond `Behaviour` are Ajv's, and are read only from `ajv.customOptions`. */
export interface Configuration extends Behaviour {
  readonly inlineRefs: boolean | number
  readonly multipleOfPrecision: number | undefined
  readonly ownProperties: boolean
  readonly verbose: boolean
}

/** Fastify's `ajv` option, as far as it is read. */
export interface AjvOptions {
  readonly mode?: string
  readonly customOptions?: CustomOptions
  readonly plugins?: readonly unknown[]
  readonly onCreate?: unknown
}

interface CustomOptions extends Partial<Omit<Configuration, 'strict'>>, Readonly<Record<string, unknown>> {
  readonly code?: { readonly regExp?: (pattern: string, flags: string) => Matcher }
}

/** Ajv's options that can change a verdict and have no counterpart here, each with the test of a value that does. */
const REFUSED: Readonly<Record<string, (options: CustomOptions, isStrict: boolean) => unknown>> = {
  $data: ({ $data }) => $data,
  ignoreKeywordsWithRef: ({ ignoreKeywordsWithRef }) => ignoreKeywordsWithRef,
  jtd: ({ jtd }) => jtd,
  // It only gives a meaning to `minContains` and `maxContains`, which strict mode refuses as unknown.
  next: ({ next }, isStrict) => next && !isStrict,
  strictNumbers: ({ strictNumbers }) => strictNumbers === false,
  unicode: ({ unicode }) => unicode === false,
}

/**
 * What our options and Fastify's come to.
 *
 * @throws {TypeError} For an option that would change verdicts in stock Fastify, and cannot be followed here.
 */
export function configurationOf(own: AssayValidatorOptions, ajv: AjvOptions): Configuration {
  const { customOptions: custom = {}, mode } = ajv
  const strict = own.strict ?? (custom.strictSchema ?? custom.strict ?? true) === true
  const refused =
    mode === 'JTD' ? 'mode' : Object.keys(REFUSED).find((name) => REFUSED[name]?.(custom, strict))
  if (refused) {
    throw new TypeError(
      `json-assay/fastify does not support Ajv's option "${refused}" as it is set, which changes what passes.`,
    )
  }
  return {
    coerceTypes: own.coerceTypes ?? custom.coerceTypes ?? 'array',
    useDefaults: own.useDefaults ?? custom.useDefaults ?? true,
    removeAdditional: own.removeAdditional ?? custom.removeAdditional ?? true,
    allErrors: own.allErrors ?? custom.allErrors ?? false,
    discriminator: own.discriminator ?? custom.discriminator ?? false,
    strict,
    inlineRefs: custom.inlineRefs ?? true,
    multipleOfPrecision: custom.multipleOfPrecision,
    ownProperties: custom.ownProperties ?? false,
    verbose: custom.verbose ?? false,
  }
}

/** How the routes' schemas are resolved. */
export function resolveOptionsOf(
  own: AssayValidatorOptions,
  { customOptions: custom = {} }: AjvOptions,
  standIn: AjvStandIn,
): ResolveOptions {
  const checksFormats = (own.formats ?? custom.validateFormats) !== false
  // Our own definition of a keyword wins.
  for (const name of Object.keys(own.keywords ?? {})) standIn.keywords.remove(name)
  const bounds = Object.entries(checksFormats && standIn.hasFormatBounds ? formatBounds : {})
  return {
    formats: checksFormats && { ...standIn.formats, ...own.formats },
    keywords: {
      ...Object.fromEntries(bounds.filter(([name]) => !standIn.keywords.has(name))),
      ...own.keywords,
    },
    regex: own.regex ?? regexOf(custom),
    limits: own.limits,
  }
}

function regexOf({ code, unicodeRegExp = true }: CustomOptions): (pattern: string) => Matcher {
  const engine = code?.regExp
  if (engine) return (pattern) => engine(pattern, unicodeRegExp ? 'u' : '')
  return unicodeRegExp ? safeRegex : (pattern) => new RegExp(pattern)
}

/** Those of Ajv's option `schemas`, a list or a map, and those that `addSchema` has added. */
export function sharedSchemas(added: readonly unknown[], { customOptions }: AjvOptions): SharedSchemas {
  const given: object = Object(customOptions?.schemas)
  const byKey = Array.isArray(given) ? [] : Object.entries(given)
  const byId = [...Object.values(given), ...added].flatMap((schema) => {
    const id = childAt(schema, '$id')
    return typeof id === 'string' ? [[id, schema] as const] : []
  })
  return [...byKey, ...byId]
}
