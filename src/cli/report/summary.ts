import type { Finding } from './finding.js'

/** A schema bounds the kinds of its own faults, but nothing bounds the wordings of the others. */
const MAX_KINDS = 1000

/** Counts findings by kind, and keeps only the first of each, so that memory does not grow with the input. */
export class Summary {
  private readonly kinds = new Map<string, { readonly first: Finding; count: number }>()

  add(finding: Finding): void {
    const own = kindOf(finding)
    const kind = this.kinds.has(own) || this.kinds.size < MAX_KINDS ? own : `other ${finding.severity}`
    const known = this.kinds.get(kind)
    if (known) known.count++
    else {
      const message = kind === own ? finding.message : `Further kinds of fault, the first: ${finding.message}`
      const position = finding.position && { ...finding.position, lineText: '' }
      // A string that was cut from a file's text keeps all of that text alive. Its copy does not.
      this.kinds.set(structuredClone(kind), {
        first: structuredClone({ ...finding, message, position }),
        count: 1,
      })
    }
  }

  /** The first finding of each kind with its count, the most frequent first. */
  faults(): Finding[] {
    return [...this.kinds.values()]
      .sort((a, b) => b.count - a.count)
      .map(({ first, count }) => ({ ...first, count }))
  }
}

/** Faults are of one kind if one keyword finds them in one property, or else if they differ only in names and numbers. */
function kindOf({ severity, code, schemaLocation, property = '', message }: Finding): string {
  const cause =
    schemaLocation === undefined ? message.replace(/"[^"]*"|\d+/g, '') : `${schemaLocation} ${property}`
  return `${severity} ${code} ${cause}`
}
