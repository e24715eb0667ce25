import type { Dialect, Draft, Vocabulary } from '../graph/dialect.js'
import {
  keywords4,
  keywords6,
  keywords7,
  keywordsOpenApi,
  vocabularies2019,
  vocabularies2020,
} from './vocabularies.js'

/** The keywords of several vocabularies together. */
export function keywordsOf(...vocabularies: Vocabulary[]): Dialect['keywords'] {
  return new Map(vocabularies.flatMap((vocabulary) => Object.entries(vocabulary)))
}

function classic(draft: Draft, uri: string, idKeyword: Dialect['idKeyword'], keywords: Vocabulary): Dialect {
  return {
    draft,
    uri,
    keywords: keywordsOf(keywords),
    idKeyword,
    refHidesSiblings: true,
    assertsFormats: true,
  }
}

function modern(draft: Draft, vocabularies: Readonly<Record<string, Vocabulary>>): Dialect {
  const home = `https://json-schema.org/draft/${draft}`
  return {
    draft,
    uri: `${home}/schema`,
    keywords: keywordsOf(...Object.values(vocabularies)),
    vocabularies: new Map(
      Object.entries(vocabularies).map(([name, keywords]) => [`${home}/vocab/${name}`, keywords]),
    ),
    idKeyword: '$id',
    refHidesSiblings: false,
    assertsFormats: false,
  }
}

export const DRAFTS: Readonly<Record<Draft, Dialect>> = {
  '4': classic('4', 'http://json-schema.org/draft-04/schema#', 'id', keywords4),
  '6': classic('6', 'http://json-schema.org/draft-06/schema#', '$id', keywords6),
  '7': classic('7', 'http://json-schema.org/draft-07/schema#', '$id', keywords7),
  '2019-09': modern('2019-09', vocabularies2019),
  '2020-12': modern('2020-12', vocabularies2020),
  'openapi-3.0': classic(
    'openapi-3.0',
    'https://spec.openapis.org/oas/3.0/schema',
    undefined,
    keywordsOpenApi,
  ),
}

/** How a schema that declares nothing is read: as the latest draft, with its formats checked. */
export const UNDECLARED: Dialect = { ...DRAFTS['2020-12'], assertsFormats: true }

/** Swagger 2.0 has OpenAPI 3.0's schemas, and by custom writes `nullable` as an extension. */
export const SWAGGER: Dialect = {
  ...DRAFTS['openapi-3.0'],
  keywords: keywordsOf(keywordsOpenApi, { 'x-nullable': null }),
}

/** The standard's URIs are written with either scheme, and with or without an empty fragment. */
export function looseUri(uri: string): string {
  return uri.replace(/^https?:|#$/g, '')
}

/** The built-in dialect that a `$schema` names, if it names one. */
export function standardDialect(uri: string): Dialect | undefined {
  const loose = looseUri(uri)
  // OpenAPI 3.1 and later add only annotations to 2020-12.
  if (/^\/\/spec\.openapis\.org\/oas\/3\.[1-9]\/dialect\//.test(loose)) return DRAFTS['2020-12']
  return Object.values(DRAFTS).find((dialect) => looseUri(dialect.uri) === loose)
}
