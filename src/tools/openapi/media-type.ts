/** A media type or a range of them, such as `text/*`. All but the values of its parameters is in lower case. */
export interface MediaType {
  /** The type and the subtype: `application/json`. */
  readonly essence: string
  readonly parameters: ReadonlyMap<string, string>
}

/** How the content of a media type becomes a value. */
export type Syntax = 'json' | 'json-lines' | 'form' | 'multipart' | 'events' | 'text' | 'binary'

/** The first that fits counts. */
const SYNTAXES: readonly (readonly [Syntax, RegExp])[] = [
  ['json', /[/+]json$/],
  ['json-lines', /[/+]json-seq$|\/(?:x-)?(?:jsonl|jsonlines|ndjson)$/],
  ['form', /^application\/x-www-form-urlencoded$/],
  ['multipart', /^multipart\/form-data$/],
  ['events', /^text\/event-stream$/],
  ['text', /^text\/|[/+](?:xml|yaml)$/],
]

const PARAMETER = /;\s*([^\s;=]+)=(?:"([^"]*)"|([^\s;]*))/g

export function parseMediaType(text: string): MediaType {
  const end = text.indexOf(';')
  const parameters = new Map<string, string>()
  if (end >= 0) {
    for (const [, name = '', quoted, bare = ''] of text.matchAll(PARAMETER))
      parameters.set(name.toLowerCase(), quoted ?? bare)
  }
  return { essence: (end < 0 ? text : text.slice(0, end)).trim().toLowerCase(), parameters }
}

export function syntaxOf({ essence }: MediaType): Syntax {
  return SYNTAXES.find(([, pattern]) => pattern.test(essence))?.[0] ?? 'binary'
}

/** Of the things that are declared for media types and ranges, the most specific one that covers a media type. */
export function mostSpecific<T extends { readonly type: MediaType }>(
  declared: readonly T[],
  sent: MediaType,
): T | undefined {
  let best: T | undefined
  let bestRank = Number.NEGATIVE_INFINITY
  for (const candidate of declared) {
    const rank = rankOf(candidate.type, sent)
    if (rank > bestRank) [best, bestRank] = [candidate, rank]
  }
  return best
}

/** More than any number of parameters can add to a rank, or take from it. */
const STEP = 100

/** How closely a range fits a media type, or `-Infinity` if it does not cover it. */
function rankOf(range: MediaType, sent: MediaType): number {
  let rank = essenceRank(range.essence, sent.essence) * STEP
  for (const [name, value] of range.parameters) {
    const given = sent.parameters.get(name)
    if (given?.toLowerCase() === value.toLowerCase()) rank++
    // A parameter that is left out is forgiven, and so is another way to write the same text.
    else if (given === undefined || name === 'charset' || name === 'boundary') rank--
    else return Number.NEGATIVE_INFINITY
  }
  return rank
}

function essenceRank(range: string, sent: string): number {
  if (range === sent) return 4
  const [type, subtype = ''] = range.split('/')
  const coversType = type === '*' || sent.startsWith(`${type}/`)
  // A subtype of `*+json` stands for all that have the suffix.
  if (!coversType || !subtype.startsWith('*') || !sent.endsWith(subtype.slice(1)))
    return Number.NEGATIVE_INFINITY
  return (type === '*' ? 0 : 1) + (subtype === '*' ? 0 : 2)
}
