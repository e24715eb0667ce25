import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { copyJson } from '../../core/json/copy.js'
import { pointerStep } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { shapeOf } from '../../core/shape/shape.js'
import { type Carrier, COOKIE, HEADER, PATH, PLAIN } from '../../tools/openapi/fields/carriers.js'
import { type Field, fieldOf } from '../../tools/openapi/fields/field.js'
import { FieldReader } from '../../tools/openapi/fields/read-fields.js'
import { type Sent, splitCookies, splitForm } from '../../tools/openapi/fields/sent.js'
import { syntaxOf } from '../../tools/openapi/media-type.js'
import type { Location, Parameter } from '../../tools/openapi/parameters.js'
import { converted, defaultOf, withDefaults } from './convert.js'
import type { Faults, MessagePlace } from './faults.js'
import { FormCheck } from './form.js'
import type { Preparation } from './preparation.js'
import type { Captures } from './router.js'

type Values = Record<string, unknown>

/** A parameter that is ready for requests. */
interface PreparedParameter {
  readonly field: Field
  readonly schema: ResolvedSchema
  readonly place: MessagePlace
  readonly isRequired: boolean
  /** Its `default`, if that passes. */
  readonly fallback: unknown
  /** Set if its `content` is a form. */
  readonly form: FormCheck | undefined
}

const NOUNS = { path: 'path parameter', query: 'query parameter', header: 'header', cookie: 'cookie' }

/** The parameters of a request, or the headers of a response. Each method gives the values of one location. */
export class ParametersCheck {
  private readonly prepared = new Map<Location, PreparedParameter[]>()

  constructor(
    parameters: readonly Parameter[],
    private readonly preparation: Preparation,
  ) {
    for (const parameter of parameters)
      this.prepared.set(parameter.in, [...this.in(parameter.in), prepare(parameter, preparation)])
  }

  path(captures: Captures, faults: Faults): Values {
    const sent = new Map(captures.flatMap(([names, text]) => this.shareOut(names, text)))
    // One that the template lacks could never be sent.
    const names = captures.flatMap(([each]) => each)
    const parameters = this.in('path').filter(({ field }) => names.includes(field.name))
    return this.read('path', parameters, sent, PATH, faults)
  }

  query(text: string, faults: Faults): Values {
    const { form } = this.preparation
    const [whole] = this.in('querystring')
    if (!whole) {
      const parameters = this.in('query')
      return parameters.length > 0 ? this.read('query', parameters, splitForm(text), form, faults) : {}
    }
    const sent = new Map(text === '' ? [] : [[whole.field.name, text]])
    // A form is fit for a query string as it is, and any other content is percent-encoded.
    return this.read('query', [whole], sent, whole.form ? PLAIN : PATH, faults)
  }

  headers(headers: ReadonlyMap<string, string>, faults: Faults): Values {
    const parameters = this.in('header')
    const sent = new Map(parameters.map(({ field: { name } }) => [name, headers.get(name.toLowerCase())]))
    return this.read('header', parameters, sent, HEADER, faults)
  }

  cookies(header: string, faults: Faults): Values {
    const parameters = this.in('cookie')
    if (parameters.length === 0) return {}
    const fields = parameters.map(({ field }) => field)
    return this.read('cookie', parameters, splitCookies(header, fields), COOKIE, faults)
  }

  private in(location: Location): readonly PreparedParameter[] {
    return this.prepared.get(location) ?? []
  }

  private read(
    location: keyof typeof NOUNS,
    parameters: readonly PreparedParameter[],
    sent: Sent,
    carrier: Carrier,
    faults: Faults,
  ): Values {
    const values = {}
    if (parameters.length === 0) return values
    const isCredential = (name: string): boolean => this.preparation.isCredential(location, name)
    const reader = new FieldReader(sent, carrier, faults.budget, isCredential)
    try {
      reader.read(parameters.map(({ field }) => field))
    } catch (error) {
      faults.addLimit({ in: location, pointer: '' }, error)
      return values
    }
    for (const parameter of parameters) {
      const { field, place, isRequired, fallback } = parameter
      const { name } = field
      const unreadable = reader.faults.get(name)
      if (unreadable) faults.addRaw({ in: location, pointer: '' }, [unreadable])
      else if (reader.values.has(name)) {
        const value = checked(parameter, reader.values.get(name), reader.typed.has(name), faults)
        setProperty(values, name, value)
      } else if (isRequired) faults.add(place, 'required', `The ${NOUNS[location]} "${name}" is required.`)
      else if (fallback !== undefined) setProperty(values, name, copyJson(fallback))
    }
    return values
  }

  /** Expressions with nothing between them are told apart by the prefix of their style, as in `{name}{.ending}`. */
  private shareOut(names: readonly string[], text: string): [string, string][] {
    const shares: [string, string][] = []
    let rest = text
    for (const name of names.slice(1).reverse()) {
      const style = this.in('path').find(({ field }) => field.name === name)?.field.style
      const start =
        style === 'label' ? rest.lastIndexOf('.') : style === 'matrix' ? matrixStart(rest, name) : -1
      if (start <= 0) continue
      shares.push([name, rest.slice(start)])
      rest = rest.slice(0, start)
    }
    return [[names[0] ?? '', rest], ...shares]
  }
}

/** An exploded object does not have its own name in it. */
function matrixStart(text: string, name: string): number {
  const named = `${text};`.replaceAll('=', ';').indexOf(`;${name};`)
  return named < 0 ? text.indexOf(';') : named
}

function prepare(parameter: Parameter, preparation: Preparation): PreparedParameter {
  const { name, style, medium, isRequired } = parameter
  const schema = preparation.schemaOf(parameter.schema)
  const shape = shapeOf(schema.node)
  const isOutsideQuery = parameter.in === 'path' || parameter.in === 'header' || parameter.in === 'cookie'
  const fallback = isRequired ? undefined : defaultOf(schema)
  return {
    field: fieldOf(name, style, [shape]),
    schema,
    place: { in: isOutsideQuery ? parameter.in : 'query', pointer: pointerStep(name) },
    isRequired,
    fallback,
    form: medium && syntaxOf(medium.type) === 'form' ? new FormCheck(schema, medium, preparation) : undefined,
  }
}

/** @param isTyped Whether the value came as JSON, which is taken as it is. */
function checked(
  { schema, place, form }: PreparedParameter,
  sent: unknown,
  isTyped: boolean,
  faults: Faults,
): unknown {
  try {
    let value = sent
    if (form && typeof sent === 'string') value = form.checkText(sent, place, faults)
    else {
      if (!isTyped) value = converted(schema, sent, faults.budget).value
      faults.check(place, schema, value)
    }
    // Defaults go in last, so that none stands in for a member that is required.
    return typeof value === 'object' && faults.isEmpty ? withDefaults(schema, value, faults.budget) : value
  } catch (error) {
    faults.addLimit(place, error)
    return undefined
  }
}
