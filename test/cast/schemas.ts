export const integer = { type: 'integer' }
export const number = { type: 'number' }
export const string = { type: 'string' }
export const boolean = { type: 'boolean' }
export const list = (items) => ({ type: 'array', items })
export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
export const closed = (properties, required = Object.keys(properties)) =>
  object(properties, { required, additionalProperties: false })
