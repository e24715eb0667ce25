import { LoadError } from '../load-error.js'
import { countOf, SourceText } from './source-text.js'

/** The data at the top of a Markdown page. */
export interface FrontMatter {
  readonly syntax: 'yaml' | 'toml' | 'json'
  readonly source: SourceText
}

/** Matches a whole line. Only `\n` ends one, where the `m` flag would take U+2028 and U+2029 too. */
function line(content: RegExp): RegExp {
  return new RegExp(String.raw`(?<![^\n])(?:${content.source})[ \t]*(?![^\n])`)
}

/** The kinds of front matter. The data runs from the end of `opening` to `closing`, and takes in the group of that. */
const FENCES = [
  { syntax: 'yaml', opening: /^\s*---[ \t]*(?:ya?ml[ \t]*)?(?:\n|(?=#))/, closing: line(/---|\.\.\./) },
  { syntax: 'toml', opening: /^\s*\+\+\+[ \t]*\n/, closing: line(/\+\+\+/) },
  { syntax: 'toml', opening: /^\s*---[ \t]*toml[ \t]*\n/, closing: line(/---/) },
  { syntax: 'json', opening: /^\s*(?=\{\s*")/, closing: line(/(\}|\{[^\n]*\})/) },
  { syntax: 'json', opening: /^\s*---[ \t]*json[ \t]*\n/, closing: line(/---/) },
] as const

/** The front matter of a page, if it has any. */
export function frontMatterOf(page: SourceText): FrontMatter | undefined {
  for (const { syntax, opening, closing } of FENCES) {
    const lead = opening.exec(page.text)?.[0]
    if (lead === undefined) continue
    const rest = page.text.slice(lead.length)
    const end = closing.exec(rest)
    if (!end) throw page.fault('The front matter that starts here is never closed.', page.text.search(/\S/))
    const text = rest.slice(0, end.index + (end[1]?.length ?? 0))
    return { syntax, source: new SourceText(page.name, text, 1 + countOf(lead, '\n')) }
  }
  // Taken as pages with no front matter, these two kinds of file would pass with their data unseen.
  const language = /^\s*---([a-z]+)[ \t]*\n/.exec(page.text)?.[1]
  if (language) {
    const reason = `The front matter is marked "${language}", and only YAML, TOML and JSON are read.`
    throw new LoadError('content-type', page.name, reason)
  }
  if (/^\s*```(?:jsonc?|json5|ya?ml|toml)\n(?:(?!```)[^\n]*\n)*```\s*$/.test(page.text.slice(0, 2 ** 20))) {
    throw page.fault(
      'The data is inside a Markdown code fence, and only front matter is read. Remove the fence.',
      0,
      3,
    )
  }
  return undefined
}
