export { type LoadDocumentOptions, loadDocument, loadDocuments } from './documents.js'
export { LoadError, type LoadErrorCode } from './load-error.js'
export type { Decoder, LoadSchemaOptions } from './options.js'
export { loadSchema } from './schemas/load-schema.js'
