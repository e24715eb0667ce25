import { worded } from '../../core/errors/default-formatter.js'
import { dropPlainEchoes } from '../../core/errors/echoes.js'
import type { FormattedError } from '../../core/errors/formatter.js'
import { plainMessages, type Wording } from '../../core/errors/messages.js'
import type { Branch, Problem, UnionProblem } from '../../core/errors/problem.js'
import type { RawError } from '../../core/errors/raw.js'
import { type Judgements, selectWith } from '../../core/errors/select-problems.js'
import {
  type BranchRule,
  chooseBy,
  cutShort,
  ofRightType,
  onlyBranchBesideNull,
  wasReached,
} from '../../core/errors/unions/choose-branch.js'
import { nearest } from '../../core/errors/unions/distance.js'
import { merged } from '../../core/errors/unions/merge.js'
import { fewestWrongTags, tagOfNone } from '../../core/errors/unions/tags.js'
import { wordingWith } from '../../core/errors/wording.js'

/** Those of the rules for choosing a branch that need nothing but the branches' own errors. */
const BRANCH_RULES = /* @__PURE__ */ Object.values<BranchRule>({
  'reached by the walk': { conclude: cutShort, narrow: (branches) => branches.filter(wasReached) },
  'only branch beside null': { conclude: onlyBranchBesideNull },
  'all want another value': {
    conclude: (branches, union) => merged(branches, union, union.instanceLocation),
  },
  'takes the type': { narrow: ofRightType },
  'fewest wrong tags': { conclude: tagOfNone, narrow: fewestWrongTags },
  'nearest to the data': { narrow: nearest },
})

function chooseBranch(union: UnionProblem, found: Problem[][]): Problem[] {
  const branches = found.map((problems, index): Branch => ({ index, gist: {}, problems }))
  return chooseBy(BRANCH_RULES, branches, union)
}

const JUDGEMENTS: Judgements = { chooseBranch, dropEchoes: dropPlainEchoes, whyMatched: (problem) => problem }

let english: Wording | undefined

/** The default formatter, for errors that have no context. */
export function messagesFor(errors: RawError[], locate?: (problem: Problem) => string): FormattedError[] {
  english ??= wordingWith(plainMessages)
  return worded(selectWith(JUDGEMENTS, errors), english, locate).map(({ path, message }) => ({
    path,
    message,
  }))
}
