export { type Contract, type ContractOptions, contract } from '../adapters/http/contract.js'
export { ContractError } from '../adapters/http/fetch.js'
export type { PlainRequest, PlainResponse } from '../adapters/http/incoming.js'
export type { MiddlewareOptions } from '../adapters/http/middleware.js'
export { problem } from '../adapters/http/problem.js'
export type {
  ContractFailure,
  ContractFault,
  ContractResult,
  ContractSuccess,
  RequestValue,
  ResponseValue,
  StatusRange,
  WithDefaults,
  WithFiles,
} from '../adapters/http/results.js'
