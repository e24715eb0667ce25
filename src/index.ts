export type { FormattedError, Formatter } from './errors/formatter.js'
export { LimitError } from './errors/limit-error.js'
export type { RawError } from './errors/raw.js'
export { SchemaError, type SchemaErrorCode } from './errors/schema-error.js'
