import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect, Vocabulary } from '../graph/dialect.js'
import { isObject } from '../json/types.js'
import { DRAFTS, keywordsOf } from './drafts.js'

/**
 * The dialect that a user's meta-schema defines.
 *
 * @param base The dialect that the meta-schema itself is written in.
 * @param place The `$schema` that names it.
 */
export function customDialect(uri: string, metaSchema: unknown, base: Dialect, place: SchemaPlace): Dialect {
  const listed = base.vocabularies && isObject(metaSchema) ? metaSchema.$vocabulary : undefined
  if (!isObject(listed)) return { ...base, uri, isCustom: true }

  const names = Object.keys(listed)
  const draft =
    Object.values(DRAFTS).find(({ vocabularies }) => names.some((name) => vocabularies?.has(name))) ?? base
  const chosen: Vocabulary[] = []
  for (const [name, vocabulary] of draft.vocabularies ?? []) {
    if (names.includes(name) || name.endsWith('/core')) chosen.push(vocabulary)
  }
  const unknown = names.find(
    (name) =>
      listed[name] === true &&
      !draft.vocabularies?.has(name) &&
      !name.startsWith('https://spec.openapis.org/'),
  )
  if (unknown !== undefined) {
    const reason = `The meta-schema ${uri} requires the unknown vocabulary ${unknown}. Mark it false under $vocabulary if its keywords may be ignored, or are given in the "keywords" option.`
    throw new SchemaError('unknown-dialect', place, reason)
  }
  const assertsFormats = names.some(
    (name) =>
      name.endsWith('/vocab/format-assertion') || (name.endsWith('/vocab/format') && listed[name] === true),
  )
  return { ...draft, uri, keywords: keywordsOf(...chosen), assertsFormats, isCustom: true }
}

/** The references to the whole documents that a meta-schema extends, by `$ref` or through `allOf`. */
export function extendedBy(metaSchema: unknown): string[] {
  if (!isObject(metaSchema)) return []
  const { $ref, allOf } = metaSchema
  const own = typeof $ref === 'string' && /^[^#]+#?$/.test($ref) ? [$ref.replace('#', '')] : []
  return Array.isArray(allOf) ? [...own, ...allOf.flatMap(extendedBy)] : own
}
