// Compiled by types.test.ts, and never run.
import { expectTypeOf } from 'vitest'
import { assertValid, type FormattedError, type RawError, resolve, valid, validate } from '../../src/index.js'

type User = { name: string }
declare const data: unknown
const user = resolve<User>({})

if (valid(user, data)) expectTypeOf(data).toEqualTypeOf<User>()
expectTypeOf(assertValid(user, data)).toEqualTypeOf<User>()
expectTypeOf(assertValid({ type: 'string' }, data)).toBeUnknown()

const result = validate(user, data)
if (result.valid) expectTypeOf(result.value).toEqualTypeOf<User>()
else expectTypeOf(result.errors).toEqualTypeOf<FormattedError[]>()

expectTypeOf(validate(user, data).errors).toEqualTypeOf<FormattedError[] | undefined>()

const counted = validate(user, data, { errorFormatter: (errors) => errors.length })
if (!counted.valid) expectTypeOf(counted.errors).toBeNumber()

const joined = validate(user, data, { errorFormatter: { format: (errors: RawError[]) => errors.join() } })
if (!joined.valid) expectTypeOf(joined.errors).toBeString()

const raw = validate(user, data, { errorFormatter: false })
for (const error of raw.valid ? [] : raw.errors) {
  if (error.keyword === 'required') expectTypeOf(error.params.property).toBeString()
  // @ts-expect-error Each keyword has its own params.
  if (error.keyword === 'minimum') error.params.property
}

// @ts-expect-error There is no such draft.
resolve({}, { draft: '5' })
