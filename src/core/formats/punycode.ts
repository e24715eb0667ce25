/** Decodes lower-case Punycode (RFC 3492 section 6.2), or returns `undefined` if it is malformed. */
export function decodePunycode(text: string): string | undefined {
  const delimiter = Math.max(text.lastIndexOf('-'), 0)
  const output = [...text.slice(0, delimiter)]
  let codePoint = 128
  let index = 0
  let bias = 72
  for (let position = delimiter && delimiter + 1; position < text.length; ) {
    let delta = 0
    for (let weight = 1, k = 36; ; k += 36) {
      // The digits are those of base 36, with the letters first.
      const digit = (Number.parseInt(text.charAt(position++), 36) + 26) % 36
      if (Number.isNaN(digit)) return undefined
      delta += digit * weight
      const threshold = Math.min(Math.max(k - bias, 1), 26)
      if (digit < threshold) break
      weight *= 36 - threshold
    }
    const length = output.length + 1
    bias = adaptBias(Math.floor(delta / (index ? 2 : 700)), length)
    codePoint += Math.floor((index + delta) / length)
    index = (index + delta) % length
    if (codePoint > 0x10ffff) return undefined
    output.splice(index++, 0, String.fromCodePoint(codePoint))
  }
  return output.join('')
}

function adaptBias(dampedDelta: number, length: number): number {
  let delta = dampedDelta + Math.floor(dampedDelta / length)
  let bias = 0
  for (; delta > 455; bias += 36) delta = Math.floor(delta / 35)
  return bias + Math.floor((36 * delta) / (delta + 38))
}
