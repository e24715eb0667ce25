import { isObject, Type } from '../../core/json/types.js'
import { describesBytes } from '../../core/keywords/binary.js'
import type { Shape } from '../../core/shape/shape.js'
import { type Field, itemShapesOf, possibleShapes, SCALAR, typesOf } from './fields/field.js'
import { type MediaType, syntaxOf } from './media-type.js'

/**
 * What becomes of a body. The first five give a value that its schema judges. `unchecked-text` is a string in a
 * syntax that is not read, such as XML, and `blob` is bytes.
 */
export type BodyReading = 'json' | 'json-lines' | 'form' | 'multipart' | 'text' | 'unchecked-text' | 'blob'

/** A response that is read in one of these ways has an end. Others may be downloads or streams, and are left alone. */
export const FINITE_READINGS: readonly BodyReading[] = ['json', 'form', 'multipart', 'text']

/**
 * How to read a body of one media type, or `undefined` if there is no way to hold it to its schema.
 *
 * @param declared The media type or the range that covers it in the document.
 */
export function bodyReadingOf(sent: MediaType, declared: MediaType, shape: Shape): BodyReading | undefined {
  if (possibleShapes([shape]).some(isBinary)) return 'blob'
  const syntax = syntaxOf(sent)
  if (syntax !== 'text' && syntax !== 'events' && syntax !== 'binary') return syntax

  const types = typesOf([shape])
  if (syntax === 'events') return types && !isNamed(declared) ? undefined : 'unchecked-text'
  if (types & SCALAR || sent.essence === 'text/plain') return 'text'
  // A client must not get past a schema just by giving its body a media type that a range happens to cover.
  if (types && !isNamed(declared)) return undefined
  return syntax === 'text' ? 'unchecked-text' : 'blob'
}

/** Whether a field of a form, or each item of one, is described as a file: `always`, or in `some` branch of a union. */
export function filesIn(field: Field): 'always' | 'some' | undefined {
  const shapes = possibleShapes([...field.shapes, ...itemShapesOf(field.shapes)])
  if (!shapes.some(isBinary)) return undefined
  const isOtherScalar = (shape: Shape): boolean =>
    shape.choices.length === 0 && (shape.declaredTypes & SCALAR) !== 0 && !isBinary(shape)
  return shapes.some(isOtherScalar) ? 'some' : 'always'
}

/** Whether a value is described as a file: by `format: binary`, or by a `contentMediaType` that is no text. */
function isBinary({ declaredTypes, parts }: Shape): boolean {
  const describesFile = parts.some(({ site: { schema } }) => isObject(schema) && describesBytes(schema))
  return describesFile && (declaredTypes & Type.string) !== 0
}

function isNamed({ essence }: MediaType): boolean {
  return !essence.includes('*')
}
