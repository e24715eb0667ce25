import { createRequire } from 'node:module'
import { dirname, resolve as resolvePath } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Options as AjvOptions, ValidateFunction } from 'ajv'
import type * as Assay from 'json-assay'
import { builtInFormats } from '../../src/core/formats/built-in.js'
import type { SchemaObject } from './sets.js'

/** Whether a document is valid. */
export type Check = (document: unknown) => boolean

/** Does all that a validator does with a schema before it sees data. */
export type Prepare = (schema: SchemaObject) => Check | Promise<Check>

export interface Contender {
  label: string
  /** Whether its process may generate code. */
  codegen: boolean
  /** Whether it is this project's, and so must accept every schema and get every verdict right. */
  ours?: boolean
  /** Imports the validator, in the process that measures it. Formats are off unless they are asked for. */
  load(formats?: boolean): Promise<Prepare>
}

/** One way to call json-assay. */
function assay(label: string, use: (library: typeof Assay, root: Assay.Root) => Check): Contender {
  const load = async (formats = false) => prepareWith(await import('json-assay'), formats, use)
  return { label, codegen: false, ours: true, load }
}

function prepareWith(library: typeof Assay, formats: boolean, use: Parameters<typeof assay>[1]): Prepare {
  return (schema) => use(library, library.resolve(schema, { formats }))
}

function verdict({ valid }: typeof Assay, root: Assay.Root): Check {
  return (document) => valid(root, document)
}

const RAW = { errorFormatter: false } as const

const table = {
  assay: assay('json-assay', verdict),
  'assay-validate': assay(
    'json-assay validate',
    ({ validate }, root) =>
      (document) =>
        validate(root, document).valid,
  ),
  'assay-errors': assay('json-assay raw errors', ({ validate }, root) => (document) => {
    const result = validate(root, document, RAW)
    return result.valid || result.errors.length === 0
  }),
  'assay-messages': assay('json-assay messages', ({ validate }, root) => (document) => {
    const result = validate(root, document)
    return result.valid || !result.errors[0]?.message
  }),
  'assay-cast': assay(
    'json-assay cast',
    ({ cast }, root) =>
      (document) =>
        cast(root, document).valid,
  ),
  'assay-format': {
    label: 'json-assay',
    codegen: false,
    ours: true,
    load: async () => bareFormat(builtInFormats),
  },
  baseline: {
    label: 'baseline',
    codegen: false,
    async load(formats = false) {
      const entry = pathToFileURL(resolvePath(process.env.ASSAY_BASELINE ?? '', 'dist/index.js'))
      return prepareWith(await import(entry.href), formats, verdict)
    },
  },
  standalone: {
    label: 'json-assay standalone',
    codegen: false,
    ours: true,
    async load(formats = false) {
      const { bundleStandalone } = await import('./standalone.js')
      return async (schema) => {
        const code = await bundleStandalone(schema, { formats, minify: false })
        const { default: model } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
        return model.is
      }
    },
  },
  ajv: { label: 'Ajv', codegen: true, load: (formats = false) => loadAjv({ validateFormats: formats }) },
  'ajv-errors': { label: 'Ajv allErrors', codegen: true, load: () => loadAjv({ allErrors: true }) },
  'ajv-cast': {
    label: 'Ajv on a copy',
    codegen: true,
    async load() {
      const compile = await loadAjv({ coerceTypes: true, useDefaults: true })
      return (schema) => {
        const check = compile(schema)
        return (document) => check({ ...(document as object) })
      }
    },
  },
  ata: { label: 'ata', codegen: true, load: loadAta },
  'ata-blocked': { label: 'ata, no codegen', codegen: false, load: loadAta },
  'ata-format': {
    label: 'ata',
    codegen: true,
    async load() {
      const require = createRequire(import.meta.url)
      // The package does not export this file.
      return bareFormat(require(`${dirname(require.resolve('ata-validator'))}/lib/formats.js`).formatChecks())
    },
  },
  typebox: {
    label: 'TypeBox',
    codegen: true,
    async load(formats = false) {
      const { Compile } = await loadTypeBox(formats)
      return (schema) => {
        const validator = Compile(schema)
        return (document) => validator.Check(document)
      }
    },
  },
  'typebox-interpreted': {
    label: 'TypeBox, interpreted',
    codegen: false,
    async load(formats = false) {
      const { Check } = await loadTypeBox(formats)
      return (schema) => (document) => Check(schema, document)
    },
  },
  schemasafe: {
    label: 'schemasafe',
    codegen: true,
    async load(formats = false) {
      const { validator } = await import('@exodus/schemasafe')
      const options = { mode: 'spec', isJSON: true, unmodifiedPrototypes: true, formatAssertion: formats }
      // Its types ask for parsed JSON, which is what it is given.
      return (schema) => validator(schema, options) as Check
    },
  },
  cfworker: {
    label: 'cfworker',
    codegen: false,
    async load(formats = false) {
      const { Validator, format } = await import('@cfworker/json-schema')
      // It has no option to turn formats off.
      if (!formats) for (const name of Object.keys(format)) delete format[name]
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

/** A format's own function, with no validator around it. The documents are strings. */
function bareFormat(tests: Readonly<Record<string, (text: string) => boolean>>): Prepare {
  return ({ format }) => tests[String(format)] as Check
}

/** Ajv's compiler for a set's draft. */
export async function loadAjv(extra: AjvOptions): Promise<(schema: SchemaObject) => ValidateFunction> {
  const [{ Ajv }, { Ajv2020 }] = await Promise.all([import('ajv'), import('ajv/dist/2020.js')])
  const options: AjvOptions = { strict: false, validateFormats: false, logger: false, ...extra }
  // Some real schemas have a pattern that compiles only without the `u` flag.
  const regExp = Object.assign(lenientRegExp, { code: 'lenientRegExp' })
  const addFormats = options.validateFormats ? (await import('ajv-formats')).default.default : undefined
  return (schema) => {
    const ajv = new (isDraft7(schema) ? Ajv : Ajv2020)({ ...options, code: { regExp } })
    addFormats?.(ajv)
    return ajv.compile(schema)
  }
}

function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}

async function loadAta(formats = false): Promise<Prepare> {
  process.env.ATA_NO_NATIVE = '1'
  const { Validator } = await import('ata-validator')
  return (schema) => {
    const validator = new Validator(schema, { assertFormat: formats, useDefaults: false })
    return (document) => validator.isValidObject(document)
  }
}

/** The little that is used of TypeBox. Its own types would infer a static type from every schema. */
interface TypeBox {
  Compile(schema: object): { Check: Check }
  Check(schema: object, document: unknown): boolean
}

async function loadTypeBox(formats: boolean): Promise<TypeBox> {
  const load = (entry: string) => import(`typebox/${entry}`)
  // It has no option to turn formats off.
  if (!formats) (await load('format')).Clear()
  return load('schema')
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
