import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { leadingTo, reachable } from '../../core/graph/reach.js'
import { asLimitError, Walk } from '../../core/graph/walk.js'
import { childAt, parsePointer, pointerStep } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { type Note, notesOf } from './notes.js'
import { type AppliedSchemas, addInPlace, members } from './routes.js'

/** A value whose schema marks it `deprecated`. */
export interface Deprecation {
  readonly instanceLocation: string
  readonly absoluteKeywordLocation: string
  /** What the schema says to do instead, in `deprecationMessage` or in `deprecated` itself. */
  readonly advice: string | undefined
}

/**
 * Finds the deprecated values of documents. Unlike `annotate`, it enters only the parts of a document that may hold one,
 * and it finds them in a document that is invalid too.
 */
class Deprecations {
  private readonly marks = new Map<SchemaNode, Note>()
  private readonly worthEntering: ReadonlySet<SchemaNode>
  /** Set if only named properties are deprecated, as is usual. Data with none of these keys needs no walk. */
  private readonly names: ReadonlySet<string> | undefined

  constructor(private readonly schema: ResolvedSchema) {
    const nodes = reachable([schema.node])
    for (const node of nodes) {
      if (!childAt(node.site.reading, 'deprecated')) continue
      const [mark] = notesOf(node, (keyword) => keyword === 'deprecated')
      if (mark) this.marks.set(node, mark)
    }
    this.worthEntering = this.marks.size > 0 ? leadingTo(nodes, (node) => this.marks.has(node)) : new Set()
    this.names = propertyNamesOf([...this.marks.keys()], schema.node, nodes)
  }

  /** The first `limit` of them in some data, each value once. */
  in(data: unknown, limit: number): Deprecation[] {
    const found: Deprecation[] = []
    if (this.marks.size === 0) return found
    const { maxDepth } = this.schema.linker.settings.limits
    const walk = new Walk(maxDepth)
    const visit = (routes: AppliedSchemas, value: unknown, instanceLocation: string, depth: number): void => {
      for (const node of routes.keys()) if (!this.worthEntering.has(node)) routes.delete(node)
      if (routes.size === 0) return
      addInPlace(routes, value, walk, depth)
      const deprecation = this.among(routes, instanceLocation)
      if (deprecation) found.push(deprecation)
      for (const [key, member, inner] of members(routes, value, walk, depth)) {
        if (found.length >= limit) return
        if (depth <= 0) walk.tooDeep()
        visit(inner, member, instanceLocation + pointerStep(key), depth - 1)
      }
    }
    try {
      if (!this.names || hasKeyAmong(data, this.names))
        visit(new Map([[this.schema.node, '']]), data, '', maxDepth)
    } catch (error) {
      throw asLimitError(error)
    }
    return found
  }

  private among(routes: AppliedSchemas, instanceLocation: string): Deprecation | undefined {
    for (const node of routes.keys()) {
      const mark = this.marks.get(node)
      if (!mark) continue
      const texts = [childAt(node.site.reading, 'deprecationMessage'), mark.value]
      const advice = texts.find((text) => typeof text === 'string')
      return { instanceLocation, absoluteKeywordLocation: mark.uri, advice }
    }
    return undefined
  }
}

/** The properties that some subschemas describe, unless one can apply to any other value, as through a reference. */
function propertyNamesOf(
  subschemas: readonly SchemaNode[],
  root: SchemaNode,
  all: Iterable<SchemaNode>,
): Set<string> | undefined {
  const names = new Set<string>()
  if (subschemas.length === 0) return names
  const appliedInPlace = new Set(
    [...all].flatMap(({ rules }) => rules.flatMap((rule) => [...(rule.inPlace?.() ?? [])])),
  )
  for (const node of subschemas) {
    const [keyword, name] = parsePointer(node.site.step)
    if (keyword !== 'properties' || name === undefined || node === root || appliedInPlace.has(node))
      return undefined
    names.add(name)
  }
  return names
}

function hasKeyAmong(value: unknown, names: ReadonlySet<string>): boolean {
  if (Array.isArray(value)) return value.some((item) => hasKeyAmong(item, names))
  return isObject(value) && Object.keys(value).some((key) => names.has(key) || hasKeyAmong(value[key], names))
}

const known = /* @__PURE__ */ new WeakMap<ResolvedSchema, Deprecations>()

/** The finder for a schema, which is made once. */
export function deprecationsOf(schema: ResolvedSchema): Deprecations {
  const deprecations = known.get(schema) ?? new Deprecations(schema)
  known.set(schema, deprecations)
  return deprecations
}
