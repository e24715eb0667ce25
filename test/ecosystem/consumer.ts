import type { jsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/types.js'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import {
  annotate,
  cast,
  defaultFormatter,
  type FieldErrors,
  fieldFormatter,
  type KeywordDefinition,
  prettyFormatter,
  type RawError,
  resolve,
  validate,
  withMessages,
} from 'json-assay'

declare module 'json-assay' {
  interface CustomKeywordParams {
    maxBytes: { excess: number }
  }
}

interface Note {
  text: string
}
const note = resolve<Note>({})

export const standard: StandardSchemaV1<Note> = note
// @ts-expect-error The inferred type is the one that `resolve` was given.
export const inferred: StandardSchemaV1.InferOutput<typeof note> = { text: 1 }

const form = cast(note, {}, { errorFormatter: fieldFormatter })
export const outcome: Note | FieldErrors = form.valid ? form.value : form.errors

const annotated = annotate(note, {})
export const found: string[] = annotated.valid
  ? [annotated.value.text, ...annotated.annotations.map(({ keyword }) => keyword)]
  : annotated.errors.map(({ message }) => message)

export const keyword: KeywordDefinition = {
  type: 'string',
  compile: (limit) => (text: string) => text.length <= Number(limit) || { excess: 1 },
}
export const excessOf = (error: RawError): number => (error.keyword === 'maxBytes' ? error.params.excess : 0)
withMessages(defaultFormatter, {
  maxBytes: ({ params }) => params.excess.toFixed(),
  // @ts-expect-error Each entry gets the params of its own keyword.
  required: ({ params }) => params.limit,
})

export const provider: jsonSchemaValidator = {
  getValidator<T>(schema: object) {
    const root = resolve<T>(schema)
    return (input: unknown) => {
      const result = validate(root, input, { errorFormatter: prettyFormatter })
      return result.valid
        ? { valid: true, data: result.value, errorMessage: undefined }
        : { valid: false, data: undefined, errorMessage: result.errors }
    }
  },
}
