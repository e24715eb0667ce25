import { SchemaError, type SchemaPlace } from '../../../core/errors/schema-error.js'
import type { Dialect } from '../../../core/graph/dialect.js'
import { encodeFragment, parsePointer, pointerStep, valueAt } from '../../../core/json/pointer.js'
import { setProperty } from '../../../core/json/properties.js'
import { isObject, type JsonObject } from '../../../core/json/types.js'
import { tooManySubschemas } from '../../../core/resolve/snapshot.js'
import { Pending } from '../../../core/resolve/sources.js'
import { asWritten } from '../../../core/write/as-written.js'
import { isReferenceInMapping } from '../../../core/write/discriminator.js'
import { nameInBundle } from '../../../core/write/names.js'
import type { Loss } from '../../../core/write/warning.js'
import { type ContentKind, componentsPointer, kindOfMember } from './kinds.js'
import { assertNoDynamicMove, keepImpliedTags, moved } from './moved-schema.js'
import type { FilePart, Parts } from './parts.js'

type Written = Record<string, unknown>

/** A place in the joined document. */
interface Destination {
  readonly kind: ContentKind
  readonly pointer: string
  /** The dialect that a schema there is read in, unless it names another. */
  readonly dialect: Dialect
}

/**
 * Writes an OpenAPI document with all that it refers to. The root stays as it is written. What another file holds
 * becomes a component, or stands in place of the reference where the specification has no component of its kind.
 */
export class Joiner {
  readonly warnings: Loss[] = []
  /** Set once a file is missing. The work goes on to note the others, so that they are all fetched together. */
  pending: Pending | undefined
  private top: Written = {}
  /** Where each part of another file has been written. */
  private readonly homes = new Map<string, string>()
  /** The parts that are being written in place of a reference. */
  private readonly open = new Set<string>()
  /** References wait until the root is written, which may give their targets a name. */
  private readonly deferred: (() => void)[] = []
  /** What needs every reference to be written. */
  private readonly last: (() => void)[] = []
  /** How many objects were written in place of references, which can multiply them. */
  private copies = 0

  constructor(
    private readonly parts: Parts,
    private readonly maxCopies: number,
  ) {}

  document(): Written {
    const { root } = this.parts
    this.top = Object(this.write(root, { kind: 'document', pointer: '', dialect: root.site.dialect }))
    for (const finish of this.deferred) finish()
    if (!this.pending) for (const finish of this.last) finish()
    return this.top
  }

  private write(found: FilePart, at: Destination): unknown {
    const { value } = found
    if (at.kind === 'data' || typeof value !== 'object' || value === null)
      return asWritten(value, { takesBigInts: true })
    if (!isObject(value)) {
      return Object.keys(value).map((index) =>
        this.write(this.parts.member(found, index), { ...at, pointer: `${at.pointer}/${index}` }),
      )
    }
    const part = at.kind === 'schema' ? this.parts.asSchema(found) : found
    if (!this.parts.isInRoot(part)) this.settle(part, at)
    const written = at.kind === 'schema' ? this.schema(part, value, at) : this.members(part, value, at)
    return typeof value.$ref === 'string' ? this.followed(value.$ref, part, written, at) : written
  }

  /** Notes where references to a part are to lead, unless that is settled. */
  private settle(part: FilePart, { kind, pointer }: Destination): void {
    if (!this.homes.has(keyOf(part, kind))) this.homes.set(keyOf(part, kind), pointer)
  }

  private members(part: FilePart, members: JsonObject, at: Destination): Written {
    if (this.open.size > 0 && ++this.copies > this.maxCopies) throw tooManySubschemas(this.maxCopies)
    const written = {}
    for (const [key, value] of Object.entries(members)) {
      const inner = { ...at, kind: kindOfMember(key, at.kind), pointer: at.pointer + pointerStep(key) }
      setProperty(written, key, this.write({ ...this.parts.member(part, key), value }, inner))
    }
    return written
  }

  private schema(part: FilePart, schema: JsonObject, at: Destination): Written {
    const { site } = part
    const isMoved = !this.parts.isInRoot(part)
    assertNoDynamicMove(schema, site, isMoved)
    if (isMoved && site.dialect.draft !== at.dialect.draft) {
      const message = `This schema stays in draft ${site.dialect.draft} and says so in "$schema", which not every tool reads.`
      this.warnings.push({ place: site.at(''), message })
    }
    const keywords = isMoved ? moved(schema, site, at.dialect) : schema
    const written = this.members(part, keywords, { ...at, dialect: site.dialect })
    if (isObject(written.discriminator)) {
      this.followMapping(written.discriminator, this.parts.member(part, 'discriminator'))
      this.last.push(() => keepImpliedTags(schema, written))
    }
    return written
  }

  private followMapping(discriminator: Written, part: FilePart): void {
    const follow = (holder: Written, key: string): void => {
      const entry = holder[key]
      if (typeof entry !== 'string' || !isReferenceInMapping(entry)) return
      this.deferred.push(() => setProperty(holder, key, this.referenceFor(entry, part, 'schema', true)))
    }
    const { mapping } = discriminator
    if (isObject(mapping)) for (const tag of Object.keys(mapping)) follow(mapping, tag)
    follow(discriminator, 'defaultMapping')
  }

