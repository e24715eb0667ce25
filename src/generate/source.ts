import type { SchemaError } from '../core/errors/schema-error.js'
import type { SchemaNode } from '../core/graph/node.js'
import type { SchemaDocument, Site } from '../core/graph/site.js'
import { decodeFragment } from '../core/json/pointer.js'
import type { Linker } from '../core/resolve/linker.js'
import type { Direction } from '../core/resolve/variants.js'
import type { ModelOptions } from '../tools/model/library.js'
import type { Serialisation } from '../tools/openapi/parameter-model.js'

/** A schema that is to be a model because of where it stands, and not because something refers to it. */
export interface Entry {
  readonly node: SchemaNode
  /** Set for an inline request or response body of an OpenAPI document. */
  readonly body?: Body | undefined
}

/** What a body, or a set of parameters, is for. */
export interface Body {
  /** Words to name it by, the shortest first. */
  readonly names: readonly string[]
  /** The variant that applies. */
  readonly direction?: Direction | undefined
  /** Whether it is only a reference, and so needs no model of its own. */
  readonly isReference?: boolean
  /** The equal schema of another media type, whose model it shares. */
  readonly equalTo?: SchemaNode | undefined
  /** Whether it is to have its first name as an alias, if it loses that to a tie with another media type. */
  readonly isContested?: boolean
  /** Set for parameters and forms. */
  readonly serialisation?: Serialisation | undefined
}

/** What an operation sends or receives besides its entries. It takes no name from those, and a fault costs only itself. */
export interface Extra extends Body {
  readonly node: SchemaNode
  /** The schemas as they are written, if the node is put together from several. */
  readonly madeFrom?: readonly SchemaNode[]
}

/** The linked schemas of the input. They may still have faults, which count only where they are used. */
export interface Contents {
  /** The tops of the OpenAPI documents that are taken whole. */
  readonly apis: readonly Site[]
  readonly entries: readonly Entry[]
  readonly extras: readonly Extra[]
  /** The schemas that are linked only to find their faults. */
  readonly others: readonly SchemaNode[]
  /** The faults that no node stands for, such as a component that is not a schema at all. */
  readonly faults: readonly SchemaError[]
  /** The like of those, on the way to an extra. */
  readonly lesserFaults: readonly SchemaError[]
}

/** What to generate from. */
export interface Source extends Contents {
  readonly linker: Linker
  /** What gives the models the reading that `linker` has. */
  readonly settings: ModelOptions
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

/** Whether a site is another, or lies inside it. */
export function isWithin(site: Site | undefined, ancestor: Site): boolean {
  return site !== undefined && (site === ancestor || isWithin(site.parent, ancestor))
}
