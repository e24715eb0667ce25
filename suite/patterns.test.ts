import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { automatonOf } from '../src/core/patterns/automaton.js'
import { Backtracking } from '../src/core/patterns/backtracking.js'
import { testOf, UNICODE_END } from '../src/core/patterns/characters.js'
import { parse, type Term } from '../src/core/patterns/syntax.js'
import { asWritten, toRegExp } from '../src/core/patterns/translate.js'
import { safeRegex } from '../src/entries/regex.js'
import { disagreements } from '../test/regex/engines.js'
import { dataPath } from './data.js'

const LETTERS = [
  ...Array(128).keys(),
  ...[...'áéЖ\u00a0\u2028\ufeff🐲'].map((text) => text.codePointAt(0) ?? 0),
]

function allPatterns(): string[] {
  const found = new Set<string>()
  for (const path of globSync('**/*.json', { cwd: dataPath(), absolute: true, ignore: ['**/*valid/**'] })) {
    const text = readFileSync(path, 'utf8')
    if (!text.includes('"pattern')) continue
    JSON.parse(text, (key, value) => {
      if (key === 'pattern' && typeof value === 'string') found.add(value)
      if (key === 'patternProperties') for (const source of Object.keys(value)) found.add(source)
      return value
    })
  }
  return [...found]
}

/** Texts made to match a pattern, and near misses of them. They are the same in every run. */
function textsFor(term: Term): string[] {
  let state = 1
  const draw = (below: number): number => {
    state = (state * 48_271) % 0x7fffffff
    return state % below
  }
  const pick = <T>(items: readonly T[]): T | undefined => items[draw(items.length || 1)]
  const members = new Map<string, number[]>()
  const sample = (part: Term): string => {
    if (part.kind === 'character') {
      const codes = members.get(part.source) ?? LETTERS.filter(testOf(part))
      members.set(part.source, codes)
      return String.fromCodePoint(pick(codes) ?? 0)
    }
    if (part.kind === 'sequence') return part.terms.map(sample).join('')
    if (part.kind === 'choice') return sample(pick(part.terms) ?? part)
    if (part.kind === 'group') return sample(part.body)
    if (part.kind !== 'repeat') return ''
    return Array.from({ length: Math.min(part.max, part.min + draw(4)) }, () => sample(part.body)).join('')
  }
  return Array.from({ length: 8 }, () => sample(term)).flatMap((text) => {
    const [at, other] = [draw(text.length + 1), String.fromCodePoint(pick(LETTERS) ?? 0)]
    return [text, `${text}\n`, text + text, text.slice(0, at), text.slice(0, at) + other + text.slice(at + 1)]
  })
}

const patterns = allPatterns()

test('every engine behind safeRegex gives the built-in answers on every real pattern', () => {
  const answers = { true: 0, false: 0 }
  for (const source of patterns) {
    const builtIn = toRegExp(source)
    const syntax = parse(builtIn)
    const outline = automatonOf(syntax, 'outline')
    // The built-in engine is the judge, so the texts must be such that it ends.
    const backtracking = outline && new Backtracking(outline, 1_000_000, UNICODE_END)
    const texts = textsFor(syntax.term).filter((text) => backtracking?.allows(text.length))
    const safe = safeRegex(source)
    expect(texts, source).not.toEqual([])
    expect(disagreements(builtIn, texts)).toEqual([])
    expect(
      texts.filter((text) => safe.test(text) !== builtIn.test(text)),
      source,
    ).toEqual([])
    for (const text of texts) answers[`${builtIn.test(text)}`]++
  }
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(10 * patterns.length)
})

test('a real pattern that the u flag refuses means what it does without the flag', () => {
  const translated = patterns.filter((source) => !asWritten(source))
  expect(translated).not.toEqual([])
  for (const source of translated) {
    const [ours, plain] = [toRegExp(source), new RegExp(source)]
    expect(
      textsFor(parse(ours).term).filter((text) => ours.test(text) !== plain.test(text)),
      source,
    ).toEqual([])
  }
})
