import { Type } from '../../../core/json/types.js'
import type { KeywordStep, TypedStep } from './subschema.js'

/** The keywords for some types, in the order in which they are applied. Those that it does not name come last. */
interface KeywordGroup {
  readonly types: number
  readonly keywords: readonly string[]
}

/**
 * The order in which Ajv applies keywords, which decides both the first error and what has been changed by then. Three
 * names stand for work that has no keyword: the two kinds of defaults, and the removal under `removeAdditional: 'all'`.
 */
const GROUPS: readonly KeywordGroup[] = [
  { types: Type.any, keywords: ['$ref', 'const', 'enum', 'not', 'anyOf', 'oneOf', 'allOf', 'if'] },
  {
    types: Type.number,
    keywords: ['maximum', 'minimum', 'exclusiveMaximum', 'exclusiveMinimum', 'multipleOf', 'format'],
  },
  { types: Type.string, keywords: ['maxLength', 'minLength', 'pattern', 'format'] },
  {
    types: Type.array,
    keywords: ['itemDefaults', 'maxItems', 'minItems', 'additionalItems', 'items', 'contains', 'uniqueItems'],
  },
  {
    types: Type.object,
    keywords: [
      'propertyDefaults',
      'maxProperties',
      'minProperties',
      'required',
      'propertyNames',
      'additionalProperties',
      'dependencies',
      'dependentSchemas',
      'undeclaredProperties',
      'properties',
      'patternProperties',
      'discriminator',
    ],
  },
  // Only an application's keywords are for these.
  { types: Type.boolean | Type.null, keywords: [] },
]

/** The keywords that Ajv reads only after all those that apply to any type. */
export const TYPED_KEYWORDS: readonly string[] = GROUPS.slice(1).flatMap(({ keywords }) => keywords)

/** A keyword's step, and where an application has asked for it to run. */
export interface OrderedStep extends Required<KeywordStep> {
  /** The keyword of its group that it runs before. */
  readonly before?: string | undefined
  /** Whether it runs after all the groups. */
  readonly isLast?: boolean | undefined
}

/** The steps of one subschema, in a list for each group and one for those that run last. */
export function inGroups(steps: readonly OrderedStep[]): TypedStep[][] {
  const groups = GROUPS.map((group) =>
    steps
      .filter((step) => belongsTo(group, step))
      .sort((a, b) => rankIn(group, a) - rankIn(group, b))
      .map(({ types, step }) => ({ types: types & group.types, step })),
  )
  const last = steps.filter(({ isLast }) => isLast).map(({ types, step }) => ({ types, step }))
  return [...groups, last]
}

/** The index of the group for exactly these types, if a subschema has one of its keywords, and else of the first. */
export function groupOfType(types: number, has: (keyword: string) => boolean): number {
  const index = GROUPS.findIndex((group) => group.types === types && group.keywords.some(has))
  return Math.max(index, 0)
}

function belongsTo(group: KeywordGroup, { types, isLast }: OrderedStep): boolean {
  if (isLast) return false
  if (group.types === Type.any || types === Type.any) return group.types === types
  return (group.types & types) !== 0
}

function rankIn({ keywords }: KeywordGroup, { keyword, before }: OrderedStep): number {
  if (before !== undefined && keywords.includes(before)) return keywords.indexOf(before) - 0.5
  return keywords.includes(keyword) ? keywords.indexOf(keyword) : keywords.length
}
