// All that generated code may refer to. Nothing here runs in the generator: the source text of each declaration
// that a schema needs is copied to the output, along with what it refers to.
export type { Notes } from '../../../core/errors/context/notes.js'
export type { TagTable } from '../../../core/errors/union-params.js'
export { decodeBase64, isJsonText } from '../../../core/formats/content.js'
export { isDate, isDateTime, isDateTimeUtc, isDuration, isTime } from '../../../core/formats/date-time.js'
export { isEmail, isIdnEmail } from '../../../core/formats/email.js'
export { isHostname, isIdnHostname } from '../../../core/formats/hostname.js'
export { isIpv4, isIpv6 } from '../../../core/formats/ip.js'
export { isJsonPointer, isRelativeJsonPointer } from '../../../core/formats/json-pointer.js'
export { isRegex } from '../../../core/formats/regex.js'
export { isIri, isIriReference, isUri, isUriReference, isUriTemplate } from '../../../core/formats/uri.js'
export { isUuid } from '../../../core/formats/uuid.js'
export { countCodePoints } from '../../../core/json/code-points.js'
export { isMultipleOf } from '../../../core/json/decimal.js'
export { canonicalScalar, sameJson } from '../../../core/json/equal.js'
export { isFile } from '../../../core/json/file.js'
export { countKeys, hasProperty, keysOf, propertyOf } from '../../../core/json/properties.js'
export { isObject, typeName } from '../../../core/json/types.js'
export { unrolled } from '../../../core/patterns/unrolled.js'
export { countMatches, duplicatesIn, isAmong } from './arrays.js'
export { collect, unionErrors } from './branches.js'
export { createDeepModel } from './deep-model.js'
export { tooDeep } from './depth.js'
export {
  applying,
  type Evaluator,
  evaluatorsOf,
  isEvaluated,
  namesKnownTo,
  taken,
  unevaluatedIndexes,
} from './evaluated.js'
export { customFormat, formatErrors, namedFormats } from './formats.js'
export { isArray, isFraction, isInteger, isNumber } from './guards.js'
export { keyChain } from './key-chain.js'
export { isShortWalk, recall } from './memory.js'
export { createModel } from './model.js'
export { childOf, type Errors, fail, follow, into, noting, type Place } from './place.js'
export { keepingSecrets } from './secrets.js'
export { withValues } from './values.js'
