// Subschemas that refuse more than their author can have meant.
import { quote } from '../../core/errors/quote.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { childAt } from '../../core/json/pointer.js'
import { maskOf, Type, typeOf } from '../../core/json/types.js'
import { isInApi } from '../../core/resolve/lenient/repairs.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import { type Emptiness, SAME_BRANCHES, whyEmpty } from '../../core/shape/emptiness.js'
import { ruleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import type { Mistake } from './mistake.js'

/** The types that have keywords of their own, which can contradict each other. */
const DESCRIBED_TYPES = ['object', 'array', 'string', 'number'] as const

/** A subschema that nothing can pass, or else a `type` and an `enum` of which one rules out a part of the other. */
export function* refusalMistakes(site: Site, linker: Linker): Generator<Mistake> {
  const node = linker.nodeFor(site)
  if (!isSound(node)) return
  const message = impossibility(node)
  // In an API, `oneOf` is often written for `anyOf`, as the lenient reading takes it.
  if (message?.includes(SAME_BRANCHES) && isInApi(site, linker)) return
  if (message) yield { code: 'impossible', place: site, part: 'key', message }
  else yield* [...ruledOutTypes(node), ...ruledOutValues(node)]
}

function impossibility(node: SchemaNode): string | undefined {
  const shape = shapeOf(node)
  if (shape.parts.some(refusesOnPurpose)) return undefined
  const whole = whyEmpty(shape)
  if (whole)
    return liesElsewhere(whole, node, Type.any)
      ? undefined
      : `No value can pass this schema: ${whole.reason}.`
  // Values of other types may pass, but the author had in mind the type whose keywords are here.
  for (const name of DESCRIBED_TYPES) {
    const types = maskOf([name])
    const isDescribed = shape.types & types && shape.allRules.some((rule) => rule.types === types)
    const partial = isDescribed && whyEmpty(shape, types)
    if (partial && !liesElsewhere(partial, node, types))
      return `No ${name} can pass this schema: ${partial.reason}.`
  }
  return undefined
}

/** `false`, or `not: {}`, which is how draft 4 says it. */
function refusesOnPurpose(node: SchemaNode): boolean {
  return ruleOf(node, 'false') !== undefined || ruleOf(node, 'not')?.node.rules.length === 0
}

/** Whether a subschema that the node leans on is empty by itself. That one gets the finding. */
function liesElsewhere({ source }: Emptiness, node: SchemaNode, types: number): boolean {
  const isEmptyBySlip = (other: SchemaNode, within: number): boolean =>
    other !== node &&
    !shapeOf(other).parts.some(refusesOnPurpose) &&
    whyEmpty(shapeOf(other), within) !== undefined
  return (
    shapeOf(node).parts.some((part) => isEmptyBySlip(part, types)) ||
    source.parts.some((part) => isEmptyBySlip(part, Type.any))
  )
}

/** The types that a schema names, and of which its `enum`, or one that it refers to, lists no value. */
function* ruledOutTypes(node: SchemaNode): Generator<Mistake> {
  const type = ruleOf(node, 'type')
  const [listing] = type ? shapeOf(node).rules('enum') : []
  if (!type || !listing) return
  const { site } = node
  const { keyword, values } = listing
  const listedTypes = values.reduce<number>((types, value) => types | typeOf(value), 0)
  if (!(listedTypes & type.allowed)) return
  const place = site.at(site.stepTo(listing === ruleOf(node, 'enum') ? keyword : 'type'))
  // A null that only `nullable` allows has a finding of its own.
  const written = [childAt(site.schema, 'type')].flat()
  for (const name of type.names.filter((name) => written.includes(name) && !(maskOf([name]) & listedTypes))) {
    const advice =
      name === 'null' ? 'Add null to the list, or stop allowing it.' : 'List one, or remove the type.'
    const message = `The type "${name}" is allowed, but "${keyword}" lists no such value, so none can pass. ${advice}`
    yield { code: 'ruled-out-type', place, part: 'key', message }
  }
}

/** Only a list beside the `type` counts. To narrow a shared list by a type is a fair thing to do. */
function* ruledOutValues(node: SchemaNode): Generator<Mistake> {
  const [type, listing] = [ruleOf(node, 'type'), ruleOf(node, 'enum')]
  if (!type || !listing?.values.some((value) => type.allowed & typeOf(value))) return
  const { site } = node
  for (const [index, value] of listing.values.entries()) {
    if (type.allowed & typeOf(value)) continue
    const place = site.at(`${site.stepTo(listing.keyword)}/${index}`)
    const message = `${quote(value)} is listed, but cannot pass: "type" does not allow it.`
    yield { code: 'ruled-out-value', place, part: 'value', message }
  }
}
