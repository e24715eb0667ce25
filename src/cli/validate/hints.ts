import type { RawError } from '../../core/errors/raw.js'
import { parsePointer } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { FALSE_SPACE, nameOfInvisible } from '../../node/parse/causes.js'
import { type ParsedDocument, type SpanTree, trailOf } from '../../node/parse/document.js'
import type { Finding } from '../report/finding.js'

/** A document that has failed. */
interface FailedDocument {
  readonly document: ParsedDocument
  readonly spans: SpanTree
  readonly errors: readonly RawError[]
  readonly skipTagged: boolean
}

/** A value that has an error, as it stands in its file. */
interface FailedValue extends Pick<FailedDocument, 'document' | 'skipTagged'> {
  /** The raw errors of this value, those in the branches of unions too. */
  readonly errors: readonly RawError[]
  readonly finding: Finding
  /** The values from the root to this one. */
  readonly trail: readonly SpanTree[]
  /** Whether no hint may quote it. */
  readonly isSecret: boolean
  /** The start of its text. Empty for a secret. */
  readonly written: string
  readonly value: unknown
}

/** Ways in which a file may not have been read as its author meant. Each gives a sentence if it applies. */
const HINTS: Readonly<Record<string, (failed: FailedValue) => string | false | undefined>> = {
  wholeDocument: ({ document, trail }) => trail.length === 1 && document.hint,

  tag({ trail, finding, skipTagged, isSecret }) {
    if (skipTagged) return false
    const tagged = trail.filter(({ tag }) => tag !== undefined).at(-1)
    // The tag of a value has no part in the refusal of its key.
    if (!tagged || (tagged === trail.at(-1) && ABOUT_UNKNOWN_KEYS.includes(finding.code))) return false
    // A password that starts with `!` is read as a tag.
    const subject = isSecret ? 'A tag' : `The tag ${tagged.tag}`
    return `${subject} was ignored. To leave tagged values unjudged, give --skip-tagged.`
  },

  leadingZero({ written, value }) {
    if (typeof value !== 'number' || !/^[-+]?0\d+$/.test(written)) return false
    if (value !== Number(written)) return `YAML 1.1 reads ${written} as octal. If it is text, quote it.`
    const octal = /^0[0-7]{2,}$/.test(written) ? `For octal, write 0o${written.slice(1)}. ` : ''
    return `YAML 1.2 reads ${written} as the decimal number ${value}. ${octal}If it is text, quote it.`
  },

  unquotedText({ written, value, errors }) {
    const isBareWord = /^[\w.+-][\w.+:-]*$/.test(written)
    if (!isBareWord || !['number', 'bigint', 'boolean'].includes(typeof value)) return false
    const isListed = errors.some((error) => listedBy(error).includes(written))
    // Nobody needs to be told that 80 is a number, but 1.2 is often meant as a version.
    const isSurprising = written !== String(value) || written.includes('.')
    if (!isListed && !(isSurprising && errors.some(wantsString))) return false
    return `If it is meant as text, quote it: "${written}".`
  },

  notFinite: ({ written, value }) =>
    typeof value === 'number' &&
    !Number.isFinite(value) &&
    (written === '' || written === String(value)
      ? `JSON has no ${value}.`
      : `${written} is read as ${value}, which JSON does not have.`),

  falseSpace({ finding: { code, path = '' }, value }) {
    const keys = code === 'required' && isObject(value) ? Object.keys(value) : []
    const text = typeof value === 'string' && ABOUT_SPELLING.includes(code) ? value : ''
    const space = FALSE_SPACE.exec([path.slice(path.lastIndexOf('/')), text, ...keys].join(''))?.[0]
    return space && `The text here has ${nameOfInvisible(space)}.`
  },

  accents({ value, errors }) {
    if (typeof value !== 'string') return false
    const text = value.normalize()
    const looksAlike = (listed: unknown) =>
      typeof listed === 'string' && listed !== value && listed.normalize() === text
    if (!errors.flatMap(listedBy).some(looksAlike)) return false
    return 'The text differs only in how its accents are encoded: as part of a letter (NFC), or after it (NFD).'
  },

  template: ({ value, finding }) =>
    typeof value === 'string' &&
    ABOUT_SPELLING.includes(finding.code) &&
    /(?<!\$)\{\{.*\}\}|^\$\{\w.*\}$|<%=.*%>/.test(value.slice(0, SHOWN)) &&
    'This looks like an unrendered template.',
}

/** The keywords that a string fails by what it says, and not by its length. */
const ABOUT_SPELLING = ['type', 'enum', 'const', 'format', 'pattern', 'anyOf', 'oneOf']

const ABOUT_UNKNOWN_KEYS = ['additionalProperties', 'unevaluatedProperties']

/** How much of a long value is looked at. */
const SHOWN = 200

/** The values that an error of `enum` or `const` asks for. */
function listedBy(error: RawError): readonly unknown[] {
  if (error.keyword === 'const') return [error.params.expected]
  return error.keyword === 'enum' ? error.params.allowed : []
}

function wantsString(error: RawError): boolean {
  if (error.keyword === 'type') return error.params.expected.includes('string')
  const listed = listedBy(error)
  return listed.length > 0 && listed.every((value) => value === null || typeof value === 'string')
}

/** Adds to each error what the text says about its cause, which the validator cannot see. */
export function withHints(
  findings: readonly Finding[],
  { document, spans, errors, skipTagged }: FailedDocument,
): Finding[] {
  const errorsAt = byInstanceLocation(errors)
  return findings.map((finding) => {
    if (finding.path === undefined) return finding
    const pointer = finding.path.slice(1)
    const trail = trailOf(spans, pointer)
    const { start, end } = (trail.at(-1) ?? spans).span
    const own = errorsAt.get(pointer) ?? []
    const isSecret = own.some(({ secret }) => secret)
    const failed = {
      document,
      skipTagged,
      finding,
      trail,
      errors: own,
      isSecret,
      written: isSecret ? '' : document.source.text.slice(start, Math.min(end, start + SHOWN)),
      value: parsePointer(pointer).reduce((parent, key) => Reflect.get(Object(parent), key), document.value),
    }
    const hint = Object.values(HINTS)
      .map((see) => see(failed))
      .find(Boolean)
    return hint ? { ...finding, message: `${finding.message} ${hint}` } : finding
  })
}

function byInstanceLocation(
  errors: readonly RawError[],
  found = new Map<string, RawError[]>(),
): Map<string, RawError[]> {
  for (const error of errors) {
    const others = found.get(error.instanceLocation)
    if (others) others.push(error)
    else found.set(error.instanceLocation, [error])
    if (error.keyword === 'anyOf' || error.keyword === 'oneOf')
      for (const branch of error.branches) byInstanceLocation(branch, found)
  }
  return found
}
