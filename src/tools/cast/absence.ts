// What was sent, and yet stands for no value.
import { Type } from '../../core/json/types.js'
import type { Attempt } from './attempt.js'
import type { Effort } from './effort.js'
import { isUnchosenFile } from './form.js'
import type { Pass } from './readings.js'
import type { Target } from './target.js'

/** Whether a value is what a form sends for an input that was left alone. */
export function isBlank(value: unknown): boolean {
  return value === '' || Number.isNaN(value) || isUnchosenFile(value)
}

/** Whether a single value is read as absent. */
export function isAbsent(sent: unknown, target: Target, pass: Pass, effort: Effort, depth: number): boolean {
  if (!isBlank(sent)) return false
  const { reads } = pass
  const { types } = target
  if (isUnchosenFile(sent)) return reads.emptyField && types !== Type.object && types !== Type.any
  if (reads.blankField) return !effort.passes(target, sent, depth)
  return reads.emptyField && sent === '' && !(types & Type.string)
}

/** Whether an array or object is read as absent, because all its fields are blank and it fails with them. */
export function isAbsentGroup(
  group: Attempt,
  target: Target,
  pass: Pass,
  effort: Effort,
  depth: number,
): boolean {
  return (
    group.isBlank &&
    typeof group.value === 'object' &&
    pass.reads.blankGroup &&
    !effort.passes(target, group.value, depth)
  )
}
