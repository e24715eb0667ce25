import { parsePointer } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { FALSE_SPACE, nameOfInvisible } from '../../node/parse/causes.js'
import { type ParsedDocument, type SpanTree, trailOf } from '../../node/parse/document.js'
import type { Finding } from '../report/finding.js'

/** A value that has an error, as it stands in its file. */
interface FailedValue {
  readonly document: ParsedDocument
  readonly finding: Finding
  /** The values from the root to this one. */
  readonly trail: readonly SpanTree[]
  /** The start of its text. */
  readonly written: string
  readonly value: unknown
}

/** Ways in which a file may not have been read as its author meant. Each gives a sentence if it applies. */
const REMARKS: Readonly<Record<string, (failed: FailedValue) => string | false | undefined>> = {
  wholeDocument: ({ document, trail }) => trail.length === 1 && document.remark,

  tag({ trail, finding }) {
    const own = trail.filter(({ tag }) => tag !== undefined).at(-1)
    if (!own || (own === trail.at(-1) && /^(?:additional|unevaluated)Properties$/.test(finding.code)))
      return false
    return `The tag ${own.tag} was ignored. To leave tagged values unjudged, give --skip-tagged.`
  },

  leadingZero({ written, value }) {
    if (typeof value !== 'number' || !/^[-+]?0\d+$/.test(written)) return false
    if (value !== Number(written)) return `YAML 1.1 reads ${written} as octal. If it is text, quote it.`
    const octal = /^0[0-7]{2,}$/.test(written) ? `For octal, write 0o${written.slice(1)}. ` : ''
    return `YAML 1.2 reads ${written} as the decimal number ${value}. ${octal}If it is text, quote it.`
  },

  notFinite: ({ written, value }) =>
    typeof value === 'number' &&
    !Number.isFinite(value) &&
    (written === String(value)
      ? `JSON has no ${value}.`
      : `${written} is read as ${value}, which JSON does not have.`),

  falseSpace({ finding: { code, path = '' }, value }) {
    const keys = code === 'required' && isObject(value) ? Object.keys(value) : []
    const text = typeof value === 'string' && ABOUT_SPELLING.test(code) ? value : ''
    const space = FALSE_SPACE.exec([path.slice(path.lastIndexOf('/')), text, ...keys].join(''))?.[0]
    return space && `The text here has ${nameOfInvisible(space)}.`
  },

  template: ({ value, finding }) =>
    typeof value === 'string' &&
    ABOUT_SPELLING.test(finding.code) &&
    /(?<!\$)\{\{.*\}\}|^\$\{\w.*\}$|<%=.*%>/.test(value.slice(0, SHOWN)) &&
    'This looks like an unrendered template.',
}

/** The keywords that a string fails by what it says, and not by its length. */
const ABOUT_SPELLING = /^(?:type|enum|const|format|pattern|anyOf|oneOf)$/

/** How much of a long value is looked at. */
const SHOWN = 200

/** Adds to each error what the text says about its cause, which the validator cannot see. */
export async function withRemarks(findings: Finding[], document: ParsedDocument): Promise<Finding[]> {
  const root = await document.spans?.()
  return findings.map((finding) => {
    if (!root || finding.path === undefined) return finding
    const pointer = finding.path.slice(1)
    const trail = trailOf(root, pointer)
    const { start, end } = (trail.at(-1) ?? root).span
    const failed = {
      document,
      finding,
      trail,
      written: document.source.text.slice(start, Math.min(end, start + SHOWN)),
      value: parsePointer(pointer).reduce((parent, key) => Reflect.get(Object(parent), key), document.value),
    }
    const remark = Object.values(REMARKS)
      .map((see) => see(failed))
      .find(Boolean)
    return remark ? { ...finding, message: `${finding.message} ${remark}` } : finding
  })
}
