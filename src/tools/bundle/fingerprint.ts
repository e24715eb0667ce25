/** Sixteen hexadecimal digits that tell texts apart. Two 32-bit multiplicative hashes: a name, not a signature. */
export function fingerprint(text: string): string {
  return [0x01000193, 0x5bd1e995]
    .map((factor) => {
      let hash = 0x811c9dc5
      for (let index = 0; index < text.length; index++) {
        hash = Math.imul(hash ^ text.charCodeAt(index), factor)
        hash ^= hash >>> 15
      }
      return (hash >>> 0).toString(16).padStart(8, '0')
    })
    .join('')
}
