import { SchemaError } from '../../core/errors/schema-error.js'
import { type Site, topOf } from '../../core/graph/site.js'
import { childAt, decodeFragment, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import type { DocumentCatalog } from '../../core/resolve/catalog.js'
import { locate } from '../../core/resolve/locate.js'
import { Pending } from '../../core/resolve/sources.js'
import { splitFragment } from '../../core/resolve/uri.js'

/** A place in a document. */
export interface Address {
  readonly top: Site
  readonly pointer: string
}

/** An object of an OpenAPI document, or of a file that it is split over. */
export interface ApiObject extends Address {
  readonly key: string
  readonly value: JsonObject
  /**
   * Whether a reference led here, to an object that is also met in its own place or through an earlier reference. The
   * generator names a model after that other meeting.
   */
  readonly isBorrowed: boolean
}

/** Steps through an OpenAPI or Swagger document, and follows its Reference Objects. */
export class ApiReader {
  readonly root: ApiObject
  /** The broken references that are the only way to a body, which therefore gets no model. */
  readonly faults: SchemaError[] = []
  /** The other faults. Without what they hide, the generator lacks only a parameter or a model's second name. */
  readonly lesserFaults: SchemaError[] = []
  /** Set once a file is missing. The reader goes on to note the others, so that they are all fetched together. */
  pending: Pending | undefined
  private readonly visited = new Set<unknown>()

  constructor(
    top: Site,
    private readonly catalog: DocumentCatalog,
  ) {
    this.root = {
      top,
      pointer: '',
      key: '',
      value: isObject(top.schema) ? top.schema : {},
      isBorrowed: false,
    }
  }

  get isSwagger(): boolean {
    return Boolean(this.root.value.swagger)
  }

  /** The object under one key of a part. */
  child(part: ApiObject, key: string): ApiObject | undefined {
    const value = childAt(part.value, key)
    return isObject(value) ? { ...part, key, value, pointer: part.pointer + pointerStep(key) } : undefined
  }

  /** The objects in the list or the map at a path from a part, whatever their keys. */
  named(part: ApiObject, ...path: string[]): ApiObject[] {
    const holder = path.reduce(childAt, part.value)
    const pointer = part.pointer + path.map(pointerStep).join('')
    const members = Object.entries(typeof holder === 'object' && holder !== null ? holder : {}).flatMap(
      ([key, value]) => (isObject(value) ? { ...part, key, value, pointer: pointer + pointerStep(key) } : []),
    )
    // The specification has no reference in place of a whole map, but split documents often keep `paths` so.
    const isReference = path.length > 0 && isObject(holder) && typeof holder.$ref === 'string'
    const targets = isReference ? this.resolved({ ...part, value: holder, pointer }) : []
    return [...members, ...targets.filter(({ value }) => value !== holder).flatMap((map) => this.named(map))]
  }

  /** Like `named`, without the extensions. */
  at(part: ApiObject, ...path: string[]): ApiObject[] {
    return this.named(part, ...path).filter(({ key }) => !key.startsWith('x-'))
  }

  /** Like `at`, where the objects may be references. */
  referable(part: ApiObject, ...path: string[]): ApiObject[] {
    return this.at(part, ...path).flatMap((each) => this.resolved(each))
  }

  /** The object at the end of a part's references, unless one of them leads nowhere. */
  target(part: ApiObject): ApiObject | undefined {
    const last = this.resolved(part).at(-1)
    return last?.value.$ref === undefined ? last : undefined
  }

  /** Notes a fault of the document that costs only the part that has it. */
  note(address: Address, reason: string): void {
    this.lesserFaults.push(new SchemaError('invalid-schema', address.top.at(address.pointer), reason))
  }

  /** What a part stands for. One that refers within the main document also counts itself, for what it adds. */
  resolved(part: ApiObject, trail: readonly unknown[] = []): ApiObject[] {
    const { $ref } = part.value
    if (typeof $ref !== 'string') return [part]
    const isLocal = part.top === this.root.top && $ref.startsWith('#')
    const own = isLocal ? [part] : []
    const target = this.follow($ref, part, isLocal || part.isBorrowed ? this.lesserFaults : this.faults)
    const value = target && valueAt(target.top.schema, target.pointer)
    if (!target) return own
    if (!isObject(value) || trail.includes(value)) {
      const why = isObject(value) ? 'back to itself' : 'to no object'
      this.note({ top: part.top, pointer: `${part.pointer}/$ref` }, `The reference "${$ref}" leads ${why}.`)
      return own
    }
    const isBorrowed = part.isBorrowed || target.top === this.root.top || this.visited.has(value)
    if (!isBorrowed) this.visited.add(value)
    return [...own, ...this.resolved({ ...target, key: part.key, value, isBorrowed }, [...trail, value])]
  }

  private follow(reference: string, from: Address, faults: SchemaError[]): Address | undefined {
    try {
      return addressOf(reference, from, this.catalog)
    } catch (error) {
      if (error instanceof Pending) this.pending = error
      else if (error instanceof SchemaError) faults.push(error)
      else throw error
      return undefined
    }
  }
}

/** Where a reference leads. Like `locate`, it throws if that is nowhere, or a file that has yet to be read. */
export function addressOf(reference: string, from: Address, catalog: DocumentCatalog): Address {
  const find = (uri: string): Site => locate(catalog, uri, from.top, `${from.pointer}/$ref`)
  // To locate the object itself would list it as a schema, so that is left for when it must say what is wrong.
  const [address, fragment] = splitFragment(reference)
  const [start, rest] = [find(address), decodeFragment(fragment)]
  if (rest.startsWith('/') && valueAt(start.schema, rest) !== undefined)
    return { top: topOf(start), pointer: start.pointer + rest }
  const site = find(reference)
  return { top: topOf(site), pointer: site.pointer }
}
