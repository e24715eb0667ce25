const BASE64 = /^[a-z\d+/]*={0,2}$/i

/**
 * The text that padded base64 (RFC 4648 section 4) encodes, or `undefined` if it is not base64. Bytes that
 * are not UTF-8 become U+FFFD: binary content is still well encoded.
 */
export function decodeBase64(text: string): string | undefined {
  if (text.length % 4 !== 0 || !BASE64.test(text)) return undefined
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index)
  return new TextDecoder().decode(bytes)
}

/** Whether a string is a JSON text (RFC 8259). */
export function isJsonText(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
