import { DRAFTS } from '../dialects/drafts.js'
import type { FormatCheckers } from '../formats/checker.js'
import type { Draft } from '../graph/dialect.js'
import { checkLimit, DEFAULT_MAX_ERRORS } from '../graph/limits.js'
import type { Repair, RepairName } from '../graph/repair.js'
import { DEFAULT_MAX_DEPTH } from '../json/depth.js'
import type { KeywordDefinitions } from '../keywords/custom.js'
import type { Matcher } from '../patterns/matcher.js'
import type { repairDocument } from './lenient/document-repairs.js'
import type { harmfulRepairs } from './lenient/harm.js'
import type { tagDemands } from './lenient/tag-demands.js'
import type { metaFaults } from './meta-check.js'

/** A schema as you may pass it: an object, a boolean, or JSON text. */
export type Schema = object | boolean | string

export const DEFAULT_MAX_SUBSCHEMAS = 500_000

export interface Limits {
  /** How deeply data or a schema may nest. 512 by default. */
  maxDepth: number
  /** How many errors one call reports. 1,000 by default. */
  maxErrors: number
  /** How many steps a call may take beside its verdict, for each megabyte of its input. 5,000,000 by default. */
  maxSteps?: number
  /** How many documents `remoteResolver` may be asked for. 1,000 by default. */
  maxDocuments: number
  /** How many subschemas a schema may have once shared objects and dynamic references are spelled out. */
  maxSubschemas: number
}

/** The reference that made a document necessary. */
export interface Referrer {
  /** Where the referring document came from. */
  readonly document: string
  /** The base URI at the reference, which an `$id` may have changed. */
  readonly base: string
  /** The reference, as written. */
  readonly reference: string
}

/** A resolver's answer for a document that came from elsewhere than was asked, as after a redirect. */
export class Retrieved {
  /** @param uri The base for the document's relative references. */
  constructor(
    readonly schema: unknown,
    readonly uri: string,
  ) {}
}

export interface ResolveOptions {
  /** The draft of a document with no `$schema`. Without it: `'2020-12'` for the root, the root's for others. */
  defaultDraft?: Draft
  /** Forces the root document's draft, whatever it declares. */
  draft?: Draft
  /** Where the root document came from. */
  baseUri?: string
  /** Known documents, by URI or as an array of schemas with ids. Each is read only when referenced. */
  schemas?: Readonly<Record<string, unknown>> | readonly unknown[]
  /**
   * Asked once for each unknown document, without the fragment. Returns the schema, or `undefined` if there is
   * none. With `resolveAsync` it may return a promise.
   */
  remoteResolver?: (uri: string, referrer: Referrer) => unknown
  /** A JSON Pointer to the part of the document that is the schema. */
  entrypoint?: string
  /** Whether `format` is checked, or checkers of your own, which also turn checking on. */
  formats?: boolean | FormatCheckers
  /** @internal Checkers that replace built-in ones, and leave it to `formats` whether checking is on. */
  standardFormats?: FormatCheckers
  /** Compiles `pattern` and `patternProperties`, to plug in a linear-time engine. */
  regex?: (pattern: string) => Matcher
  keywords?: KeywordDefinitions
  /** Reads a schema as its author meant it, where the specification would refuse it or ignore a part. */
  lenient?: boolean
  /** Told of each repair that `lenient` makes, with its place. */
  onWarning?: (message: string) => void
  /** @internal Takes the repairs in place of `onWarning`, for a caller that sums them up. */
  onRepair?: (repair: Repair) => void
  /** @internal Whether `lenient` takes every document for the description of an API. */
  asApi?: boolean
  /** @internal A repair to make even without `lenient`. */
  onlyRepair?: RepairName
  limits?: Partial<Limits>
}

/** Options with their defaults filled in, which the caller can no longer change. */
export interface Settings extends Readonly<ResolveOptions> {
  readonly limits: Readonly<Required<Limits>>
  // `fullSettings` fills in the rest. A generated model has no need of them, and so keeps them out of its bundle.
  /** The standard's meta-schemas by URI. */
  readonly bundled?: (uri: string) => unknown
  readonly metaFaults?: typeof metaFaults
  readonly tagDemands?: typeof tagDemands
  readonly repairDocument?: typeof repairDocument
  readonly harmfulRepairs?: typeof harmfulRepairs
}

export function settingsFrom(options: ResolveOptions): Settings {
  for (const name of ['draft', 'defaultDraft'] as const) {
    const draft = options[name]
    if (draft !== undefined && !Object.hasOwn(DRAFTS, draft)) {
      throw new TypeError(
        `The option ${name} is "${draft}", but must be one of ${Object.keys(DRAFTS).join(', ')}.`,
      )
    }
  }
  const { formats, keywords, limits = {} } = options
  return {
    ...options,
    formats: typeof formats === 'object' ? { ...formats } : formats,
    keywords: keywords && { ...keywords },
    limits: {
      maxDepth: checkLimit('maxDepth', limits.maxDepth ?? DEFAULT_MAX_DEPTH),
      maxErrors: checkLimit('maxErrors', limits.maxErrors ?? DEFAULT_MAX_ERRORS),
      maxSteps: checkLimit('maxSteps', limits.maxSteps ?? 5_000_000),
      maxDocuments: checkLimit('maxDocuments', limits.maxDocuments ?? 1000, 0),
      maxSubschemas: checkLimit('maxSubschemas', limits.maxSubschemas ?? DEFAULT_MAX_SUBSCHEMAS),
    },
  }
}
