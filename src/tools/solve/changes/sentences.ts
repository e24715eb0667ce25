// Every sentence about a change to a schema.
import { bound, describeSchema, regex, values } from '../../../core/errors/describe.js'
import { quote } from '../../../core/errors/quote.js'
import { wordingOf } from '../../../core/errors/wording.js'
import { Type } from '../../../core/json/types.js'
import { gistOf } from '../../../core/shape/gist.js'
import type { AnyRule } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'

/** One difference, in the words for a new schema that is the stricter of the two, and for one that is the laxer. */
export interface Sentence {
  readonly narrowed: string
  readonly widened: string
}

/** @param predicate Follows "must", as in "be a string". */
export function demands(subject: string, predicate: string): Sentence {
  return { narrowed: `${subject} must now ${predicate}.`, widened: `${subject} need no longer ${predicate}.` }
}

export function forbids(subject: string, predicate: string): Sentence {
  return { narrowed: `${subject} can no longer ${predicate}.`, widened: `${subject} may now ${predicate}.` }
}

export function refuses(what: string): Sentence {
  return { narrowed: `${what} is no longer allowed.`, widened: `${what} is now allowed.` }
}

export function requires(what: string, when = ''): Sentence {
  return { narrowed: `${what} is now required${when}.`, widened: `${what} is no longer required${when}.` }
}

/** A property that only one of the schemas declares, on an object that the other leaves open. */
export function declares(name: string, shape: Shape): Sentence {
  return {
    narrowed: `${quote(name)} is new, and must be ${described(shape)}. It could be anything before.`,
    widened: `${quote(name)} is no longer declared, so it may be anything.`,
  }
}

export const REFUSES_OTHER_PROPERTIES: Sentence = {
  narrowed: 'Further properties are no longer allowed.',
  widened: 'Further properties are now allowed.',
}

/** For a change that cannot be put down to one keyword. */
export function differs(subject: string): Sentence {
  return { narrowed: `${subject} is held to stricter rules.`, widened: `${subject} is held to looser rules.` }
}

export function described(shape: Shape): string {
  return describeSchema(gistOf(shape), wordingOf())
}

export function listed(allowed: readonly unknown[]): string {
  const wording = wordingOf()
  return wording.listChoices(values(allowed, wording))
}

/** A number stands for an integer and a fraction together. */
const TYPE_NAMES: readonly (readonly [number, string])[] = [
  [Type.string, 'a string'],
  [Type.number, 'a number'],
  [Type.integer, 'an integer'],
  [Type.fraction, 'a fraction'],
  [Type.boolean, 'a boolean'],
  [Type.array, 'an array'],
  [Type.object, 'an object'],
  [Type.null, 'null'],
]

export function typesIn(mask: number): string {
  const names: string[] = []
  let left = mask
  for (const [types, name] of TYPE_NAMES) {
    if ((left & types) !== types) continue
    names.push(name)
    left &= ~types
  }
  return wordingOf().listChoices(names)
}

/** What a rule asks for, as a whole. */
export function sentenceFor(rule: AnyRule, subject: string): Sentence {
  switch (rule.kind) {
    case 'false':
      return refuses(subject)
    case 'type':
      return demands(subject, `be ${typesIn(rule.allowed)}`)
    case 'bound':
      return demands(subject, `be ${bound(rule.keyword, rule.limit)}`)
    case 'multipleOf':
      return demands(subject, `be ${bound('multipleOf', rule.divisor)}`)
    case 'length':
    case 'count':
      return demands(subject, `have ${bound(rule.keyword, rule.limit)}`)
    case 'pattern':
      return demands(subject, `match ${regex(rule.source)}`)
    case 'format':
      return demands(subject, `be a valid ${rule.name}`)
    case 'content':
      return demands(subject, `hold ${[rule.mediaType, rule.encoding].filter(Boolean).join(' in ')}`)
    case 'uniqueItems':
      return demands(subject, 'have unique items')
    case 'contains': {
      const { min = 1, max } = rule
      const limits = [min > 0 && bound('minItems', min), max !== undefined && bound('maxItems', max)]
      return demands(
        subject,
        `have ${limits.filter(Boolean).join(' and ')} that ${(max ?? min) === 1 ? 'is' : 'are'} ${described(shapeOf(rule.node))}`,
      )
    }
    case 'unevaluatedItems':
      return shapeOf(rule.node).types === 0
        ? forbids(subject, 'have further items')
        : demands(subject, `have only further items that are ${described(shapeOf(rule.node))}`)
    case 'unevaluatedProperties':
      return shapeOf(rule.node).types === 0
        ? REFUSES_OTHER_PROPERTIES
        : demands(subject, `have only further properties that are ${described(shapeOf(rule.node))}`)
    case 'not':
      return forbids(subject, `be ${described(shapeOf(rule.node))}`)
    case 'custom':
      return demands(subject, `pass ${quote(rule.keyword)}`)
    default:
      return differs(subject)
  }
}

export function overlaps(subject: string): Sentence {
  return {
    narrowed: `${subject} can now match several alternatives, but must match only one.`,
    widened: `${subject} may now be what matched several alternatives before.`,
  }
}
