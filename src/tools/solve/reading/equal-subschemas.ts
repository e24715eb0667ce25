// Equal parts of two schemas cancel because they become the same formula. This finds the equal parts.
import type { SchemaNode } from '../../../core/graph/node.js'
import { type AnyRule, rulesOf } from '../../../core/shape/rules.js'

/** A difference that lies more steps than this from a subschema is not traced back to it, and nothing is merged. */
const MAX_ROUNDS = 100

/** What a rule or a subschema says itself, and the subschemas that it leaves the rest to. */
export type Outline = readonly [text: string, parts: readonly SchemaNode[]]

/** Subschemas that have the same rules, all the way down. */
export interface EqualGroup {
  readonly id: number
  /** The first that was met. */
  readonly node: SchemaNode
}

/** Sorts subschemas into groups of equal ones. Titles, descriptions and the spelling of references play no part. */
export class EqualSubschemas {
  private readonly groups = new Map<SchemaNode, EqualGroup>()
  private readonly byKey = new Map<string, EqualGroup>()

  constructor(private readonly outlineOfRule: (rule: AnyRule) => Outline) {}

  groupOf(node: SchemaNode): EqualGroup {
    const target = behindReferences(node)
    if (!this.groups.has(target)) this.learn([target])
    return this.groups.get(target) ?? this.newGroup(target)
  }

  /** Sorts all that some subschemas lead to. Recursive ones are seen to be alike only if they are learned together. */
  learn(roots: readonly SchemaNode[]): void {
    const entered = new Map<SchemaNode, Outline>()
    const recursive = new Map<SchemaNode, Outline>()
    // A chain of references can be longer than the call stack is deep.
    const pending = roots.map((root) => ({ node: behindReferences(root), isEntered: false })).reverse()
    for (let top = pending.pop(); top; top = pending.pop()) {
      const { node, isEntered } = top
      const outline = entered.get(node)
      if (outline && isEntered) {
        const [text, parts] = outline
        const ids = parts.map((part) => this.groups.get(part)?.id)
        if (ids.includes(undefined)) recursive.set(node, outline)
        else this.assign(node, `${ids} ${text}`)
      } else if (!outline && !this.groups.has(node)) {
        const fresh = this.outlineOf(node)
        entered.set(node, fresh)
        pending.push({ node, isEntered: true })
        for (const part of fresh[1]) pending.push({ node: part, isEntered: false })
      }
    }
    this.learnRecursive(new Map([...entered].filter(([node]) => recursive.has(node))))
  }

  /** Takes all to be alike, and splits the groups whose members differ, until none do. */
  private learnRecursive(outlines: ReadonlyMap<SchemaNode, Outline>): void {
    const batch = this.groups.size
    let partition = grouped(outlines, (_, [text]) => text)
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { of, count } = partition
      const labelOf = (node: SchemaNode): number | string => of.get(node) ?? `#${this.groups.get(node)?.id}`
      partition = grouped(outlines, (node, [, parts]) => `${of.get(node)} ${parts.map(labelOf)}`)
      if (partition.count > count) continue
      for (const [node, group] of of) this.assign(node, `recursive ${batch} ${group}`)
      return
    }
    for (const node of outlines.keys()) this.newGroup(node)
  }

  private outlineOf(node: SchemaNode): Outline {
    let text = ''
    const parts: SchemaNode[] = []
    for (const rule of rulesOf(node)) {
      const [own, subschemas] = this.outlineOfRule(rule)
      text += `${rule.kind} ${subschemas.length} ${own}\n`
      for (const subschema of subschemas) parts.push(behindReferences(subschema))
    }
    return [text, parts]
  }

  private assign(node: SchemaNode, key: string): void {
    const group = this.byKey.get(key)
    if (group) this.groups.set(node, group)
    else this.byKey.set(key, this.newGroup(node))
  }

  private newGroup(node: SchemaNode): EqualGroup {
    const group = { id: this.groups.size, node }
    this.groups.set(node, group)
    return group
  }
}

/** The subschema that a bare reference stands for. */
export function behindReferences(node: SchemaNode): SchemaNode {
  let target = node
  for (
    let [rule] = rulesOf(target);
    rule?.kind === 'ref' && target.rules.length === 1;
    [rule] = rulesOf(target)
  )
    target = rule.target
  return target
}

/** Gives the subschemas that have the same key the same number. */
function grouped(
  outlines: ReadonlyMap<SchemaNode, Outline>,
  keyOf: (node: SchemaNode, outline: Outline) => string,
): { of: Map<SchemaNode, number>; count: number } {
  const numbers = new Map<string, number>()
  const of = new Map<SchemaNode, number>()
  for (const [node, outline] of outlines) {
    const key = keyOf(node, outline)
    const number = numbers.get(key) ?? numbers.size
    numbers.set(key, number)
    of.set(node, number)
  }
  return { of, count: numbers.size }
}
