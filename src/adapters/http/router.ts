import { decodeTolerantly } from '../../tools/openapi/fields/carriers.js'

/** The text of a template's expressions in one path. Expressions with nothing between them share their text. */
export type Captures = readonly (readonly [names: readonly string[], text: string])[]

/** The operation for a method and a path, or else the methods that the path has. */
export type Match<T> = { found: T; captures: Captures } | { found?: undefined; allow: string[] }

/** The templates that begin with the same segments. */
interface PathTree<T> {
  readonly concrete: Map<string, PathTree<T>>
  /** Those with more fixed text come first. */
  readonly templated: { readonly literals: readonly string[]; readonly branch: PathTree<T> }[]
  readonly byMethod: Map<string, { readonly value: T; readonly names: readonly (readonly string[])[] }>
}

const EXPRESSIONS = /(?:\{[^{}]*\})+/g

/** Matches paths to templates, segment by segment. A concrete segment goes before a templated one. */
export class Router<T> {
  private readonly root: PathTree<T> = newBranch()

  /** Of two equal templates with one method, the first counts. */
  add(method: string, template: string, value: T): void {
    let branch = this.root
    for (const segment of template.split('/')) branch = branchFor(segment, branch)
    const names = (template.match(EXPRESSIONS) ?? []).map((run) => run.slice(1, -1).split('}{'))
    if (!branch.byMethod.has(method)) branch.byMethod.set(method, { value, names })
  }

  /** @param path As it was sent, so that an encoded `/` or delimiter stays inside its value. */
  find(method: string, path: string): Match<T> {
    const segments = path.split('/')
    const allowed = new Set<string>()

    function search(branch: PathTree<T>, index: number, texts: readonly string[]): Match<T> | undefined {
      const segment = segments[index]
      if (segment === undefined) {
        // A server answers HEAD as it would GET.
        const entry =
          branch.byMethod.get(method) ?? (method === 'HEAD' ? branch.byMethod.get('GET') : undefined)
        if (entry)
          return { found: entry.value, captures: entry.names.map((names, at) => [names, texts[at] ?? '']) }
        for (const other of branch.byMethod.keys()) allowed.add(other)
        return undefined
      }
      const concrete = branch.concrete.get(decodeTolerantly(segment))
      let match = concrete && search(concrete, index + 1, texts)
      for (const { literals, branch: next } of branch.templated) {
        if (match) break
        const more = textsBetween(literals, segment)
        match = more && search(next, index + 1, [...texts, ...more])
      }
      return match
    }

    return search(this.root, 0, []) ?? { allow: [...allowed] }
  }
}

function newBranch<T>(): PathTree<T> {
  return { concrete: new Map(), templated: [], byMethod: new Map() }
}

function branchFor<T>(segment: string, { concrete, templated }: PathTree<T>): PathTree<T> {
  const pieces = segment.split(EXPRESSIONS)
  if (pieces.length === 1) {
    const key = decodeTolerantly(segment)
    const branch = concrete.get(key) ?? newBranch<T>()
    concrete.set(key, branch)
    return branch
  }
  const literals = pieces.map((piece) => piece.replace(/[^!-~\p{Cs}]+/gu, encodeURIComponent))
  const known = templated.find((other) => other.literals.join('/') === literals.join('/'))
  if (known) return known.branch
  const branch = newBranch<T>()
  templated.push({ literals, branch })
  templated.sort((a, b) => b.literals.join('').length - a.literals.join('').length)
  return branch
}

/**
 * What stands between some literals in a segment, if each gap has something. An earlier gap takes all that it can, so
 * `{name}.{ending}` parts `a.tar.gz` at its last dot. A regular expression could take far longer to fail.
 */
function textsBetween(literals: readonly string[], segment: string): string[] | undefined {
  const [first = ''] = literals
  const last = literals.at(-1) ?? ''
  if (!segment.startsWith(first) || !segment.endsWith(last)) return undefined
  const texts: string[] = []
  let end = segment.length - last.length
  for (const literal of literals.slice(1, -1).reverse()) {
    const at = segment.lastIndexOf(literal, end - literal.length - 1)
    if (at <= first.length) return undefined
    texts.unshift(segment.slice(at + literal.length, end))
    end = at
  }
  return end > first.length ? [segment.slice(first.length, end), ...texts] : undefined
}
