import type { Root } from '../../core/api/resolve.js'
import { valid } from '../../core/api/validate.js'
import { type AnnotateOptions, annotate } from '../annotate/annotate.js'
import { basicFormatter } from './basic-formatter.js'
import { detailedFormatter } from './detailed-formatter.js'
import { nest } from './nest.js'
import { annotationUnit, type FlagOutput, type OutputUnit, rootUnit } from './unit.js'

/** The options of {@link standardOutput}. */
export type OutputOptions = Omit<AnnotateOptions, 'errorFormatter'>

/**
 * The specification's output for any data: its errors if it fails, and its annotations if it passes.
 * A formatter of the same name gives the first half alone, since only errors reach a formatter.
 */
export function standardOutput(root: Root, data: unknown, format: 'flag'): FlagOutput
export function standardOutput(
  root: Root,
  data: unknown,
  format: 'basic' | 'detailed',
  options?: OutputOptions,
): OutputUnit
export function standardOutput(
  root: Root,
  data: unknown,
  format: string,
  options?: OutputOptions,
): FlagOutput | OutputUnit {
  if (format === 'flag') return { valid: valid(root, data) }
  if (format !== 'basic' && format !== 'detailed') {
    throw new TypeError(`The output format is "${format}", but must be flag, basic or detailed.`)
  }
  const errorFormatter = format === 'basic' ? basicFormatter : detailedFormatter
  const result = annotate(root, data, { ...options, errorFormatter })
  if (!result.valid) return result.errors
  const units = result.annotations.map(annotationUnit)
  return rootUnit(true, format === 'basic' ? units : nest(units))
}