  /** An object with a `$ref`: the target in its place, or else the object, whose reference will be rewritten. */
  private followed(reference: string, part: FilePart, written: Written, at: Destination): unknown {
    const isOptional = at.kind === 'other'
    if (isOptional && namesTextFile(reference)) {
      this.leaveAsWritten(reference, part)
      return written
    }
    const componentsAt = this.componentsPointer(at.kind)
    // A component that only refers to a file gives its name to what is there.
    const namesTarget = at.pointer.slice(0, at.pointer.lastIndexOf('/')) === componentsAt
    const mayReplace = componentsAt === undefined || (namesTarget && Object.keys(written).length === 1)
    const isInRoot = this.parts.pointerIntoRoot(reference, part) !== undefined
    if (mayReplace && !isInRoot) {
      const target = this.find(reference, part, isOptional)
      if (!target) return written
      const key = keyOf(target, at.kind)
      const isWritten = this.open.has(key) || (namesTarget && this.homes.has(key))
      if (!isWritten && !this.parts.isInRoot(target)) return this.replaced(written, target, at)
    }
    this.deferred.push(() => {
      written.$ref = this.referenceFor(reference, part, at.kind, isOptional)
    })
    return written
  }

  /** The target of a reference, with what stood beside the reference. */
  private replaced({ $ref: _, ...beside }: Written, target: FilePart, at: Destination): unknown {
    this.settle(target, at)
    this.open.add(keyOf(target, at.kind))
    const written = this.write(target, at)
    this.open.delete(keyOf(target, at.kind))
    if (isObject(written)) for (const [key, value] of Object.entries(beside)) setProperty(written, key, value)
    return written
  }

  /** @param isOptional Whether the reference stays as it is written if it leads nowhere. */
  private referenceFor(reference: string, from: FilePart, kind: ContentKind, isOptional: boolean): string {
    const { parts } = this
    const inRoot = parts.pointerIntoRoot(reference, from)
    const isOwn = parts.isInRoot(from)
    if (inRoot !== undefined) {
      this.last.push(() => this.assertLeadsTo(inRoot, reference, from, isOptional))
      if (isOwn && reference.startsWith('#')) return reference
    }
    const target = inRoot === undefined ? this.find(reference, from, isOptional) : parts.root
    if (!target) return reference
    const staysInRoot = isOwn && parts.isInRoot(target)
    if (staysInRoot && (target.site.resource !== parts.root.site.resource || reference.startsWith('#')))
      return reference
    if (isOwn && from.site.resource !== parts.root.site.resource) {
      const reason = `"${reference}" cannot be joined, as the id of ${from.site.resource.uri} hides the document's components from it. Remove that id.`
      throw new SchemaError('invalid-schema', placeOf(from), reason)
    }
    return encodeFragment(inRoot ?? this.homeOf(target, kind))
  }

  /** Where a part is. If it is nowhere yet, it becomes a component. */
  private homeOf(part: FilePart, kind: ContentKind): string {
    const { site, step } = part
    const home = this.parts.isInRoot(part) ? site.pointer + step : this.homes.get(keyOf(part, kind))
    if (home !== undefined) return home
    const componentsAt = this.componentsPointer(kind) ?? ''
    const components = parsePointer(componentsAt).reduce(objectUnder, this.top)
    let attempt = 1
    const name = (): string => nameInBundle(site.at(step), attempt)
    while (Object.hasOwn(components, name())) attempt++
    const at = { kind, pointer: componentsAt + pointerStep(name()), dialect: this.parts.root.site.dialect }
    this.settle(part, at)
    setProperty(components, name(), this.write(part, at))
    return at.pointer
  }

  private componentsPointer(kind: ContentKind): string | undefined {
    return componentsPointer(kind, valueAt(this.parts.root.value, '/swagger') !== undefined)
  }

  private find(reference: string, from: FilePart, isOptional: boolean): FilePart | undefined {
    try {
      return this.parts.target(reference, from)
    } catch (error) {
      if (error instanceof Pending) this.pending = error
      else if (error instanceof SchemaError && isOptional) this.leaveAsWritten(reference, from)
      else throw error
      return undefined
    }
  }

  /** A pointer may lead into what another file held, so it is followed in the joined document. */
  private assertLeadsTo(pointer: string, reference: string, from: FilePart, isOptional: boolean): void {
    if (valueAt(this.top, pointer) !== undefined) return
    // Where there is nothing, this throws the error that says which key is missing.
    this.find(reference, from, isOptional)
  }

  private leaveAsWritten(reference: string, from: FilePart): void {
    const message = `"${reference}" leads to nothing that can be joined, so it is left as written.`
    this.warnings.push({ place: from.site.at(from.step), message })
  }
}

/** What tells parts apart. One that an extension holds is no component, even if it is also used as one. */
function keyOf({ site, step }: FilePart, kind: ContentKind): string {
  return `${kind === 'other'} ${site.document}#${site.pointer}${step}`
}

/** Some tools let a description or a code sample be a file. Read as data, its text would be garbled or lost. */
function namesTextFile(reference: string): boolean {
  const ending = /^[^#?]*[^#?/]\.(\w+)$/.exec(reference)?.[1]
  return ending !== undefined && !/^(?:json[c5]?|ya?ml|toml|gz)$/i.test(ending)
}

function placeOf({ site, step }: FilePart): SchemaPlace {
  return site.at(`${step}/$ref`)
}

/** The object under a key, which is made if need be. */
function objectUnder(holder: Written, key: string): Written {
  const existing = holder[key]
  const object = isObject(existing) ? existing : {}
  holder[key] = object
  return object
}
