export {
  type Fragment,
  type FragmentOrRef,
  getFragment,
  resolveFragment,
  validateFragment,
  validFragment,
} from '../core/api/fragments.js'
export { type Metadata, metadata } from '../core/api/metadata.js'
export { type Root, resolve, resolveAsync } from '../core/api/resolve.js'
export type { ResolvedSchema } from '../core/api/resolved-schema.js'
export type {
  StandardIssue,
  StandardJsonProps,
  StandardProps,
  StandardResult,
} from '../core/api/standard-schema.js'
export {
  assertValid,
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  valid,
  validate,
} from '../core/api/validate.js'
export { type ValidateJsonOptions, validateJson } from '../core/api/validate-json.js'
export type { Advice } from '../core/errors/advice.js'
export { defaultFormatter } from '../core/errors/default-formatter.js'
export { type FieldErrors, fieldFormatter } from '../core/errors/field-formatter.js'
export type { FormattedError, Formatter } from '../core/errors/formatter.js'
export { LimitError } from '../core/errors/limit-error.js'
export { defaultMessages, type Messages } from '../core/errors/messages.js'
export { prettyFormatter } from '../core/errors/pretty-formatter.js'
export type {
  Circumstance,
  CustomError,
  CustomKeywordParams,
  Gist,
  KeywordError,
  KeywordParams,
  RawError,
  UnionTag,
} from '../core/errors/raw.js'
export { SchemaError, type SchemaErrorCode } from '../core/errors/schema-error.js'
export { ValidationError } from '../core/errors/validation-error.js'
export { withMessages } from '../core/errors/with-messages.js'
export type { FormatChecker, FormatCheckers, NumberFormat } from '../core/formats/checker.js'
export { extraFormats } from '../core/formats/extra.js'
export type { Draft } from '../core/graph/dialect.js'
export type { TypeName } from '../core/json/types.js'
export type { KeywordDefinition, KeywordDefinitions, KeywordOutcome } from '../core/keywords/custom.js'
export type { Refinement, RefinementIssue } from '../core/keywords/refinement.js'
export type { Matcher } from '../core/patterns/matcher.js'
export {
  type Limits,
  type Referrer,
  type ResolveOptions,
  Retrieved,
  type Schema,
} from '../core/resolve/options.js'
export { type AnnotateOptions, type AnnotationResult, annotate } from '../tools/annotate/annotate.js'
export type { Annotation } from '../tools/annotate/annotation.js'
export { type BundleOptions, bundle } from '../tools/bundle/bundle.js'
export { type CastOptions, cast } from '../tools/cast/cast.js'
export { type Casting, type CastingOptions, casting } from '../tools/cast/casting.js'
export { type LintFinding, lint, lintAsync } from '../tools/lint/lint.js'
export { defineModel } from '../tools/model/define-model.js'
export { defineModels, type ModelOptions } from '../tools/model/define-models.js'
export { extend } from '../tools/model/derive/extend.js'
export { mergePatch } from '../tools/model/derive/merge-patch.js'
export { partial } from '../tools/model/derive/partial.js'
export { omit, pick } from '../tools/model/derive/pick-omit.js'
export { refine } from '../tools/model/derive/refine.js'
export type { EmbeddedSchema } from '../tools/model/embedded.js'
export type { Infer } from '../tools/model/infer/infer.js'
export type { JsonSchema } from '../tools/model/json-schema.js'
export type { Model, ModelWithDefaults } from '../tools/model/model.js'
export { parameterModel } from '../tools/openapi/parameter-model.js'
export type { AjvError } from '../tools/output/ajv-error.js'
export { ajvFormatter } from '../tools/output/ajv-formatter.js'
export type { VerboseAjvError } from '../tools/output/ajv-verbose.js'
export { basicFormatter } from '../tools/output/basic-formatter.js'
export { detailedFormatter } from '../tools/output/detailed-formatter.js'
export { flagFormatter } from '../tools/output/flag-formatter.js'
export { type OutputOptions, standardOutput } from '../tools/output/standard-output.js'
export type { FlagOutput, OutputUnit } from '../tools/output/unit.js'
export { type ToolInput, type ToolInputOptions, toolInput } from '../tools/tool-input/tool-input.js'
