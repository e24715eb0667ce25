import type { LoadError } from '../load-error.js'
import type { SourceText, Span } from './source-text.js'

/** The path or URL that a comment names as the schema of its file, or what is wrong with that comment. */
export type SchemaDirective = string | LoadError

/** How the comments of one syntax name a schema. Each pattern is tried on a whole comment. */
interface DirectiveSyntax {
  /** Its group is the path or URL. */
  readonly wellFormed: RegExp
  /** What can only be meant as a directive. Taken as a plain comment, it would leave its file unchecked. */
  readonly attempts: readonly RegExp[]
  readonly example: string
}

/** A path or URL, perhaps in quotes. */
const LOCATION = String.raw`["']?([^\s=:"']\S*?)["']?(?!\S)`

/** The starts of the two syntaxes' directives, however they are misspelt. Either may turn up in the wrong syntax. */
const YAML_ATTEMPT = /^#[ \t]*yaml[-_ ]language[-_ ]server[ \t:=]*(?:\$|schema)/i
const TOML_ATTEMPT = /^#[ \t]*:[ \t]*\$?schema(?![\w-])/i

export const YAML_DIRECTIVE: DirectiveSyntax = {
  wellFormed: new RegExp(
    String.raw`^#[ \t]*(?:yaml-language-server[ \t]*:[ \t]*)?\$schema[=:][ \t]*${LOCATION}`,
  ),
  attempts: [YAML_ATTEMPT, TOML_ATTEMPT, /^#[ \t]*\$schema[ \t]*[=:]/i],
  example: '# yaml-language-server: $schema=PATH',
}

export const TOML_DIRECTIVE: DirectiveSyntax = {
  wellFormed: new RegExp(String.raw`^#:schema\s+${LOCATION}`),
  attempts: [TOML_ATTEMPT, YAML_ATTEMPT],
  example: '#:schema PATH',
}

/** The first directive among some comments that is well-formed, or else the fault of the first that is not. */
export function directiveAmong(
  comments: Iterable<Span>,
  source: SourceText,
  { wellFormed, attempts, example }: DirectiveSyntax,
): SchemaDirective | undefined {
  let malformed: Span | undefined
  for (const span of comments) {
    const comment = source.text.slice(span.start, span.end)
    const location = wellFormed.exec(comment)?.[1]
    if (location) return location
    if (attempts.some((attempt) => attempt.test(comment))) malformed ??= span
  }
  const reason = `This schema directive is malformed. Write it as "${example}", with a path or a URL.`
  return malformed && source.fault(reason, malformed.start, malformed.end)
}
