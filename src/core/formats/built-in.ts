import type { FormatTest } from './checker.js'
import { isDate, isDateTime, isDateTimeUtc, isDuration, isTime } from './date-time.js'
import { isEmail, isIdnEmail } from './email.js'
import { isHostname, isIdnHostname } from './hostname.js'
import { isIpv4, isIpv6 } from './ip.js'
import { isJsonPointer, isRelativeJsonPointer } from './json-pointer.js'
import { isRegex } from './regex.js'
import { isIri, isIriReference, isUri, isUriReference, isUriTemplate } from './uri.js'
import { isUuid } from './uuid.js'

/** Every format of drafts 4 to 2020-12, and `date-time-utc`. Look names up with `Object.hasOwn`. */
export const builtInFormats: Readonly<Record<string, FormatTest>> = {
  date: isDate,
  time: isTime,
  'date-time': isDateTime,
  'date-time-utc': isDateTimeUtc,
  duration: isDuration,
  email: isEmail,
  'idn-email': isIdnEmail,
  hostname: isHostname,
  'idn-hostname': isIdnHostname,
  ipv4: isIpv4,
  ipv6: isIpv6,
  uri: isUri,
  'uri-reference': isUriReference,
  iri: isIri,
  'iri-reference': isIriReference,
  'uri-template': isUriTemplate,
  uuid: isUuid,
  'json-pointer': isJsonPointer,
  'relative-json-pointer': isRelativeJsonPointer,
  regex: isRegex,
}
