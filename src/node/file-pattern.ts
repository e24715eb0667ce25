import picomatch from 'picomatch'

/** A glob becomes a regular expression, whose `.` matches a line break in a name only with this flag. */
export const GLOB_OPTIONS = { flags: 's' }

/** A glob as catalogs and ignore files write it: it matches at any depth, unless it starts with `/` or `./`. */
export class FilePattern {
  private readonly glob: string
  /** What every match ends in. A catalog has thousands of patterns, and this spares compiling most of them. */
  private readonly ending: string
  private matcher: ((path: string) => boolean) | undefined

  constructor(written: string) {
    this.glob = written.replace(/^(?:\.?\/|(\*\*\/)*)/, (lead) => (/^\.?\/$/.test(lead) ? '' : '**/'))
    this.ending = this.glob.split(/[*?\]})/\\+]/).at(-1) ?? ''
  }

  /** @param path A relative path, with `/` between its names. */
  matches(path: string): boolean {
    if (!path.endsWith(this.ending)) return false
    this.matcher ??= picomatch(this.glob, { ...GLOB_OPTIONS, dot: true })
    return this.matcher(path)
  }

  /** Positive if this pattern says more about a path than another: in more characters, or else with fewer wildcards. */
  compare(other: FilePattern): number {
    const [own, others] = [weigh(this.glob), weigh(other.glob)]
    return own.literals - others.literals || others.wildcards - own.wildcards
  }
}

function weigh(glob: string): { literals: number; wildcards: number } {
  const plain = glob
    .replace(/\{([^,}]*)[^}]*\}|@\(([^|)]*)[^)]*\)/g, '$1$2')
    .replace(/[!?*+]\([^)]*\)/g, '*')
    .replace(/\[[^\]]*\]/g, '?')
  const wildcards = plain.match(/\*\*\/|\*+|\?/g) ?? []
  return { literals: plain.length - wildcards.join('').length, wildcards: wildcards.length }
}
