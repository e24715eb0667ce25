import type { Site } from '../../core/graph/site.js'
import { pointerStep } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { automatonOf } from '../../core/patterns/automaton.js'
import { Backtracking } from '../../core/patterns/backtracking.js'
import { UNICODE_END } from '../../core/patterns/characters.js'
import { roughPaths } from '../../core/patterns/rough-paths.js'
import { parse } from '../../core/patterns/syntax.js'
import { asWritten, toRegExp } from '../../core/patterns/translate.js'
import type { Linker } from '../../core/resolve/linker.js'
import type { Diagnosis, Mistake } from './mistake.js'

// Exponential time passes this limit within some dozens of characters. Quadratic and cubic time stay under it: many
// everyday patterns take that, and do no harm on values of an ordinary length.
const MAX_PATHS = 100_000
const LONG_TEXT = 300

/** The patterns of one schema object that other validators read differently, or that a value can make slow. */
export function* patternMistakes(site: Site, linker: Linker): Generator<Mistake> {
  const { schema } = site
  if (!isObject(schema)) return
  if (typeof schema.pattern === 'string') {
    for (const diagnosis of diagnosesOf(schema.pattern, linker))
      yield { ...diagnosis, place: site.at('/pattern'), part: 'value' }
  }
  for (const source of isObject(schema.patternProperties) ? Object.keys(schema.patternProperties) : []) {
    const place = site.at(`/patternProperties${pointerStep(source)}`)
    for (const diagnosis of diagnosesOf(source, linker)) yield { ...diagnosis, place, part: 'key' }
  }
}

/** An API may repeat one pattern hundreds of times, and one with `\p` takes milliseconds to study. */
const studied = new WeakMap<Linker, Map<string, Diagnosis[]>>()

function diagnosesOf(source: string, linker: Linker): Diagnosis[] {
  const known = studied.get(linker) ?? new Map<string, Diagnosis[]>()
  const diagnoses = known.get(source) ?? [...study(source)]
  studied.set(linker, known.set(source, diagnoses))
  return diagnoses
}

function* study(source: string): Generator<Diagnosis> {
  let expression: RegExp
  try {
    expression = toRegExp(source)
  } catch {
    // That is a fault, and is reported as one.
    return
  }
  if (!asWritten(source)) {
    const message = `This pattern is not portable: it is invalid under JavaScript's "u" flag, so other validators may refuse or misread it. It is read here as ${expression}.`
    yield { code: 'unportable-pattern', message }
  }
  const syntax = parse(expression)
  if (roughPaths(syntax, LONG_TEXT) <= MAX_PATHS) return
  const outline = automatonOf(syntax, 'outline')
  const backtracking = outline && new Backtracking(outline, MAX_PATHS, UNICODE_END)
  if (backtracking?.allows(LONG_TEXT) === false && backtracking.exceedsLimit) {
    const message = `This pattern can backtrack badly: an engine may try over 100,000 ways to match the first ${backtracking.safeLength + 1} characters of a value. Let each character match in one way only, or use safeRegex from json-assay/regex.`
    yield { code: 'slow-pattern', message }
  }
}
