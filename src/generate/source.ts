import type { SchemaError } from '../errors/schema-error.js'
import type { SchemaNode } from '../graph/node.js'
import type { SchemaDocument, Site } from '../graph/site.js'
import { decodeFragment } from '../json/pointer.js'
import type { Linker } from '../resolve/linker.js'

/** A schema that is to be a model because of where it stands, and not because something refers to it. */
export interface Entry {
  readonly node: SchemaNode
  /** Set for an inline request or response body of an OpenAPI document. */
  readonly body?: Body | undefined
}

/** What an inline body is for. */
export interface Body {
  /** The variant that applies. */
  readonly direction: 'request' | 'response'
  /** Words to name it by, the shortest first. */
  readonly names: readonly string[]
  /** Whether it is only a reference, and so needs no model of its own. */
  readonly isReference: boolean
}

/** Linked schemas to generate from. They may still have faults, which count only where they are used. */
export interface Source {
  readonly linker: Linker
  readonly entries: readonly Entry[]
  /** The faults that no node stands for, such as a component that is not a schema at all. */
  readonly faults?: readonly SchemaError[]
  readonly placeOf: (document: SchemaDocument) => DocumentPlace
}

/** Where a document lies, in terms that are the same on every machine. */
export interface DocumentPlace {
  /** A relative URL, or an absolute one that is not a file's. No other document has it. */
  readonly address: string
  /** The address for people to read. It has no query, which may hold a token. */
  readonly label: string
  /** Whether `label` is a path inside the input folder. */
  readonly isInside: boolean
}

/** The place at an address. */
export function documentPlace(address: string, isInside: boolean): DocumentPlace {
  return { address, label: decodeFragment(address.replace(/\?.*/s, '')), isInside }
}

/** The top of a document. */
export function topOf(site: Site): Site {
  return site.resource.document.resources[0]?.root ?? site
}
