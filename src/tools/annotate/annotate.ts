import { type Root, resolved } from '../../core/api/resolve.js'
import {
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  validate,
} from '../../core/api/validate.js'
import type { FormattedError } from '../../core/errors/formatter.js'
import { checkLimit } from '../../core/graph/limits.js'
import { asLimitError, Walk } from '../../core/graph/walk.js'
import type { Annotation } from './annotation.js'
import { Collector } from './collector.js'

/** The options of {@link annotate}, which include those of `validate`. */
export interface AnnotateOptions<F extends FormatterOption = FormatterOption> extends ValidateOptions<F> {
  /** The keywords to collect. By default, all that annotate. */
  only?: readonly string[]
  limits?: {
    maxErrors?: number
    /** How many annotations one call may return. 1,000,000 by default. */
    maxAnnotations?: number
  }
}

/** What `validate` returns, and the annotations. Data that fails has none. */
export type AnnotationResult<T = unknown, Errors = FormattedError[]> = ValidationResult<T, Errors> & {
  annotations: Annotation[]
}

/**
 * Validates data, and lists the titles, defaults, flags and unknown keywords that apply to each part of it.
 * Locations come in the order of the data, and at each a schema comes before those that it brings in.
 */
export function annotate<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  data: unknown,
  options: AnnotateOptions<F> = {},
): AnnotationResult<T, ErrorsOf<F>> {
  const schema = resolved(root)
  const { only, limits } = options
  if (only !== undefined && !Array.isArray(only)) {
    throw new TypeError('The option only must be an array of keywords.')
  }
  const maxAnnotations = checkLimit('maxAnnotations', limits?.maxAnnotations ?? 1_000_000)
  const result = validate(schema, data, options)
  if (!result.valid) return { ...result, annotations: [] }

  const { maxDepth } = schema.linker.settings.limits
  const isWanted = (keyword: string): boolean => only?.includes(keyword) ?? true
  const collector = new Collector(new Walk(maxDepth), isWanted, maxAnnotations)
  try {
    collector.visit(new Map([[schema.node, '']]), data, '', maxDepth)
  } catch (error) {
    throw asLimitError(error)
  }
  return { ...result, annotations: collector.annotations }
}
