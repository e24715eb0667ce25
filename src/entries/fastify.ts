export { assayValidator } from '../adapters/fastify/assay-validator.js'
export type { AssayValidatorOptions } from '../adapters/fastify/options.js'
export type { AssayTypeProvider } from '../adapters/fastify/type-provider.js'
export type { RouteValidator } from '../adapters/fastify/validator.js'
