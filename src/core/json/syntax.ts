/** Where and why a text is not JSON. `reason` quotes none of the text. */
export interface SyntaxFault {
  reason: string
  offset: number
  /** Counted from 1, like `column`. */
  line: number
  column: number
}

export type Parsed = { value: unknown; fault?: undefined } | { fault: SyntaxFault }

export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text
}

/** Parses JSON text, which may begin with a byte-order mark. */
export function parseJson(text: string): Parsed {
  const json = withoutByteOrderMark(text)
  try {
    return { value: JSON.parse(json) }
  } catch (error) {
    const fault = findSyntaxError(json)
    if (!fault) throw error
    return { fault }
  }
}

/** Finds the first fault in a JSON text. Engines word theirs differently, and some give no place. */
export function findSyntaxError(text: string): SyntaxFault | undefined {
  const closers: string[] = []
  let offset = 0

  function take(pattern: RegExp): boolean {
    pattern.lastIndex = offset
    const found = pattern.test(text)
    if (found) offset = pattern.lastIndex
    return found
  }

  /** Skips white space, then takes the character if it comes next. */
  function next(character: string): boolean {
    take(/[ \t\r\n]*/y)
    const found = text[offset] === character
    if (found) offset++
    return found
  }

  function restOfString(): string | undefined {
    // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids these in strings.
    while (take(/[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y));
    if (take(/"/y)) return undefined
    return text[offset] === '\\' ? 'a valid escape sequence' : 'the closing quote of a string'
  }

  function propertyName(): string | undefined {
    if (!next('"')) return 'a property name in double quotes'
    return restOfString() ?? (next(':') ? undefined : '":" after a property name')
  }

  /** Reads the whole text, and returns what was expected where it stopped. */
  function scan(): string | undefined {
    for (;;) {
      let expected = closers.at(-1) === '}' ? propertyName() : undefined
      if (expected) return expected
      const closer = next('{') ? '}' : next('[') ? ']' : undefined
      if (closer) {
        if (!next(closer)) {
          closers.push(closer)
          continue
        }
      } else if (next('"')) expected = restOfString()
      else if (!take(/true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y)) expected = 'a value'
      if (expected) return expected

      while (closers.length > 0 && next(closers.at(-1) ?? '')) closers.pop()
      if (closers.length === 0) {
        take(/[ \t\r\n]*/y)
        return offset < text.length ? 'the end of the text' : undefined
      }
      if (!next(',')) return `"," or "${closers.at(-1)}"`
    }
  }

  const expected = scan()
  if (!expected) return undefined
  return faultAt(text, offset, `Expected ${expected}${offset < text.length ? '' : ', but the text ends'}`)
}

export function faultAt(text: string, offset: number, reason: string): SyntaxFault {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return { reason, offset, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}
