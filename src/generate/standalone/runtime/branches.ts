import { ErrorTree } from '../../../core/errors/error-tree.js'
import type { RawError } from '../../../core/errors/raw.js'
import { type UnionFacts, unionParams } from '../../../core/errors/union-params.js'
import { type Errors, fail, type Place } from './place.js'

/** How many errors one branch of a union may hold. */
const MAX_ERRORS = 1000

/** An `anyOf` or `oneOf`, as it applies to one value. */
export interface Union extends UnionFacts {
  /** Whether each branch passes. */
  readonly verdicts: readonly boolean[]
  readonly branches: () => Errors[]
}

function treeOf({ search }: Place): ErrorTree {
  search.tree ??= new ErrorTree(MAX_ERRORS)
  return search.tree
}

/** The errors of a branch, as many as it may hold. */
export function collect(at: Place, errors: Errors): RawError[] {
  const tree = treeOf(at)
  const collected: RawError[] = []
  if (tree.refuses(collected)) return collected
  for (const error of errors) {
    tree.add(collected, error)
    if (tree.refuses(collected)) break
  }
  return collected
}

/** The one error of a union, if it fails. */
export function* unionErrors(at: Place, union: Union): Errors {
  const { keyword, verdicts } = union
  const params = unionParams(union, at.value, verdicts)
  if (!params) return
  let branches: RawError[][] = []
  const done = treeOf(at).enterUnion(`${at.uri}/${keyword}`, at)
  if (done) branches = union.branches().map((errors, index) => (verdicts[index] ? [] : collect(at, errors)))
  else params.repeated = true
  done?.()
  yield Object.assign(fail(at, keyword, params), { branches })
}
