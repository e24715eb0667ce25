import { bundledMetaSchema } from '../dialects/meta-schemas.js'
import { LimitError } from '../errors/limit-error.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { isObject } from '../json/types.js'
import { type Referrer, Retrieved, type Settings } from './options.js'
import { documentUri } from './uri.js'

/** Thrown to set a piece of work aside until the remote resolver has answered. It never leaves `resolve/`. */
export class Pending {}

/** Runs an action again and again, yielding in between, until it has the documents that it needs. */
export function* whenFetched<T>(action: () => T): Generator<void, T> {
  for (;;) {
    try {
      return action()
    } catch (error) {
      if (!(error instanceof Pending)) throw error
      yield
    }
  }
}

/** What to throw at a reference, given what the resolver threw for its document. */
export function resolverFault(uri: string, failure: unknown, place: SchemaPlace): SchemaError | LimitError {
  // A resolver that reads files knows the place of a syntax error better than the reference does.
  if (failure instanceof SchemaError || failure instanceof LimitError) return failure
  const why = failure instanceof Error ? failure.message : String(failure)
  return new SchemaError('remote', place, `Could not load ${uri}: ${why}`, { cause: failure })
}

type Answer = { readonly value: unknown } | { readonly failure: unknown }

/** Where documents come from: the `schemas` option, the bundled meta-schemas, and the remote resolver. */
export class Sources {
  /** The documents that the remote resolver has yet to be asked for. */
  private readonly wanted = new Map<string, Referrer>()
  private readonly answers = new Map<string, Answer>()
  private known: Map<string, unknown> | undefined = undefined
  private resolver: Settings['remoteResolver']

  constructor(private readonly settings: Settings) {
    this.resolver = settings.remoteResolver
  }

  /** The content of a document, or `undefined` if there is none. Throws `Pending` if it must be asked for. */
  get(uri: string, referrer: Referrer | undefined, place: SchemaPlace): Retrieved | undefined {
    this.known ??= knownDocuments(this.settings.schemas)
    const local = this.known.get(uri) ?? bundledMetaSchema(uri)
    if (local !== undefined) return new Retrieved(local, uri)

    const answer = this.answers.get(uri)
    if (!answer) {
      if (!this.resolver || !referrer) return undefined
      if (!this.wanted.has(uri)) this.wanted.set(uri, referrer)
      throw new Pending()
    }
    if ('failure' in answer) throw resolverFault(uri, answer.failure, place)
    const { value } = answer
    if (value instanceof Retrieved) return new Retrieved(value.schema, documentUri(value.uri))
    return value === undefined || value === null ? undefined : new Retrieved(value, uri)
  }

  /** Asks the resolver for the wanted documents, one after another. */
  fetch(): void {
    for (const [uri, referrer] of this.takeWanted()) {
      try {
        const value = this.resolver?.(uri, referrer)
        if (isObject(value) && typeof value.then === 'function') {
          value.then(undefined, () => {})
          throw new Error('remoteResolver returned a promise. Use resolveAsync() to wait for it.')
        }
        this.answers.set(uri, { value })
      } catch (failure) {
        this.answers.set(uri, { failure })
      }
    }
  }

  /** Asks the resolver for the wanted documents, all at once. */
  async fetchAsync(): Promise<void> {
    const ask = async ([uri, referrer]: [string, Referrer]): Promise<void> => {
      try {
        this.answers.set(uri, { value: await this.resolver?.(uri, referrer) })
      } catch (failure) {
        this.answers.set(uri, { failure })
      }
    }
    await Promise.all(this.takeWanted().map(ask))
  }

  /** Stops asking the resolver, as nothing can wait for its promises once `resolveAsync` has returned. */
  close(): void {
    this.resolver = undefined
  }

  private takeWanted(): [string, Referrer][] {
    const wanted = [...this.wanted]
    this.wanted.clear()
    const { maxDocuments } = this.settings.limits
    if (this.answers.size + wanted.length <= maxDocuments) return wanted
    throw new LimitError(
      'maxDocuments',
      `The schema refers to more than ${maxDocuments} remote documents. Raise limits.maxDocuments to allow it.`,
    )
  }
}

/** The `schemas` option by normalised URI. A schema is known by its id too, unless a key says otherwise. */
function knownDocuments(schemas: Settings['schemas'] = []): Map<string, unknown> {
  const known = new Map<string, unknown>()
  const isList = Array.isArray(schemas)
  for (const [key, schema] of Object.entries(schemas)) {
    const id = isObject(schema) ? (schema.$id ?? schema.id) : undefined
    if (typeof id === 'string') known.set(documentUri(id), schema)
    else if (isList) {
      const reason = `schemas[${key}] is not a plain schema with an $id. Give it one, or pass the schemas as an object keyed by URI.`
      throw new SchemaError('invalid-schema', { document: `schemas[${key}]`, pointer: '' }, reason)
    }
  }
  if (!isList) for (const [uri, schema] of Object.entries(schemas)) known.set(documentUri(uri), schema)
  return known
}
