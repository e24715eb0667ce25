/**
 * An ECMA-262 regular expression, without the leniencies of its annex B. That is what the `u` flag accepts,
 * and escaped punctuation such as `\-`, which the grammar allows without the flag.
 */
export function isRegex(value: string): boolean {
  // The engine builds kilobytes of ranges for each `\p{...}` that it parses, so it is shown each only once.
  const properties = new Set<string>()
  const pattern = value.replace(/\\(?:(p\{[\w=]*\})|[ -/:-@[-^`{-~])/gi, (sequence, property) => {
    if (!property) return `\\x${sequence.charCodeAt(1).toString(16)}`
    properties.add(sequence)
    return '\\d'
  })
  return [pattern, ...properties].every(compiles)
}

function compiles(pattern: string): boolean {
  try {
    new RegExp(pattern, 'u')
    return true
  } catch {
    return false
  }
}
