import { LoadError } from '../load-error.js'
import { ContentType, essenceOf } from './content-type.js'

/** A syntax that nothing here reads. Nearly any text is also a YAML string, which most schemas would let pass. */
interface ForeignSyntax {
  readonly name: string
  /** Its file endings, which also end the content types that servers give it. */
  readonly endings?: readonly string[]
  /** Knows it by the start of a text that would otherwise be read as YAML. */
  readonly looksLike?: (text: string) => boolean
}

const startsWith = (pattern: RegExp) => (text: string) => pattern.test(text)

/** The first that fits names the syntax. */
const FOREIGN_SYNTAXES: readonly ForeignSyntax[] = [
  { name: 'a spreadsheet', endings: ['xlsx', 'xlsm', 'xls', 'ods'] },
  { name: 'a ZIP archive', endings: ['zip'], looksLike: (text) => text.startsWith('PK\x03\x04') },
  { name: 'an archive', endings: ['tar', 'tgz', '7z', 'bz2', 'xz', 'zst'] },
  { name: 'PDF', endings: ['pdf'], looksLike: startsWith(/^%PDF-/) },
  { name: 'Parquet', endings: ['parquet'] },
  { name: 'Avro', endings: ['avro'] },
  { name: 'BSON', endings: ['bson'] },
  { name: 'CBOR', endings: ['cbor'] },
  { name: 'MessagePack', endings: ['msgpack'] },
  { name: 'binary data', looksLike: (text) => text.includes('\0') },
  { name: 'HTML', endings: ['html', 'htm'], looksLike: startsWith(/^\s*<(?:!doctype html|html)\b/i) },
  { name: 'XML', endings: ['xml', 'xsd', 'svg', 'plist'], looksLike: startsWith(/^\s*<[!?a-z]/i) },
  { name: 'TSV', endings: ['tsv', 'tab-separated-values'], looksLike: (text) => isTable(text, '\t') },
  {
    name: 'CSV',
    endings: ['csv', 'psv'],
    looksLike: (text) => [',', ';', '|'].some((delimiter) => isTable(text, delimiter)),
  },
  { name: 'INI', endings: ['ini'] },
  { name: 'a dotenv file', endings: ['env'] },
  { name: 'a Java properties file', endings: ['properties'] },
  { name: 'HCL', endings: ['hcl', 'tf', 'tfvars'] },
  { name: 'HOCON', endings: ['hocon'] },
  { name: 'Jsonnet', endings: ['jsonnet', 'libsonnet'] },
  { name: 'CUE', endings: ['cue'] },
  { name: 'KDL', endings: ['kdl'] },
  { name: 'EDN', endings: ['edn'] },
  { name: 'JavaScript', endings: ['js', 'cjs', 'mjs', 'jsx'] },
  { name: 'TypeScript', endings: ['ts', 'cts', 'mts', 'tsx'] },
  { name: 'Python', endings: ['py'] },
  { name: 'a shell script', endings: ['sh', 'bash', 'zsh', 'ps1', 'bat'] },
  { name: 'CSS', endings: ['css', 'scss', 'less'] },
  { name: 'SQL', endings: ['sql'] },
  { name: 'GraphQL', endings: ['graphql', 'gql'] },
  { name: 'Protocol Buffers', endings: ['proto', 'textproto', 'pbtxt'] },
  { name: 'source code', endings: ['c', 'cpp', 'cs', 'go', 'java', 'kt', 'lua', 'php', 'rb', 'rs', 'swift'] },
  { name: 'plain text', looksLike: isPlainText },
]

/** A file in a syntax that nothing here reads. */
export class ForeignSyntaxError extends LoadError {}

/** What is known of a file besides its text. */
interface Labels {
  readonly name: string
  readonly path: string
  readonly servedAs?: string | undefined
  readonly isSchema?: boolean
}

/**
 * The refusal of a file whose syntax nothing has declared, if it is in one that is not read.
 *
 * @param head The start of its text.
 * @param guess The content type that it would be read as.
 */
export function foreignSyntaxOf(file: Labels, head: string, guess: string): ForeignSyntaxError | undefined {
  // JSON goes by many endings, `.js` among them.
  if (/^\s*(?:\{\s*["}]|\[\s*[[\]{"\d-])/.test(head)) return undefined
  const ending = /\.(\w+)(?:\.gz)?$/.exec(file.path.toLowerCase())?.[1]
  const subtype = essenceOf(file.servedAs ?? '').replace(/^.*[/+]/, '')
  // Some servers call everything HTML, so a download that is HTML has been refused by its text.
  const labels = subtype === 'html' ? [ending] : [ending, subtype]
  const syntax =
    FOREIGN_SYNTAXES.find(({ endings }) => endings?.some((each) => labels.includes(each))) ??
    FOREIGN_SYNTAXES.find(({ looksLike }) => guess === ContentType.yaml && looksLike?.(head))
  if (!syntax) return undefined
  const option = file.isSchema ? 'extensions (--extension END=TYPE)' : 'contentType (--content-type TYPE)'
  const reason = `This looks like ${syntax.name}, which is not read. Convert it to JSON, JSON Lines, YAML or TOML. If it is one of those already, say which with ${option}.`
  return new ForeignSyntaxError('content-type', file.name, reason)
}

/** How a line starts that makes YAML anything but an unquoted scalar, quotes aside: an indicator, or a key. */
const YAML_STRUCTURE = /^(?:[-?](?:\s|$)|---|[%|>!&*[{])|:(?:\s|$)/

/** Where a delimiter parts no cells. */
const QUOTED_OR_COMMENT = /"[^"]*"|^'.*'$|\s#.*/g

/** The first lines that are neither blank nor comments. */
function firstLines(text: string, count: number): string[] {
  const lines: string[] = []
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    if (!/^\s*(?:#|$)/.test(line) && lines.push(line) === count) break
  }
  return lines
}

/** Whether a text starts with two rows of the same number of cells, or is one such row. */
function isTable(text: string, delimiter: string): boolean {
  const [header = '', row = header] = firstLines(text, 2)
  const cellsIn = (line: string) => line.replace(QUOTED_OR_COMMENT, '').split(delimiter).length
  return !YAML_STRUCTURE.test(header.trim()) && cellsIn(header) > 1 && cellsIn(header) === cellsIn(row)
}

/** Whether YAML would read a text as one unquoted string of several words. One word may well be a value. */
function isPlainText(text: string): boolean {
  const [first = '', second] = firstLines(text, 2).map((line) => line.trim())
  if (/^["']/.test(first) || YAML_STRUCTURE.test(first)) return false
  const goesOn = second !== undefined && !/^(?:---|\.\.\.)(?:\s|$)/.test(second)
  return goesOn || /^\S+\s+[^#\s]/.test(first)
}
