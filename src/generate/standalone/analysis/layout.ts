import type { SchemaNode } from '../../../core/graph/node.js'
import { reachable } from '../../../core/graph/reach.js'
import type { SchemaDocument, Site } from '../../../core/graph/site.js'
import { parsePointer } from '../../../core/json/pointer.js'
import { RefRule } from '../../../core/keywords/ref.js'
import { rulesOf } from '../../../core/shape/rules.js'
import type { PlannedModule } from '../../backend.js'
import { NameSpace, pascalCase } from '../code/words.js'
import type { Routes } from './routes.js'

/** How many steps from a named subschema show in a name. */
const MOST_WORDS = 3

/** How many characters of one key do. */
const LONGEST_WORD = 40

const WORDS: ReadonlyMap<string, string> = new Map([
  ['items', 'Item'],
  ['prefixItems', 'Item'],
  ['additionalItems', 'Rest'],
  ['additionalProperties', 'Value'],
  ['patternProperties', 'Value'],
  ['propertyNames', 'Key'],
  ['allOf', 'Part'],
  ['anyOf', 'Option'],
  ['oneOf', 'Option'],
])

/** The keywords whose keys are names that an author chose. */
const NAMING = new Set(['properties', '$defs', 'definitions', 'components'])

/** A subschema that code in any file may call: a model, the target of a reference, or one that is remembered. */
export interface Shared {
  /** What the names of its functions end with. No other has the same. */
  readonly stem: string
  /** The module in whose file of checks it is written. */
  readonly module: PlannedModule
}

/** What the functions of subschemas are called, and which files they go in. */
export class Layout {
  readonly shared = new Map<SchemaNode, Shared>()
  readonly stems = new NameSpace()
  private readonly bySite = new Map<Site, string>()

  constructor(modules: readonly PlannedModule[], routes: Routes) {
    const owners = new Map<SchemaDocument, PlannedModule>()
    for (const module of modules) {
      for (const { name, node } of module.models) {
        this.share(node, pascalCase(name), module)
        if (!owners.has(node.site.resource.document)) owners.set(node.site.resource.document, module)
      }
    }
    const callees = new Set([...routes.remembered, ...routes.nodes.flatMap(targetsOf)])
    const seen = new Set<SchemaNode>()
    for (const module of modules) {
      const entries = module.models.map(({ node }) => node)
      for (const node of reachable(entries, (each) => seen.has(each))) {
        seen.add(node)
        // A document with no model goes with the first module that needs it.
        if (callees.has(node))
          this.share(node, this.stemOf(node), owners.get(node.site.resource.document) ?? module)
      }
    }
  }

  /** A name that says where a subschema is: that of the nearest shared one, and the last steps from there. */
  stemOf({ site: start }: SchemaNode): string {
    const words: string[] = []
    let site = start
    for (; site.parent && !this.bySite.has(site); site = site.parent) {
      if (words.length < MOST_WORDS) words.unshift(wordFor(site.step))
      if (/^\/(?:\$defs|definitions|components)\//.test(site.step)) return identifier(words.join(''))
    }
    const base =
      this.bySite.get(site) ??
      pascalCase(/([^/.]*)[^/]*$/.exec(site.document.slice(-LONGEST_WORD))?.[1] ?? '')
    return identifier(base + words.join(''))
  }

  private share(node: SchemaNode, wanted: string, module: PlannedModule): void {
    if (this.shared.has(node)) return
    const stem = this.stems.claim(identifier(wanted))
    this.shared.set(node, { stem, module })
    if (!this.bySite.has(node.site)) this.bySite.set(node.site, stem)
  }
}

/** A name by what a subschema says, for those so plain that many places share their functions. */
export function plainName(node: SchemaNode): string | undefined {
  const [first, second, ...others] = rulesOf(node)
  if (first?.kind === 'false') return 'False'
  if (first?.kind !== 'type' || others.length > 0 || first.takesFiles) return undefined
  const type = first.names.map(pascalCase).join('Or')
  if (!second) return type
  const item = second.kind === 'items' && second.prefix.length === 0 && second.rest && plainName(second.rest)
  return item && type === 'Array' ? `${item}Array` : undefined
}

function targetsOf(node: SchemaNode): SchemaNode[] {
  return node.rules.flatMap((rule) => (rule instanceof RefRule ? rule.target : []))
}

function wordFor(step: string): string {
  const [keyword = '', ...keys] = parsePointer(step)
  const key = keys.at(-1) ?? ''
  if (NAMING.has(keyword)) return pascalCase(key.slice(0, LONGEST_WORD)) || 'Property'
  return (
    (WORDS.get(keyword) ?? pascalCase(keyword.slice(0, LONGEST_WORD))) + (/^\d{1,6}$/.test(key) ? key : '')
  )
}

function identifier(stem: string): string {
  return /^[A-Z]/.test(stem) ? stem : `Schema${stem}`
}
