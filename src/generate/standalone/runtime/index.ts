// All that generated code may refer to. Nothing here runs in the generator: the source text of each declaration
// that a schema needs is copied to the output, along with what it refers to.
export type { Notes } from '../../../errors/context.js'
export { decodeBase64, isJsonText } from '../../../formats/content.js'
export { isDate, isDateTime, isDateTimeUtc, isDuration, isTime } from '../../../formats/date-time.js'
export { isEmail, isIdnEmail } from '../../../formats/email.js'
export { isHostname, isIdnHostname } from '../../../formats/hostname.js'
export { isIpv4, isIpv6 } from '../../../formats/ip.js'
export { isJsonPointer, isRelativeJsonPointer } from '../../../formats/json-pointer.js'
export { isRegex } from '../../../formats/regex.js'
export { isIri, isIriReference, isUri, isUriReference, isUriTemplate } from '../../../formats/uri.js'
export { isUuid } from '../../../formats/uuid.js'
export { countCodePoints } from '../../../json/code-points.js'
export { isMultipleOf } from '../../../json/decimal.js'
export { canonicalScalar, sameJson } from '../../../json/equal.js'
export { isFile } from '../../../json/file.js'
export { hasProperty, keysOf, propertyOf } from '../../../json/properties.js'
export { isObject, typeName } from '../../../json/types.js'
export { unrolled } from '../../../patterns/unrolled.js'
export { countMatches, duplicatesIn, isAmong } from './arrays.js'
export { collect, type Tag, unionErrors } from './branches.js'
export { createDeepModel } from './deep-model.js'
export { tooDeep } from './depth.js'
export {
  applying,
  type Evaluator,
  evaluatorsOf,
  isEvaluated,
  namesIn,
  taken,
  unevaluatedIndexes,
} from './evaluated.js'
export { customFormat, formatErrors, namedFormats } from './formats.js'
export { isArray, isFraction, isInteger, isNumber } from './guards.js'
export { isShortWalk, recall } from './memory.js'
export { createModel } from './model.js'
export { childOf, type Errors, fail, follow, into, noting, type Place } from './place.js'
