/** One thing that is wrong with a request or a response. */
export interface ContractFault {
  readonly in: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'method' | 'status'
  /** `#` and a JSON Pointer: into the body, or to a parameter by its name. */
  readonly path: string
  /** The keyword that failed, such as `required`, or one of `route`, `method`, `status`, `mediaType`, `parse` and `limit`. */
  readonly code: string
  readonly message: string
}

/** What is wrong with a request or a response. */
export interface ContractFailure {
  readonly valid: false
  /** To answer with: 400, 404, 405, 413 or 415 for a request, and 500 for a response. */
  readonly status: number
  readonly errors: ContractFault[]
  /** Whether there were more faults than `limits.maxErrors`. */
  readonly truncated: boolean
  /** Absent if no operation was found. */
  readonly operationId?: string
  /** With 405: the methods that the path has. */
  readonly allow?: readonly string[]
  readonly value?: undefined
}

/** A request or a response that keeps to the document. */
export interface ContractSuccess<Id, Value> {
  readonly valid: true
  /** The operation's own, or else its method and path: `GET /pets/{id}`. */
  readonly operationId: Id
  readonly value: Value
  readonly status?: undefined
  readonly errors?: undefined
}

/** The declared parameters of a request, by their names in the document, and its body. */
export interface RequestValue {
  path: Record<string, unknown>
  query: Record<string, unknown>
  headers: Record<string, unknown>
  cookies: Record<string, unknown>
  body: unknown
}

/** The declared headers of a response, and its body unless that is a download or a stream. */
export interface ResponseValue {
  status: number
  headers: Record<string, unknown>
  body: unknown
}

/** The types of an API's values, by `operationId`. `assay generate --contract` writes them. */
export type OperationTypes<Operations> = { [Id in keyof Operations]: { request: unknown; response: unknown } }

/** What is known of an API's values without generated types. */
export type UntypedOperations = Record<string, { request: RequestValue; response: ResponseValue }>

/** It narrows on `valid`, and then on `operationId`. */
export type ContractResult<
  Operations extends OperationTypes<Operations> = UntypedOperations,
  Direction extends 'request' | 'response' = 'request',
> =
  | { [Id in keyof Operations]: ContractSuccess<Id, Operations[Id][Direction]> }[keyof Operations]
  | ContractFailure

/** For generated code: parameters of which some have a default, and so are always there. */
export type WithDefaults<T, Names extends keyof T> = T & Required<Pick<T, Names>>

/** For generated code: a form of which some fields are files, or else may be. */
export type WithFiles<T, Names extends PropertyKey, Part = File> = {
  [Name in keyof T]: Name extends Names ? AsParts<T[Name], Part> : T[Name]
}

type AsParts<T, Part> = T extends string | Blob
  ? Part
  : T extends readonly unknown[]
    ? Part[]
    : unknown extends T
      ? Part
      : T

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

/** For generated code: the statuses that start with some digits. Unlike `number`, they let a check of `status` narrow. */
export type StatusRange<First extends Digit = 1 | 2 | 3 | 4 | 5> = AsNumber<`${First}${Digit}${Digit}`>

type AsNumber<Text> = Text extends `${infer Value extends number}` ? Value : never
