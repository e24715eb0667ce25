import { type ResolveOptions, type Settings, settingsFrom } from '../core/resolve/options.js'
import type { ExclusionOptions } from '../node/exclusions.js'
import type { LoadSchemaOptions } from '../node/options.js'
import type { ModelOptions } from '../tools/model/library.js'
import { GenerateError } from './generate-error.js'

/** The options of `generateSource`. */
export interface GenerateSourceOptions {
  /** The name of the root schema's model, in place of the one that its title or file gives. */
  name?: string
  /** Goes before every name: with `Shop`, `User` becomes `ShopUser`. */
  prefix?: string
  /** Keeps only the models of these names or keys, and those that they need. */
  only?: readonly string[]
}

/** The options of `generate`: its own, and those of `loadSchema` that generated code can keep. */
export interface GenerateOptions
  extends Omit<GenerateSourceOptions, 'name'>,
    ExclusionOptions,
    Omit<LoadSchemaOptions, 'formats' | 'keywords' | 'regex' | 'entrypoint' | 'baseUri'> {
  /** The folder to write to. Without it nothing is written, and the result holds the files. */
  out?: string | URL
  /** Only compares `out` with what it should hold. */
  check?: boolean
  /** A JSON Merge Patch or a JSON Patch, or the path of one. For several files, its keys are their paths. */
  patch?: object | string | URL
  /** Holds each branch of a union with a `discriminator` to its tag, in the checks and in the type. */
  enforceDiscriminators?: boolean
  /** Writes the checks out as plain functions, so that the output imports nothing. */
  standalone?: boolean
  /** Also writes `contract.ts`, whose `api` checks whole requests and responses, with the types of their operations. */
  contract?: boolean
  /** `false` leaves `format` unchecked. */
  formats?: boolean
  /** The path of a module, or the name of a package, whose default export holds checkers of your own. */
  formatsModule?: string
}

/** Refuses the options that are code, which cannot be written into a module. Dropping them would change verdicts. */
export function assertWritable({ keywords, regex, formats }: ResolveOptions): void {
  const refuse = (option: string, advice = ''): never => {
    throw new GenerateError(
      'option',
      `The option "${option}" holds code, which cannot be written into a module.${advice}`,
    )
  }
  if (keywords && Object.keys(keywords).length > 0) refuse('keywords')
  if (regex) refuse('regex')
  if (typeof formats === 'object')
    refuse(
      'formats',
      ' Export the checkers from a module, and name it in the "formatsModule" option of generate().',
    )
}

/** The options under which generated models read their schemas as the generator did, where they are not the defaults. */
export function modelOptionsOf({ formats, lenient, asApi, onlyRepair, limits }: Settings): ModelOptions {
  const usual = settingsFrom({}).limits
  const changed = (['maxDepth', 'maxErrors'] as const).filter((name) => limits[name] !== usual[name])
  return {
    ...(formats === false && { formats }),
    ...(lenient && { lenient: asApi ? 'api' : true }),
    ...(onlyRepair && { enforceDiscriminators: true }),
    ...(changed.length > 0 && { limits: Object.fromEntries(changed.map((name) => [name, limits[name]])) }),
  }
}
