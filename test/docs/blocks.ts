/** A fenced block of a Markdown page. */
export interface Block {
  language: string
  /** The other words of the info string, such as `fragment`. */
  flags: string[]
  /** The name after `file=` in the info string. */
  file: string | undefined
  text: string
  /** The page's line on which the text starts, from 1. */
  line: number
}

const FENCED = /^( *)(`{3,}|~{3,})(.*)\n([\s\S]*?)^ *\2[`~]* *$/gm

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(FENCED)].map((match) => {
    const [, indent, , info, text] = match
    const [language, ...flags] = info.trim().split(/\s+/)
    return {
      language,
      flags,
      file: flags.find((flag) => flag.startsWith('file='))?.slice('file='.length),
      text: text.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, match.index).split('\n').length + 1,
    }
  })
}

/** The commands of a `console` block, each with the output shown after it. */
export function commandsOf({ text, line }: Block): { command: string; output: string }[] {
  const [before, ...entries] = text.split(/^\$ /m)
  if (before.trim()) throw new Error(`Line ${line}: a console block must start with "$ ".`)
  return entries.map((entry) => {
    const end = entry.search(/(?<!\\)\n/)
    return { command: entry.slice(0, end), output: entry.slice(end + 1) }
  })
}
