import type { Options as AjvOptions, ValidateFunction } from 'ajv'
import type { SchemaObject } from './sets.js'

/** Whether a document is valid, with formats off. */
export type Check = (document: unknown) => boolean

/** Does all that a validator does with a schema before it sees data. */
export type Prepare = (schema: SchemaObject) => Check | Promise<Check>

export interface Contender {
  label: string
  /** Whether its process may generate code. */
  codegen: boolean
  /** Whether it is this project's, and so must accept every schema and get every verdict right. */
  ours?: boolean
  /** Imports the validator, in the process that measures it. */
  load(): Promise<Prepare>
}

const table = {
  assay: {
    label: 'json-assay',
    codegen: false,
    ours: true,
    async load() {
      const { resolve, valid } = await import('json-assay')
      return (schema) => {
        const root = resolve(schema, { formats: false })
        return (document) => valid(root, document)
      }
    },
  },
  'assay-validate': {
    label: 'json-assay validate',
    codegen: false,
    ours: true,
    load: () => loadValidate(false),
  },
  'assay-errors': {
    label: 'json-assay raw errors',
    codegen: false,
    ours: true,
    load: () => loadValidate(true),
  },
  standalone: {
    label: 'json-assay standalone',
    codegen: false,
    ours: true,
    async load() {
      const { bundleStandalone } = await import('./standalone.js')
      return async (schema) => {
        const code = await bundleStandalone(schema, { formats: false, minify: false })
        const { default: model } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
        return model.is
      }
    },
  },
  ajv: { label: 'Ajv', codegen: true, load: () => loadAjv({}) },
  'ajv-errors': { label: 'Ajv allErrors', codegen: true, load: () => loadAjv({ allErrors: true }) },
  ata: { label: 'ata', codegen: true, load: loadAta },
  'ata-blocked': { label: 'ata, no codegen', codegen: false, load: loadAta },
  schemasafe: {
    label: 'schemasafe',
    codegen: true,
    async load() {
      const { validator } = await import('@exodus/schemasafe')
      const options = { mode: 'spec', isJSON: true, unmodifiedPrototypes: true, formatAssertion: false }
      // Its types ask for parsed JSON, which is what it is given.
      return (schema) => validator(schema, options) as Check
    },
  },
  cfworker: {
    label: 'cfworker',
    codegen: false,
    async load() {
      const { Validator, format } = await import('@cfworker/json-schema')
      // It has no option to turn formats off.
      for (const name of Object.keys(format)) delete format[name]
      return (schema) => {
        const validator = new Validator(schema, isDraft7(schema) ? '7' : '2020-12')
        return (document) => validator.validate(document).valid
      }
    },
  },
  walk: { label: 'bare walk', codegen: false, load: async () => () => walk },
} satisfies Record<string, Contender>

export type ContenderName = keyof typeof table

/** Every validator that a section may measure, each in its fastest configuration that leaves the data alone. */
export const contenders: Record<ContenderName, Contender> = table

async function loadValidate(rawErrors: boolean): Promise<Prepare> {
  const { resolve, validate } = await import('json-assay')
  const raw = { errorFormatter: false } as const
  return (schema) => {
    const root = resolve(schema, { formats: false })
    if (!rawErrors) return (document) => validate(root, document).valid
    return (document) => {
      const result = validate(root, document, raw)
      return result.valid || result.errors.length === 0
    }
  }
}

/** Ajv's compiler for a set's draft. */
export async function loadAjv(extra: AjvOptions): Promise<(schema: SchemaObject) => ValidateFunction> {
  const [{ Ajv }, { Ajv2020 }] = await Promise.all([import('ajv'), import('ajv/dist/2020.js')])
  const options: AjvOptions = { strict: false, validateFormats: false, logger: false, ...extra }
  // Some real schemas have a pattern that compiles only without the `u` flag.
  const regExp = Object.assign(lenientRegExp, { code: 'lenientRegExp' })
  return (schema) => new (isDraft7(schema) ? Ajv : Ajv2020)({ ...options, code: { regExp } }).compile(schema)
}

function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}

async function loadAta(): Promise<Prepare> {
  process.env.ATA_NO_NATIVE = '1'
  const { Validator } = await import('ata-validator')
  return (schema) => {
    const validator = new Validator(schema, { assertFormat: false, useDefaults: false })
    return (document) => validator.isValidObject(document)
  }
}

function isDraft7(schema: SchemaObject): boolean {
  return String(schema.$schema).includes('draft-07')
}

/** Visits every value and checks nothing. */
function walk(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!walk(value[index])) return false
  } else {
    for (const key in value) if (!walk((value as SchemaObject)[key])) return false
  }
  return true
}
