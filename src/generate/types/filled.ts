// The types of the results of `cast`, in which a property whose default is filled in is not optional.
import type { Declaration } from '../plan/declaration.js'
import { DefaultFinder } from './defaults.js'
import { intersection, type ObjectType, type TypeExpression } from './expression.js'

/** What a declared type becomes once its defaults are filled in. */
export interface FilledType {
  readonly declaration: Declaration
  readonly type: TypeExpression
}

/**
 * The filled type of each declaration that has a default, at any depth.
 *
 * @param names Every name that is taken.
 */
export function filledTypes(
  types: ReadonlyMap<Declaration, TypeExpression>,
  names: Iterable<string>,
): Map<Declaration, FilledType> {
  const finder = new DefaultFinder()
  const taken = new Set(names)
  const twins = new Map<Declaration, Declaration>()
  const affected = withDefaults(types, finder)
  for (const declaration of types.keys()) {
    if (!affected.has(declaration)) continue
    let name = `${declaration.name}Filled`
    while (taken.has(name)) name += 'In'
    taken.add(name)
    twins.set(declaration, { name, node: declaration.node, isModel: false })
  }

  const filler = new Filler(finder, (named) => twins.get(named))
  const filled = new Map<Declaration, FilledType>()
  for (const [original, type] of types) {
    const declaration = twins.get(original)
    if (declaration) filled.set(original, { declaration, type: shortened(filler.fill(type), original, type) })
  }
  return filled
}

/** The declarations that spell out a default, and those that name one of them. */
function withDefaults(
  types: ReadonlyMap<Declaration, TypeExpression>,
  finder: DefaultFinder,
): Set<Declaration> {
  const users = new Map([...types.keys()].map((declaration) => [declaration, new Set<Declaration>()]))
  const affected = new Set<Declaration>()
  for (const [declaration, type] of types) {
    const noteUse = (named: Declaration): undefined => {
      users.get(named)?.add(declaration)
    }
    if (new Filler(finder, noteUse).fill(type) !== type) affected.add(declaration)
  }
  for (const declaration of affected) for (const user of users.get(declaration) ?? []) affected.add(user)
  return affected
}

/** Rewrites types. One that has nothing to fill in is returned itself. */
class Filler {
  constructor(
    private readonly finder: DefaultFinder,
    private readonly twinOf: (named: Declaration) => Declaration | undefined,
  ) {}

  fill(type: TypeExpression): TypeExpression {
    switch (type.kind) {
      case 'name': {
        const declaration = this.twinOf(type.declaration)
        return declaration ? { ...type, declaration } : type
      }
      case 'array': {
        const [prefix, rest] = [type.prefix.map((item) => this.fill(item)), this.fill(type.rest)]
        return isSame(prefix, type.prefix) && rest === type.rest ? type : { ...type, prefix, rest }
      }
      case 'object':
        return this.object(type)
      case 'union':
      case 'intersection': {
        const keepsNames =
          type.kind === 'intersection' && type.parts.some((part) => this.refusesADefault(part))
        const parts = type.parts.map((part) => (keepsNames && part.kind === 'name' ? part : this.fill(part)))
        return isSame(parts, type.parts) ? type : { ...type, parts }
      }
      default:
        return type
    }
  }

  private object(object: ObjectType): ObjectType {
    const passes = object.source && this.finder.defaultsOf(object.source)
    const members = object.members.map((member) => {
      const type = this.fill(member.type)
      const isOptional = member.isOptional && !passes?.get(member.key)
      return type === member.type && isOptional === member.isOptional
        ? member
        : { ...member, type, isOptional }
    })
    const indexes = object.indexes.map((index) => {
      const type = this.fill(index.type)
      return type === index.type ? index : { ...index, type }
    })
    const isUnchanged = isSame(members, object.members) && isSame(indexes, object.indexes)
    return isUnchanged ? object : { ...object, members, indexes }
  }

  /** A child may rule out its parent's default, and the parent's filled type would then promise too much. */
  private refusesADefault(type: TypeExpression): boolean {
    if (type.kind !== 'object' || !type.source) return false
    return [...this.finder.defaultsOf(type.source).values()].includes(false)
  }
}

/** An object as its original with some members replaced, so that the others are not written twice. */
function shortened(
  filled: TypeExpression,
  declaration: Declaration,
  original: TypeExpression,
): TypeExpression {
  // `Omit` loses the members of a type that has an index signature.
  if (filled.kind !== 'object' || original.kind !== 'object' || filled.indexes.length > 0) return filled
  const members = filled.members.filter((member, index) => member !== original.members[index])
  if (members.length * 2 > filled.members.length) return filled
  const keys = members.map(({ key }) => key)
  return intersection([
    { kind: 'omit', declaration, keys },
    { ...filled, members },
  ])
}

function isSame<T>(list: readonly T[], other: readonly T[]): boolean {
  return list.every((item, index) => item === other[index])
}
