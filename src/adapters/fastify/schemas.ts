import { INERT } from '../../core/dialects/inert.js'
import { phraseOf } from '../../core/errors/advice.js'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import { closest } from '../../core/errors/spelling.js'
import { builtInFormats } from '../../core/formats/built-in.js'
import { modelIn } from '../../core/graph/nested-model.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import type { Site } from '../../core/graph/site.js'
import { childAt, pointerStep } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { metaSchemaOf } from '../../core/resolve/graph.js'
import { Linker } from '../../core/resolve/linker.js'
import type { Settings } from '../../core/resolve/options.js'
import { assertSound } from '../../core/resolve/soundness.js'
import { NEEDS_OUR_VALIDATOR } from '../../tools/model/route-schema.js'
import type { AjvKeywords } from './ajv-keywords.js'
import { RouteCatalog, type SharedSchemas } from './catalog.js'

/** Links the schemas of many routes into one graph, so that a shared schema is read once for them all. */
export class RouteSchemas {
  readonly linker: Linker
  private readonly catalog: RouteCatalog
  private readonly finished = new Set<SchemaNode>()

  constructor(
    private readonly settings: Settings,
    shared: SharedSchemas,
    private readonly ajvKeywords: AjvKeywords,
    private readonly isStrict: boolean,
  ) {
    this.catalog = new RouteCatalog(settings, shared, ajvKeywords)
    this.linker = new Linker(settings, metaSchemaOf, this.catalog)
  }

  /** @throws {SchemaError} If the schema, or one that it refers to, cannot be used. */
  link(schema: unknown): SchemaNode {
    const root = this.linker.nodeFor(this.catalog.open(schema))
    this.linker.complete(this.linker.link())
    assertSound(root)
    // A model has been read already, under its own options.
    const fresh = reachable([root], (node) => this.finished.has(node) || node.site.model !== undefined)
    for (const { site } of fresh) refuseCopyOfRefinedModel(site)
    if (this.isStrict) for (const { site } of fresh) this.refuseUnknown(site)
    for (const node of fresh) {
      this.ajvKeywords.addRulesTo(node)
      this.finished.add(node)
    }
    if (root.site.resource.document.isComposed) showNestedModels(schema)
    return root
  }

  /** A misspelt keyword or format would let through what it was meant to refuse. */
  private refuseUnknown(site: Site): void {
    const { schema, dialect } = site
    if (!isObject(schema)) return
    const { keywords = {}, formats } = this.settings
    for (const word of Object.keys(schema)) {
      const isKnown = dialect.keywords.has(word) || Object.hasOwn(keywords, word) || INERT.has(word)
      if (isKnown || this.ajvKeywords.has(word) || word === 'errorMessage' || word.startsWith('x-')) continue
      throw unknown(
        'keyword',
        word,
        [...dialect.keywords.keys(), ...Object.keys(keywords), ...this.ajvKeywords.names],
        site.at(pointerStep(word)),
      )
    }
    const { format } = schema
    if (typeof format !== 'string' || typeof formats !== 'object') return
    if (Object.hasOwn(formats, format) || Object.hasOwn(builtInFormats, format) || '*' in formats) return
    throw unknown('format', format, Object.keys({ ...builtInFormats, ...formats }), site.at('/format'))
  }
}

/** A copy of a model's JSON Schema, as `addSchema` or a spread makes, has lost the model's rules in code. */
function refuseCopyOfRefinedModel(site: Site): void {
  if (childAt(site.schema, NEEDS_OUR_VALIDATOR) === undefined) return
  const reason = 'This is a copy of a model, and lacks its rule in code. Give the route the model itself.'
  throw new SchemaError('invalid-schema', site.at(pointerStep(NEEDS_OUR_VALIDATOR)), reason)
}

/**
 * Fastify puts a model's JSON Schema in its place, for plugins such as `@fastify/swagger` to read, but only at the top.
 * This does the same further down.
 */
function showNestedModels(schema: unknown): void {
  if (typeof schema !== 'object' || schema === null || modelIn(schema)) return
  for (const [key, member] of Object.entries(schema)) {
    if (isObject(member) && modelIn(member)) Reflect.set(schema, key, member.valueOf())
    else showNestedModels(member)
  }
}

/** An error of the resolver, without its advice on options that only `resolve` takes. */
export function inFastifyTerms(error: SchemaError): SchemaError {
  const reason = error.reason
    .replace('through the "schemas" or "remoteResolver" option', 'with addSchema, in this plugin or above it')
    .split(/(?<=[.?]) /)
    .filter((sentence) => !error.advice.some((each) => sentence.includes(phraseOf(each))))
    .join(' ')
  return reason === error.reason ? error : new SchemaError(error.code, error, reason)
}

function unknown(kind: string, word: string, known: readonly string[], place: SchemaPlace): SchemaError {
  const meant = closest(word, known)
  const advice = meant
    ? `Did you mean "${meant}"?`
    : `Add it to the "${kind}s" option, or pass strict: false.`
  return new SchemaError('invalid-schema', place, `unknown ${kind}: "${word}". ${advice}`)
}
