import { phraseOf } from '../../core/errors/advice.js'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { LENIENT } from '../../core/graph/repair.js'
import { type Site, topOf } from '../../core/graph/site.js'
import { encodeFragment, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { locate } from '../../core/resolve/locate.js'
import { isChecked } from '../../core/resolve/meta-check.js'
import { isSound } from '../../core/resolve/soundness.js'
import { whenFetched } from '../../core/resolve/sources.js'
import { type Address, ApiReader } from '../../tools/openapi/reader.js'
import type { FoundBody } from '../openapi/bodies.js'
import { trafficOf } from '../openapi/operations.js'
import { parameterSchemas } from '../openapi/parameter-schemas.js'
import type { ParameterSet } from '../openapi/parameters.js'
import { type Body, type Contents, type Entry, type Extra, isWithin } from '../source.js'

/** Where OpenAPI and Swagger keep their named schemas. */
const COMPONENTS = ['/components/schemas', '/definitions']

/** Gathers the schemas that become models. Like `Linker.link`, its methods yield when there are documents to fetch. */
export class Gatherer {
  private readonly faults: SchemaError[] = []
  private readonly lesserFaults: SchemaError[] = []
  private readonly entries = new Map<string, Entry>()
  private readonly extraBodies: FoundBody[] = []
  private readonly parameters: ParameterSet[] = []
  private readonly starts: Site[] = []

  constructor(private readonly linker: Linker) {}

  /** Takes a site that the user points at and the definitions in it, or an OpenAPI document's components and bodies. */
  *add(start: Site): Generator<void> {
    const { document } = start.resource
    const top = topOf(start)
    this.starts.push(start)
    if (document.isOpenApi && start === top) yield* this.addApi(top)
    else this.enter(start)
    for (const site of document.sites.slice()) {
      const { schema } = site
      if (!isObject(schema) || !(schema.$defs || schema.definitions) || !isWithin(site, start)) continue
      for (const keyword of ['$defs', 'definitions']) this.enterAll(top, `${site.pointer}/${keyword}`)
    }
  }

  /** Links all that has been added. */
  *finish(): Generator<void, Contents> {
    const { linker, faults, lesserFaults } = this
    yield* linker.link()
    const entries = [...this.entries.values()]
    // A root forgives a loop that its definitions alone would not, so it is the first to be examined.
    for (const { node } of entries) if (!node.site.parent) isSound(node)

    const extras: Extra[] = [
      ...this.extraBodies.map((body) => ({ node: this.nodeAt(body), ...this.bodyOf(body) })),
      ...(yield* parameterSchemas(this.parameters, linker)),
    ]
    // No meta-schema has seen what nothing uses, nor has anything inside a malformed schema been linked.
    const others = this.starts.flatMap((start) =>
      start.resource.document.sites
        .filter((site) => site.parent && !isChecked(site) && isWithin(site, start))
        .map((site) => linker.nodeFor(site)),
    )
    yield* linker.link()
    const apis = this.starts.filter((start) => start.resource.document.isOpenApi && !start.parent)
    return { apis, entries, extras, others, faults, lesserFaults }
  }

  private *addApi(top: Site): Generator<void> {
    for (const holder of COMPONENTS) {
      // No meta-schema sees these, and they would be left out in silence.
      for (const key of this.enterAll(top, holder).filter((key) => !key.startsWith('x-'))) {
        this.faults.push(notASchema(top.at(holder + pointerStep(key)), key, this.linker))
      }
    }
    const { reader, bodies, parameters } = yield* whenFetched(() => {
      const reader = new ApiReader(top, this.linker.catalog)
      const traffic = trafficOf(reader)
      if (reader.pending) throw reader.pending
      return { reader, ...traffic }
    })
    for (const fault of reader.faults) this.faults.push(fault)
    for (const fault of reader.lesserFaults) this.lesserFaults.push(fault)
    for (const set of parameters) this.parameters.push(set)
    for (const body of bodies) {
      // Only where no name is promised can a media type do without the name of its own that it has always had.
      if (body.equalTo && (body.isExtra || body.isReference || this.linker.settings.lenient)) continue
      if (body.isExtra) this.extraBodies.push(body)
      else this.enter(this.siteAt(body), this.bodyOf(body))
    }
  }

  private bodyOf({ top, pointer, isExtra, equalTo, ...body }: FoundBody): Body {
    return { ...body, equalTo: equalTo && this.nodeAt(equalTo) }
  }

  private enter(site: Site, body?: Body): void {
    this.entries.set(`${site.document}#${site.pointer}`, { node: this.linker.nodeFor(site), body })
  }

  /** Enters the members of an object, and returns the keys of those that are not schemas. */
  private enterAll(top: Site, holder: string): string[] {
    const members = valueAt(top.schema, holder)
    return Object.entries(isObject(members) ? members : {}).flatMap(([key, schema]) => {
      if (!isObject(schema) && typeof schema !== 'boolean') return key
      this.enter(this.siteAt({ top, pointer: holder + pointerStep(key) }))
      return []
    })
  }

  private siteAt({ top, pointer }: Address): Site {
    return locate(this.linker.catalog, encodeFragment(pointer), top, undefined)
  }

  private nodeAt(address: Address): SchemaNode {
    return this.linker.nodeFor(this.siteAt(address))
  }
}

function notASchema(place: SchemaPlace, name: string, { settings }: Linker): SchemaError {
  if (name !== '$ref')
    return new SchemaError(
      'invalid-schema',
      place,
      'A component must be a schema. Write {} to allow any value.',
    )
  if (settings.lenient)
    return new SchemaError('unresolved-ref', place, 'This $ref leads to no map of schemas by name.')
  const reason = `A $ref cannot stand for all the schemas. Refer to each by its name, or pass ${phraseOf(LENIENT)}.`
  return new SchemaError('invalid-schema', place, reason, { advice: [LENIENT] })
}
