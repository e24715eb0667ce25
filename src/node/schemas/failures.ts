import { SchemaError, type SchemaErrorCode, type SchemaPlace } from '../../core/errors/schema-error.js'
import { LoadError, type LoadErrorCode } from '../load-error.js'
import { maskUrl, withoutSecrets } from '../secrets.js'

const CODES: Readonly<Record<LoadErrorCode, SchemaErrorCode>> = {
  'not-found': 'unresolved-ref',
  read: 'unresolved-ref',
  encoding: 'parse',
  'content-type': 'parse',
  parse: 'parse',
  remote: 'remote',
  cache: 'remote',
}

/** A document that could not be read, as a fault of the schema that needs it. */
export function asSchemaError(cause: LoadError, { document, pointer }: SchemaPlace, hint = ''): SchemaError {
  const place = { document: maskUrl(document), pointer }
  return new SchemaError(CODES[cause.code], place, cause.message + hint, { cause })
}

/** The core calls every failure of a resolver `remote`. The loader knows better what went wrong. */
export function recoded(error: SchemaError): SchemaError {
  const { cause } = error
  if (cause instanceof LoadError) {
    // What follows the loader's own words is what the core knows of the reference.
    const hint = error.reason.split(cause.message)[1] ?? ''
    return asSchemaError(cause, error, withoutSecrets(hint))
  }
  // The core quotes a reference as it is written, with any token in it.
  const reason = withoutSecrets(error.reason)
  return reason === error.reason ? error : new SchemaError(error.code, error, reason, error)
}
