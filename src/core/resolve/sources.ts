import { LimitError } from '../errors/limit-error.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { isObject } from '../json/types.js'
import { knownDocuments, searchForIds } from './known-documents.js'
import { type Referrer, Retrieved, type Settings } from './options.js'
import { documentUri } from './uri.js'
import { uriKey } from './uri-map.js'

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
function resolverFault(uri: string, failure: unknown, place: SchemaPlace): SchemaError | LimitError {
  // A resolver that reads files knows the place of a syntax error better than the reference does.
  if (failure instanceof SchemaError || failure instanceof LimitError) return failure
  const why = failure instanceof Error ? failure.message : String(failure)
  return new SchemaError('remote', place, `Could not load ${uri}: ${why}`, { cause: failure })
}

type Wanted = readonly [key: string, uri: string, referrer: Referrer]

type ResolverAnswer = { readonly value: unknown } | { readonly failure: unknown }

/** Where documents come from: the `schemas` option, the bundled meta-schemas, and the remote resolver. */
export class DocumentSources {
  /** The documents that the remote resolver has yet to be asked for. */
  private readonly wanted = new Map<string, Wanted>()
  readonly answers = new Map<string, ResolverAnswer>()
  private known?: Map<string, Retrieved>
  private search?: (uri: string) => Retrieved[]
  resolver: Settings['remoteResolver']

  constructor(private readonly settings: Settings) {
    this.resolver = settings.remoteResolver
  }

  /** A document that is there without asking. */
  private supplied(uri: string): Retrieved | undefined {
    this.known ??= knownDocuments(this.settings.schemas)
    const known = this.known.get(uriKey(uri))
    const bundled = !known && this.settings.bundled?.(uri)
    return bundled ? new Retrieved(bundled, uri) : known
  }

  /** The documents of `schemas` that may embed a resource, if it is no document itself. */
  mayEmbed(uri: string): Retrieved[] {
    if (this.supplied(uri)) return []
    this.search ??= searchForIds(this.known?.values() ?? [])
    return this.search(uri)
  }

  /** The content of a document, or `undefined` if there is none. Throws `Pending` if it must be asked for. */
  get(uri: string, referrer: Referrer | undefined, place: SchemaPlace): Retrieved | undefined {
    const supplied = this.supplied(uri)
    if (supplied) return supplied

    const key = this.keyOf(uri, referrer)
    const answer = this.answers.get(key)
    if (!answer) {
      if (!this.resolver || !referrer) return undefined
      if (!this.wanted.has(key)) this.wanted.set(key, [key, uri, referrer])
      throw new Pending()
    }
    if ('failure' in answer) throw resolverFault(uri, answer.failure, place)
    const { value } = answer
    if (value instanceof Retrieved) return new Retrieved(value.schema, documentUri(value.uri))
    return value === undefined || value === null ? undefined : new Retrieved(value, uri)
  }

  /** Asks the resolver for the wanted documents, one after another. */
  fetch(): void {
    for (const [key, uri, referrer] of this.takeWanted()) {
      try {
        const value = this.resolver?.(uri, referrer)
        if (isObject(value) && typeof value.then === 'function') {
          value.then(undefined, () => {})
          throw new Error('remoteResolver returned a promise. Use resolveAsync() to wait for it.')
        }
        this.answers.set(key, { value })
      } catch (failure) {
        this.answers.set(key, { failure })
      }
    }
  }

  /** The resolver is asked once for each key. */
  protected keyOf(uri: string, _referrer: Referrer | undefined): string {
    return uriKey(uri)
  }

  takeWanted(): Wanted[] {
    const wanted = [...this.wanted.values()]
    this.wanted.clear()
    const { maxDocuments } = this.settings.limits
    if (this.answers.size + wanted.length <= maxDocuments) return wanted
    throw tooManyDocuments(maxDocuments)
  }
}

/** Runs work that links, with a resolver that may return promises. It is asked for the wanted documents all at once. */
export async function fetchingAsync<T>(sources: DocumentSources, work: Generator<void, T>): Promise<T> {
  const ask = async ([key, uri, referrer]: Wanted): Promise<void> => {
    try {
      sources.answers.set(key, { value: await sources.resolver?.(uri, referrer) })
    } catch (failure) {
      sources.answers.set(key, { failure })
    }
  }
  let step = work.next()
  for (; !step.done; step = work.next()) await Promise.all(sources.takeWanted().map(ask))
  return step.value
}

export function tooManyDocuments(limit: number): LimitError {
  return new LimitError(
    'maxDocuments',
    `The schema refers to more than ${limit} remote documents. Raise limits.maxDocuments to allow it.`,
  )
}
