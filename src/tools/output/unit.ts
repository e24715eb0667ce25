import type { Wording } from '../../core/errors/messages.js'
import type { RawError } from '../../core/errors/raw.js'
import type { Annotation } from '../annotate/annotation.js'

/** The specification's `flag` output. */
export interface FlagOutput {
  valid: boolean
}

/** A node of the specification's `basic` or `detailed` output. */
export interface OutputUnit {
  valid: boolean
  keywordLocation: string
  absoluteKeywordLocation?: string
  instanceLocation: string
  error?: string
  errors?: OutputUnit[]
  annotation?: unknown
  annotations?: OutputUnit[]
}

/** A unit for every error in the tree, each before those of its branches. */
export function errorUnits(errors: RawError[], wording: Wording, units: OutputUnit[] = []): OutputUnit[] {
  for (const raw of errors) {
    const { keywordLocation, absoluteKeywordLocation, instanceLocation } = raw
    const error = wording.messageOf(raw)
    units.push({ valid: false, keywordLocation, absoluteKeywordLocation, instanceLocation, error })
    if ('branches' in raw) for (const branch of raw.branches) errorUnits(branch, wording, units)
  }
  return units
}

/** The unit of one annotation. */
export function annotationUnit(annotation: Annotation): OutputUnit {
  const { keywordLocation, absoluteKeywordLocation, instanceLocation, value } = annotation
  return { valid: true, keywordLocation, absoluteKeywordLocation, instanceLocation, annotation: value }
}

/** The unit of the whole schema on the whole value. */
export function rootUnit(valid: boolean, units: OutputUnit[]): OutputUnit {
  return withChildren({ valid, keywordLocation: '', instanceLocation: '' }, units)
}

/** A unit with others below it, under the name that its verdict calls for. */
export function withChildren(unit: OutputUnit, children: OutputUnit[]): OutputUnit {
  if (children.length === 0) return unit
  return unit.valid ? { ...unit, annotations: children } : { ...unit, errors: children }
}
