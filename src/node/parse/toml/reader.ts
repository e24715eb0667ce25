import { parse, TomlError } from 'smol-toml'
import { numberOf, overflows } from '../../../core/json/numerals.js'
import { syntaxFault } from '../causes.js'
import { directiveAmong, type SchemaDirective, TOML_DIRECTIVE } from '../directive.js'
import { lazily, type ParsedDocument, type ParseSettings, type SpanTree } from '../document.js'
import { numberOverflow, tooDeep } from '../faults.js'
import type { SourceText, Span } from '../source-text.js'
import { tomlSpans } from './spans.js'
import { stringsAndComments } from './strings.js'

/** Reads TOML. Dates and times become strings in RFC 3339 form, which is what schemas describe them as. */
export function parseToml(source: SourceText, { maxDepth }: ParseSettings): ParsedDocument[] {
  const { text } = source
  try {
    const parsed = parse(withoutLeapSeconds(text), { integersAsBigInt: 'asNeeded', maxDepth })
    const value = new TomlReader(source, maxDepth).read(parsed)
    return [{ source, value, schemaComment: directiveIn(source), spans: lazily(() => tomlSpans(text)) }]
  } catch (error) {
    if (error instanceof RangeError)
      throw source.pastLimit('maxDepth', 'Values nest too deep for the TOML parser', 0)
    if (!(error instanceof TomlError)) throw error
    const offset = source.offset(error.line, error.column)
    const reason = /^(?:Invalid TOML document: )?(.*)/.exec(error.message)?.[1] ?? ''
    throw reason.includes('excessively nested')
      ? tooDeep(source, offset, maxDepth)
      : syntaxFault(source, 'TOML', reason, offset)
  }
}

/** The parser makes a `Date` of each time, and a `Date` has no second 60. */
function withoutLeapSeconds(text: string): string {
  if (!/:\d\d:60/.test(text)) return text
  const mend = (part: string) => part.replace(/(?<=:\d\d:)60/g, '59')
  let mended = ''
  for (const { start, end } of stringsAndComments(text)) {
    mended += mend(text.slice(mended.length, start)) + text.slice(start, end)
  }
  return mended + mend(text.slice(mended.length))
}

function directiveIn(source: SourceText): SchemaDirective | undefined {
  const { text } = source
  return text.includes('schema')
    ? directiveAmong(stringsAndComments(text), source, TOML_DIRECTIVE)
    : undefined
}

const DATE_OR_TIME =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:T(?=\d)|$))?(?:\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/

/** The start of a date, a time, or a float that may be huge. */
const DATE_OR_FLOAT = /\d+[-:]|[-+]?(?:inf|[\d_.]+[eE]|[\d_]{16})/y

/** Makes JSON of the parser's values, in place. A date or a huge float has lost digits there, and is read from the text. */
class TomlReader {
  private readonly path: (string | number)[] = []
  private spans: SpanTree | undefined

  constructor(
    private readonly source: SourceText,
    private readonly maxDepth: number,
  ) {}

  read(value: unknown): unknown {
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return this.float(value)
    if (typeof value !== 'object' || value === null) return value
    if (value instanceof Date) return this.date()
    if (this.path.length >= this.maxDepth) {
      throw tooDeep(this.source, this.span(tomlSpans(this.source.text)).start, this.maxDepth)
    }
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) this.mend(value, index, value[index])
      return value
    }
    for (const key of Object.keys(value)) this.mend(value, key, Reflect.get(value, key))
    // The parser's tables have no prototype.
    return Object.setPrototypeOf(value, Object.prototype)
  }

  private mend(parent: object, step: string | number, member: unknown): void {
    if (typeof member === 'string') return
    this.path.push(step)
    const mended = this.read(member)
    if (mended !== member) Reflect.set(parent, step, mended)
    this.path.pop()
  }

  private float(rounded: number): number | bigint {
    const span = this.span()
    const text = this.source.text.slice(span.start, span.end).replaceAll('_', '')
    const value = text.endsWith('inf') ? rounded : numberOf(text)
    if (overflows(text, value)) throw numberOverflow(this.source, span)
    return value
  }

  private date(): string {
    const { start, end } = this.span()
    // TOML may put a space for the `T`, and leave out the seconds.
    const text = this.source.text
      .slice(start, end)
      .toUpperCase()
      .replace(' ', 'T')
      .replace(/(?<=^|T)\d\d:\d\d(?!:)/, '$&:00')
    const [whole, year, month, day] = DATE_OR_TIME.exec(text) ?? []
    // A `Date` takes the 30th of February for a day in March.
    const exists = !day || day < '29' || new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day)
    if (!whole || !exists) throw syntaxFault(this.source, 'TOML', 'invalid date', start, end)
    return text
  }

  /** Where the value stands that is being read. */
  private span(root = this.datesAndFloats()): Span {
    let node = root
    for (const step of this.path) node = node.child(String(step)) ?? node
    return node.span
  }

  private datesAndFloats(): SpanTree {
    this.spans ??= tomlSpans(this.source.text, DATE_OR_FLOAT)
    return this.spans
  }
}
