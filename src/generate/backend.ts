import type { SchemaNode } from '../core/graph/node.js'
import type { Direction } from '../core/resolve/variants.js'
import type { EmbeddedSource } from '../tools/model/embedded.js'
import type { Serialisation } from '../tools/openapi/parameter-model.js'

/** A named schema: a type, and a value of the same name that checks it. */
export interface PlannedModel {
  /** Unique in the whole output. It never starts with a lower-case letter, and never holds a `$`. */
  readonly name: string
  /** The piece of a document that holds the schema, and the pointer from there. */
  readonly source: EmbeddedSource
  readonly pointer: string
  /** Free of faults and loops. No URI in its graph holds a path of this machine. It is linked on first use. */
  readonly node: SchemaNode
  /** Set if `node` is the request or response variant of the schema at its site. */
  readonly direction?: Direction | undefined
  /** Set for the parameters of an operation, and for a form. */
  readonly serialisation?: Serialisation | undefined
  /** If the schema lists its values: a list that holds all that it accepts. */
  readonly listed?: readonly unknown[] | undefined
  /** If the schema has defaults: the name of the type that `cast` gives. */
  readonly filledName?: string | undefined
}

/** The file for one schema document. */
export interface PlannedModule {
  /** Relative to the output folder, with forward slashes: `shop/user.ts`. */
  readonly path: string
  readonly models: readonly PlannedModel[]
  /** Whether a second name of one of its models is that of a form. */
  readonly hasFormAlias: boolean
}

/** What a back end adds to a module, around the types and doc comments that all back ends share. */
export interface ModuleCode {
  /** Whole import statements. */
  readonly imports: readonly string[]
  /** The statement `export const Name = ...` of each model, in the order of `models`. */
  readonly values: readonly string[]
  /** The value of a form that shares a model's schema. Without the function, it is that model. */
  readonly formOf?: (model: string, serialisation: Serialisation) => string
  /** Statements for the end of the file. */
  readonly footer?: string
}

/** A file of the output. */
export interface GeneratedFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string
  readonly text: string
}

/** A further `.ts` file under {@link SUPPORT_FOLDER}. It is given its header later. */
export interface SupportFile extends GeneratedFile {
  /** The path of the module that it serves, if it serves only one. */
  readonly module?: string | undefined
}

/** All that a back end writes. */
export interface Emission {
  /** The code of each module, in the order of `modules`. */
  readonly modules: readonly ModuleCode[]
  readonly support?: readonly SupportFile[]
  /** Whether the models have `cast`, so that the types of its results are needed. */
  readonly hasCast?: boolean
}

/** Turns models into values. */
export type Backend = (modules: readonly PlannedModule[]) => Emission

/** The folder that is kept free for a back end's own files. */
export const SUPPORT_FOLDER = '_support'
