import type { RawError } from '../../core/errors/raw.js'

/** An error in the shape that Ajv 8 gives it. */
export interface AjvError {
  /** A JSON Pointer into the data. */
  instancePath: string
  /** The keyword's place, from the root of the schema or from the last `$ref`. */
  schemaPath: string
  keyword: string
  params: Record<string, unknown>
  message: string
  /** On an error under `propertyNames`: the name that failed. */
  propertyName?: string
}

/** What an error says, apart from its place. */
export type Complaint = Pick<AjvError, 'keyword' | 'params' | 'message'>

/** The complaints that take more to make than a raw error's `params` as they are. Programs match on Ajv's words. */
export const complaints = {
  type: (type: string | readonly string[]): Complaint => ({
    keyword: 'type',
    params: { type },
    message: `must be ${type}`,
  }),
  required: (missingProperty: string): Complaint => ({
    keyword: 'required',
    params: { missingProperty },
    message: `must have required property '${missingProperty}'`,
  }),
  dependency: (
    keyword: string,
    property: string,
    missingProperty: string,
    all: readonly string[],
  ): Complaint => ({
    keyword,
    params: { property, missingProperty, depsCount: all.length, deps: all.join(', ') },
    message: `must have ${all.length > 1 ? 'properties' : 'property'} ${all.join(', ')} when property ${property} is present`,
  }),
  additionalProperty: (additionalProperty: string): Complaint => ({
    keyword: 'additionalProperties',
    params: { additionalProperty },
    message: 'must NOT have additional properties',
  }),
  propertyName: (propertyName: string): Complaint => ({
    keyword: 'propertyNames',
    params: { propertyName },
    message: 'property name must be valid',
  }),
  size: (keyword: string, limit: number, unit: string): Complaint => ({
    keyword,
    params: { limit },
    message: `must NOT have ${keyword.startsWith('min') ? 'fewer' : 'more'} than ${limit} ${unit}`,
  }),
  duplicates: (i: number, j: number): Complaint => ({
    keyword: 'uniqueItems',
    params: { i, j },
    message: `must NOT have duplicate items (items ## ${j} and ${i} are identical)`,
  }),
  contains: (minContains: number, maxContains?: number): Complaint => ({
    keyword: 'contains',
    params: maxContains === undefined ? { minContains } : { minContains, maxContains },
    message: `must contain at least ${minContains}${maxContains === undefined ? '' : ` and no more than ${maxContains}`} valid item(s)`,
  }),
  anyOf: (): Complaint => ({ keyword: 'anyOf', params: {}, message: 'must match a schema in anyOf' }),
  oneOf: (matches: readonly number[]): Complaint => ({
    keyword: 'oneOf',
    params: { passingSchemas: matches.length > 0 ? matches.slice(0, 2) : null },
    message: 'must match exactly one schema in oneOf',
  }),
  not: (): Complaint => ({ keyword: 'not', params: {}, message: 'must NOT be valid' }),
  false: (): Complaint => ({ keyword: 'false schema', params: {}, message: 'boolean schema is false' }),
  /** The schema's own text, in place of some errors, as ajv-errors has it. */
  errorMessage: (message: string, errors: AjvError[]): Complaint => ({
    keyword: 'errorMessage',
    params: { errors },
    message,
  }),
}

const COMPARISONS = {
  minimum: '>=',
  maximum: '<=',
  exclusiveMinimum: '>',
  exclusiveMaximum: '<',
} as const

/** What Ajv says where we give a raw error. */
export function complaintOf(error: RawError): Complaint {
  const { keyword } = error
  const says = (params: Complaint['params'], message: string): Complaint => ({ keyword, params, message })
  switch (error.keyword) {
    case 'type': {
      const [only, ...others] = error.params.expected
      return complaints.type(only && others.length === 0 ? only : error.params.expected)
    }
    case 'enum':
      return says({ allowedValues: error.params.allowed }, 'must be equal to one of the allowed values')
    case 'const':
      return says({ allowedValue: error.params.expected }, 'must be equal to constant')
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum': {
      const [comparison, { limit }] = [COMPARISONS[error.keyword], error.params]
      return says({ comparison, limit }, `must be ${comparison} ${limit}`)
    }
    case 'multipleOf':
      return says({ multipleOf: error.params.divisor }, `must be multiple of ${error.params.divisor}`)
    case 'minLength':
    case 'maxLength':
      return complaints.size(keyword, error.params.limit, 'characters')
    case 'pattern':
      return says({ pattern: error.params.pattern }, `must match pattern "${error.params.pattern}"`)
    case 'format':
      return says({ format: error.params.format }, `must match format "${error.params.format}"`)
    case 'minItems':
    case 'maxItems':
    case 'items':
    case 'additionalItems':
      return complaints.size(keyword, error.params.limit, 'items')
    case 'unevaluatedItems':
      return complaints.size(keyword, error.params.index, 'items')
    case 'uniqueItems':
      return complaints.duplicates(error.params.duplicates[1], error.params.duplicates[0])
    case 'contains':
      return complaints.contains(1)
    case 'minContains':
      return complaints.contains(error.params.limit)
    case 'maxContains':
      return complaints.contains(Math.min(1, error.params.limit), error.params.limit)
    case 'minProperties':
    case 'maxProperties':
      return complaints.size(keyword, error.params.limit, 'properties')
    case 'required':
      return complaints.required(error.params.property)
    case 'dependencies':
    case 'dependentRequired': {
      const { requiredBy, property } = error.params
      return complaints.dependency(keyword, requiredBy, property, [property])
    }
    case 'additionalProperties':
      return complaints.additionalProperty(error.params.property)
    case 'unevaluatedProperties':
      return says({ unevaluatedProperty: error.params.property }, 'must NOT have unevaluated properties')
    case 'propertyNames':
      return complaints.propertyName(error.params.property)
    case 'oneOf':
      return complaints.oneOf(error.params.matches)
    case 'anyOf':
    case 'not':
    case 'false':
      return complaints[error.keyword]()
    default: {
      // A custom keyword, or one that Ajv does not check.
      const { reason, ...params }: Complaint['params'] = error.params
      return says(params, typeof reason === 'string' ? reason : `must pass "${keyword}" keyword validation`)
    }
  }
}
