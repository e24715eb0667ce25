import type { FormatTest } from '../core/formats/checker.js'
import type { LoadSchemaOptions } from '../node/options.js'
import { SchemaLoader } from '../node/schemas/loader.js'
import { lazySafeRegex } from './regex.js'

/** A loader with the IDN formats built in. Their tables are slow to load, so they wait for a schema that names one. */
export function idnLoader(options: LoadSchemaOptions): SchemaLoader {
  const standardFormats: Record<string, FormatTest> = {}
  return new SchemaLoader({ ...options, regex: lazySafeRegex, standardFormats }, async (schema) => {
    if (options.formats !== false && namesIdnFormat(schema)) {
      Object.assign(standardFormats, (await import('../core/formats/idn.js')).idnFormats)
    }
    return schema
  })
}

function namesIdnFormat(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const format = 'format' in value && value.format
  return (
    format === 'hostname' ||
    format === 'idn-hostname' ||
    format === 'idn-email' ||
    Object.values(value).some(namesIdnFormat)
  )
}
