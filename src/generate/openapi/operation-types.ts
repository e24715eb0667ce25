import { defaultOf } from '../../adapters/http/convert.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { jsonEqual } from '../../core/json/equal.js'
import type { Linker } from '../../core/resolve/linker.js'
import { isSound } from '../../core/resolve/soundness.js'
import type { Direction } from '../../core/resolve/variants.js'
import { ruleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { addTo } from '../../tools/cast/form.js'
import { siteOf } from '../../tools/openapi/api.js'
import {
  type BodyReading,
  bodyReadingOf,
  FINITE_READINGS,
  filesIn,
} from '../../tools/openapi/body-reading.js'
import { type Field, formFieldsOf } from '../../tools/openapi/fields/field.js'
import type { Medium, WrittenSchema } from '../../tools/openapi/media.js'
import { mostSpecific, parseMediaType } from '../../tools/openapi/media-type.js'
import { type Message, requestOf, responsesOf } from '../../tools/openapi/messages.js'
import type { Location } from '../../tools/openapi/parameters.js'
import { ApiReader } from '../../tools/openapi/reader.js'
import { type Route, routesIn } from '../../tools/openapi/routes.js'
import type { Declaration, Plan } from '../plan/declaration.js'
import { memberName, stringLiteral } from '../syntax.js'
import { pointerToSet } from './parameters.js'

const NO_PARAMETERS = 'Record<never, never>'

/** One media type for each way to read a body. They show what a range such as `text/*` may bring. */
const EXAMPLES = ['application/json', 'text/plain', 'application/octet-stream'].map(parseMediaType)

/** Writes the types of the values that a contract gives, out of the models of their parts. */
export class OperationTypeWriter {
  /** The types of `json-assay/openapi` that have been used. */
  readonly helpers = new Set<'StatusRange' | 'WithDefaults' | 'WithFiles'>()
  usesModels = false
  private readonly reader: ApiReader
  /** The models of parameters, by where they are taken to stand. */
  private readonly sets: ReadonlyMap<string, Declaration>

  constructor(
    top: Site,
    private readonly linker: Linker,
    private readonly plan: Plan,
  ) {
    // The generator has read all of this before, and told of its faults.
    this.reader = new ApiReader(top, linker.catalog)
    const sets = plan.declarations.filter(({ serialisation }) => serialisation)
    this.sets = new Map(sets.map((set) => [`${set.node.site.document}#${set.node.site.pointer}`, set]))
  }

  /** An object type with a member for each `operationId`. */
  write(): string {
    const byId = new Map<string, Route[]>()
    for (const route of routesIn(this.reader, 'paths')) addTo(byId, route.operationId, route)
    const members = [...byId].map(([id, routes]) => {
      const requests = routes.map((route) => this.requestOf(route))
      const responses = routes.flatMap((route) => this.responsesOf(route))
      const response =
        responses.length > 1 ? responses.map((each) => `\n      | ${each}`).join('') : ` ${union(responses)}`
      return `  ${memberName(id)}: {\n    request: ${union(requests)}\n    response:${response}\n  }\n`
    })
    return `{\n${members.join('')}}`
  }

  private requestOf(route: Route): string {
    const request = requestOf(this.reader, route)
    const whole = request.parameters.find((parameter) => parameter.in === 'querystring')
    const query = whole
      ? `{ ${memberName(whole.name)}${whole.isRequired ? '' : '?'}: ${this.nameOf(this.setOf(route, 'querystring'))} }`
      : this.parametersOf(route, request, 'query')
    const bodies = request.media.flatMap((medium) => this.bodiesOf(route, request, medium, 'request'))
    const members = [
      `path: ${this.parametersOf(route, request, 'path')}`,
      `query: ${query}`,
      `headers: ${this.parametersOf(route, request, 'header')}`,
      `cookies: ${this.parametersOf(route, request, 'cookie')}`,
      `body: ${union(request.isBodyRequired && bodies.length > 0 ? bodies : [...bodies, 'undefined'])}`,
    ]
    return `{\n${members.map((member) => `      ${member}\n`).join('')}    }`
  }

  private responsesOf(route: Route): string[] {
    const responses = responsesOf(this.reader, route)
    return [...responses].map(([key, response]) => {
      const media = route.method === 'HEAD' ? [] : response.media
      const bodies = media.flatMap((medium) => this.bodiesOf(route, response, medium, 'response'))
      const body = bodies.length > 0 ? union(bodies) : 'undefined'
      return `{ status: ${this.statusOf(key, [...responses.keys()])}; headers: Record<string, unknown>; body: ${body} }`
    })
  }

  /** The statuses that one key of the responses stands for, which are those that no narrower key has. */
  private statusOf(key: string, keys: readonly string[]): string {
    if (/^[1-5]\d\d$/.test(key)) return key
    if (!/^(?:[1-5]XX|default)$/.test(key)) return 'never'
    this.helpers.add('StatusRange')
    const isNarrower = (other: string): boolean => other !== key && (key === 'default' || other[0] === key[0])
    const narrower = keys
      .filter(isNarrower)
      .map((other) => (/^[1-5]XX$/.test(other) ? `StatusRange<${other[0]}>` : this.statusOf(other, [])))
    const range = key === 'default' ? 'StatusRange' : `StatusRange<${key[0]}>`
    return narrower.length > 0 ? `Exclude<${range}, ${union(narrower)}>` : range
  }

  private parametersOf(route: Route, { parameters }: Message, location: Location): string {
    const set = this.setOf(route, location)
    if (!set) return NO_PARAMETERS
    const shape = shapeOf(set.node)
    const hasDefault = (name: string): boolean =>
      shape
        .property(name)
        .schemas.some((node) => defaultOf(new ResolvedSchema(node, node.site, this.linker)) !== undefined)
    const defaulted = parameters.filter(
      (each) => each.in === location && !each.isRequired && hasDefault(each.name),
    )
    return this.applied('WithDefaults', this.nameOf(set), defaulted)
  }

  private bodiesOf(route: Route, message: Message, medium: Medium, direction: Direction): string[] {
    const form = direction === 'request' ? this.setOf(route, 'formData') : undefined
    const node = form?.node ?? (medium.schema && this.nodeOf(medium.schema))
    const shape = node && isSound(node) ? shapeOf(node) : shapeOf()
    const model = (): string => this.nameOf(form ?? this.modelOf(medium, message, direction))

    const typeOf = (reading: BodyReading): string => {
      if (direction === 'response' && !FINITE_READINGS.includes(reading)) return 'undefined'
      if (reading === 'blob') return 'Blob'
      if (reading === 'unchecked-text' || (reading === 'text' && !node)) return 'string'
      if (reading === 'json-lines' && !node)
        return `${this.nameOf(this.declarationOf(medium.itemSchema, direction))}[]`
      if (reading !== 'multipart') return model()
      const fields = formFieldsOf(shape, () => undefined)
      const having = (files: 'always' | 'some'): Field[] => fields.filter((field) => filesIn(field) === files)
      return this.applied(
        'WithFiles',
        this.applied('WithFiles', model(), having('always')),
        having('some'),
        'File | string',
      )
    }

    const covered = medium.type.essence.includes('*')
      ? EXAMPLES.filter((type) => mostSpecific([medium], type))
      : []
    const sent = covered.length > 0 ? covered : [medium.type]
    return sent.flatMap((type) => bodyReadingOf(type, medium.type, shape) ?? []).map(typeOf)
  }

  /** Media types with equal schemas share one model. */
  private modelOf({ schema }: Medium, { media }: Message, direction: Direction): Declaration | undefined {
    const equals = media
      .map((other) => other.schema)
      .filter((other) => jsonEqual(other?.value, schema?.value))
    return [schema, ...equals].map((each) => this.declarationOf(each, direction)).find((found) => found)
  }

  /** A schema that is only a reference has the model of its target. */
  private declarationOf(written: WrittenSchema | undefined, direction: Direction): Declaration | undefined {
    const node = written && this.nodeOf(written)
    if (!node || !isSound(node)) return undefined
    const { declared, variantOf } = this.plan
    const target = ruleOf(node, 'ref')?.target
    return declared.get(variantOf(node, direction)) ?? (target && declared.get(variantOf(target, direction)))
  }

  private nodeOf(written: WrittenSchema): SchemaNode {
    const node = this.linker.nodeFor(siteOf(written, this.linker))
    this.linker.complete(this.linker.link())
    return node
  }

  private setOf({ operation }: Route, location: Location): Declaration | undefined {
    return this.sets.get(`${operation.top.document}#${pointerToSet(operation, location)}`)
  }

  private nameOf(declaration: Declaration | undefined): string {
    if (!declaration) return 'unknown'
    this.usesModels = true
    return `models.${declaration.name}`
  }

  /** A type, changed by a helper at some of its properties. */
  private applied(
    helper: 'WithDefaults' | 'WithFiles',
    type: string,
    properties: readonly { name: string }[],
    ...more: string[]
  ): string {
    if (properties.length === 0) return type
    this.helpers.add(helper)
    return `${helper}<${[type, union(properties.map(({ name }) => stringLiteral(name))), ...more].join(', ')}>`
  }
}

function union(types: readonly string[]): string {
  return types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ') || 'never'
}
