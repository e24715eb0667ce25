import type { SchemaNode } from '../../core/graph/node.js'
import { isFalse } from '../../core/keywords/false.js'
import { PropertiesRule } from '../../core/keywords/properties.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import type { TypeOf } from './arrays.js'
import { commentOf } from './comments.js'
import type { Composition } from './composition.js'
import {
  arrayOf,
  atom,
  type IndexSignature,
  intersection,
  mapOf,
  NEVER,
  OBJECT,
  type ObjectType,
  type TypeExpression,
  type TypeMember,
  UNDEFINED,
  UNKNOWN,
  union,
} from './expression.js'

/** What TypeScript finds on every object, so that `{}` is not assignable to `{ valueOf?: number }`. */
const INHERITED =
  /^(?:constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(?:Locale)?String|valueOf)$/

/** Any value but `undefined`. */
const DEFINED = union([atom('{}'), atom('null')])

/** A pattern that is only a prefix, which may be empty. */
const PREFIX_PATTERN = /^(?:\^([\w-]*)(?:\.\*)?|(?:\.\*)?\$?)$/

/**
 * The object that merged schemas describe, or `undefined` if they say nothing of properties.
 *
 * @param loose Schemas whose demands the type leaves out. Their properties are still allowed in a literal.
 * @param isAlone Whether no other type describes the same object.
 * @param kindOf Gives a type that says only which kinds of value pass.
 */
export function objectType(
  all: Composition,
  loose: readonly SchemaNode[],
  isAlone: boolean,
  typeOf: TypeOf,
  kindOf: (shape: Shape) => TypeExpression,
): ObjectType | undefined {
  const { declared, required } = all.own.object
  const rules = all.own.rules('properties')
  const { indexes, isClosed } = otherKeys(all, typeOf)
  const ofAnyKey = indexes.find(({ prefix }) => prefix === '')?.type

  // `unknown` takes in `undefined`, and so would not make another type's optional property a required one.
  const present = (key: string, type: TypeExpression): TypeExpression => {
    if (type !== UNKNOWN || isAlone) return type
    const kind = kindOf(shapeOf(...all.bases.flatMap((base) => base.property(key).schemas)))
    return kind === UNKNOWN ? DEFINED : kind
  }
  const members = [...declared].map((key) => {
    const nodes = rules.flatMap(({ properties }) => properties.get(key) ?? [])
    const type = typeOf(nodes)
    return member(key, required.has(key) ? present(key, type) : type, !required.has(key), commentOf(nodes))
  })
  for (const key of required)
    if (!declared.has(key)) members.push(member(key, present(key, abridged(ofAnyKey ?? UNKNOWN)), false))
  const isOpen = !ofAnyKey && !isClosed
  if (isOpen && isAlone && declared.size === 0) {
    // With nothing declared, it is the other keys that the object is for.
    if (members.length + indexes.length === 0) return undefined
    indexes.push({ prefix: '', type: UNKNOWN })
  } else if (isOpen) {
    for (const [key, node] of propertiesIn(loose))
      if (!declared.has(key) && !required.has(key))
        members.push(member(key, UNKNOWN, true, commentOf([node])))
  }
  if (members.length + indexes.length === 0) return isClosed ? mapOf(NEVER) : undefined
  const widened = indexes.map((index) => admitting(index, members, indexes))
  return { kind: 'object', members, indexes: widened, source: all }
}

export function member(key: string, type: TypeExpression, isOptional: boolean, comment?: string): TypeMember {
  const inherited = isOptional && INHERITED.test(key)
  return { key, type: inherited ? union([type, { kind: 'inherited', key }]) : type, isOptional, comment }
}

/** What merged schemas allow under the keys that none of them declares. */
function otherKeys(all: Composition, typeOf: TypeOf): { indexes: IndexSignature[]; isClosed: boolean } {
  const rules = all.own.rules('properties')
  const [unevaluated, ...others] = all.own.rules('unevaluatedProperties')
  const isLeftOver = all.isSelfContained && others.length === 0
  const bounding = rules.filter(({ additional }) => additional)
  const bound = bounding.find(({ additional }) => additional?.rules.length) ?? bounding[0]
  const additional = bound?.additional ?? (isLeftOver ? unevaluated?.node : undefined)
  const patterns = (bound ? [bound] : rules)
    .flatMap((rule) => rule.patterns)
    .map(({ source, node }) => {
      const match = PREFIX_PATTERN.exec(source)
      return { prefix: match ? (match[1] ?? '') : undefined, node }
    })

  const isClosed = additional !== undefined && isFalse(additional)
  const catchAll = patterns.filter(({ prefix }) => prefix === '').map(({ node }) => node)
  if (catchAll.length > 0) return { indexes: [{ prefix: '', type: typeOf(catchAll) }], isClosed }
  if ((isClosed || !additional) && patterns.every(({ prefix }) => prefix)) {
    const byPrefix = new Map(patterns.map(({ prefix = '', node }) => [prefix, node]))
    const indexes = [...byPrefix].map(([prefix, node]) => ({ prefix, type: typeOf([node]) }))
    // An `unevaluatedProperties` that cannot be followed may still let other keys in.
    const hasMore = !additional && unevaluated && !isFalse(unevaluated.node)
    return { indexes: hasMore ? [...indexes, { prefix: '', type: UNKNOWN }] : indexes, isClosed }
  }
  const types = additional
    ? [additional, ...patterns.map(({ node }) => node)].map((node) => typeOf([node]))
    : [UNKNOWN]
  return { indexes: [{ prefix: '', type: union(types) }], isClosed }
}

/** TypeScript holds the members and the narrower signatures to an index signature too, so it must admit them. */
function admitting(
  index: IndexSignature,
  members: readonly TypeMember[],
  indexes: readonly IndexSignature[],
): IndexSignature {
  const covered = members.filter(({ key }) => key.startsWith(index.prefix))
  const narrower = indexes.filter((other) => other !== index && other.prefix.startsWith(index.prefix))
  const types = [...covered, ...narrower].map(({ type }) => abridged(type))
  if (covered.some(({ isOptional }) => isOptional)) types.push(UNDEFINED)
  return { prefix: index.prefix, type: union([index.type, ...types]) }
}

/** A short type that takes in another. Full copies of nested objects would double the text at every level. */
function abridged(type: TypeExpression): TypeExpression {
  switch (type.kind) {
    case 'object':
      return OBJECT
    case 'array':
      return arrayOf(type.prefix.length === 0 ? abridged(type.rest) : UNKNOWN)
    case 'union':
      return union(type.parts.map(abridged))
    case 'intersection':
      return intersection(type.parts.map(abridged))
    default:
      return type
  }
}

/** The properties that some schemas declare, or that any schema applied along with them does. */
function propertiesIn(starts: readonly SchemaNode[]): Map<string, SchemaNode> {
  const properties = new Map<string, SchemaNode>()
  const nodes = new Set(starts)
  for (const node of nodes) {
    for (const [key, property] of node.rule(PropertiesRule)?.properties ?? [])
      if (!properties.has(key)) properties.set(key, property)
    for (const rule of node.rules)
      if (rule.kind !== 'not') for (const next of rule.inPlace?.() ?? []) nodes.add(next)
  }
  return properties
}
