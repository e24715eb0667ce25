export { type AnnotateOptions, type AnnotationResult, annotate } from './annotate/annotate.js'
export type { Annotation } from './annotate/annotation.js'
export {
  type Fragment,
  type FragmentOrRef,
  getFragment,
  resolveFragment,
  validateFragment,
  validFragment,
} from './api/fragments.js'
export { type Metadata, metadata } from './api/metadata.js'
export { type Root, resolve, resolveAsync } from './api/resolve.js'
export type { ResolvedSchema } from './api/resolved-schema.js'
export type {
  StandardIssue,
  StandardJsonProps,
  StandardProps,
  StandardResult,
} from './api/standard-schema.js'
export {
  assertValid,
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  valid,
  validate,
  validateJson,
} from './api/validate.js'
export { type BundleOptions, bundle } from './bundle/bundle.js'
export { type CastOptions, cast } from './cast/cast.js'
export { type Casting, type CastingOptions, casting } from './cast/casting.js'
export type { Advice } from './errors/advice.js'
export { defaultFormatter } from './errors/default-formatter.js'
export { type FieldErrors, fieldFormatter } from './errors/field-formatter.js'
export type { FormattedError, Formatter } from './errors/formatter.js'
export { LimitError } from './errors/limit-error.js'
export { defaultMessages, type Messages } from './errors/messages.js'
export { prettyFormatter } from './errors/pretty-formatter.js'
export type {
  Circumstance,
  CustomError,
  CustomKeywordParams,
  Gist,
  KeywordError,
  KeywordParams,
  RawError,
  UnionTag,
} from './errors/raw.js'
export { SchemaError, type SchemaErrorCode } from './errors/schema-error.js'
export { ValidationError } from './errors/validation-error.js'
export { withMessages } from './errors/with-messages.js'
export type { FormatChecker, FormatCheckers, NumberFormat } from './formats/checker.js'
export { extraFormats } from './formats/extra.js'
export type { Draft } from './graph/dialect.js'
export type { Matcher } from './graph/reader.js'
export type { TypeName } from './json/types.js'
export type { KeywordDefinition, KeywordDefinitions, KeywordOutcome } from './keywords/custom.js'
export { type LintFinding, lint, lintAsync } from './lint/lint.js'
export { defineModel } from './model/define-model.js'
export { defineModels, type ModelOptions } from './model/define-models.js'
export type { EmbeddedSchema } from './model/embedded.js'
export type { Infer } from './model/infer/infer.js'
export type { Model } from './model/model.js'
export { parameterModel } from './model/parameters.js'
export type { AjvError } from './output/ajv-error.js'
export { ajvFormatter } from './output/ajv-formatter.js'
export { basicFormatter } from './output/basic-formatter.js'
export { detailedFormatter } from './output/detailed-formatter.js'
export { flagFormatter } from './output/flag-formatter.js'
export { type OutputOptions, standardOutput } from './output/standard-output.js'
export type { FlagOutput, OutputUnit } from './output/unit.js'
export { type Limits, type Referrer, type ResolveOptions, Retrieved, type Schema } from './resolve/options.js'
