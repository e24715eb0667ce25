import type { MediaType } from '../../tools/openapi/media-type.js'
import { BodyFault } from './bytes.js'

/**
 * The parts of `multipart/form-data`, as the platform reads them. They are counted first, as it takes far more time and
 * memory for a part than the few bytes that ask for one.
 *
 * @throws {BodyFault} If the body is malformed, or has too many parts.
 */
export async function partsOf(
  data: string | Uint8Array<ArrayBuffer>,
  { parameters }: MediaType,
  maxParts: number,
): Promise<FormData> {
  const boundary = parameters.get('boundary') ?? ''
  if (!BOUNDARY.test(boundary)) throw malformed()
  const encoder = new TextEncoder()
  const bytes = typeof data === 'string' ? encoder.encode(data) : data
  // Each part ends at a delimiter.
  if (countOf(encoder.encode(`\n--${boundary}`), bytes) > maxParts)
    throw new BodyFault(413, 'limit', `The body has more than the limit of ${maxParts} parts.`)
  try {
    const headers = { 'content-type': `multipart/form-data; boundary="${boundary}"` }
    return await new Response(bytes, { headers }).formData()
  } catch {
    throw malformed()
  }
}

/** Printable ASCII that needs no escape between quotes. */
const BOUNDARY = /^[ !#-[\]-~]+$/

/** The time is linear, as the first byte of a delimiter does not come again in it. */
function countOf(delimiter: Uint8Array, bytes: Uint8Array): number {
  let count = 0
  let matched = 0
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]
    if (byte === delimiter[matched]) matched++
    else matched = byte === delimiter[0] ? 1 : 0
    if (matched < delimiter.length) continue
    count++
    matched = 0
  }
  return count
}

function malformed(): BodyFault {
  return new BodyFault(
    400,
    'parse',
    'The body is not multipart/form-data with the boundary that Content-Type names.',
  )
}
