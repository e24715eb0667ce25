import { countOf, SourceText } from './source-text.js'

/** The data at the top of a Markdown page. */
export interface FrontMatter {
  readonly syntax: 'yaml' | 'toml' | 'json'
  readonly source: SourceText
}

/** The kinds of front matter. The data runs from the end of `opening` to the end of the group in `closing`. */
const FENCES = [
  { syntax: 'yaml', opening: /^\s*---[ \t]*(?:ya?ml)?\n/, closing: /^()(?:---|\.\.\.)[ \t]*$/m },
  { syntax: 'toml', opening: /^\s*\+\+\+[ \t]*\n/, closing: /^()\+\+\+[ \t]*$/m },
  { syntax: 'json', opening: /^\s*(?=\{\s*")/, closing: /^(\}|\{.*\})[ \t]*$/m },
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
  // Taken as a page with no front matter, such a file would pass with its data unseen.
  if (/^\s*```(?:jsonc?|json5|ya?ml|toml)\n(?:(?!```).*\n)*```\s*$/.test(page.text.slice(0, 2 ** 20))) {
    throw page.fault(
      'The data is inside a Markdown code fence, and only front matter is read. Remove the fence.',
      0,
      3,
    )
  }
  return undefined
}
