// Compiled by types.test.ts, and never run.
import { expectTypeOf } from 'vitest'
import {
  assertValid,
  type FormattedError,
  type Model,
  type RawError,
  type Root,
  resolve,
  valid,
  validate,
  validFragment,
} from '../../src/entries/index.js'
import type { Model as StandaloneModel } from '../../src/generate/standalone/runtime/model.js'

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
  if (error.keyword === 'false') expectTypeOf(error.params).toEqualTypeOf<Record<string, never>>()
  // @ts-expect-error Each keyword has its own params.
  if (error.keyword === 'minimum') error.params.property
}

// @ts-expect-error There is no such draft.
resolve({}, { draft: '5' })

// Data that has the type already keeps it where it fails, and any other is narrowed where it passes.
declare const typed: User
declare const text: string
declare const parsed: ReturnType<typeof JSON.parse>
declare const mixed: User | number
declare const User: Model<User>
declare const Standalone: StandaloneModel<User>

if (!valid(user, typed)) expectTypeOf(typed).toEqualTypeOf<User>()
if (!valid({ minLength: 2 }, text)) expectTypeOf(text).toEqualTypeOf<string>()
if (!valid<string>({ minLength: 2 }, text)) expectTypeOf(text).toEqualTypeOf<string>()
if (!valid(User, typed)) expectTypeOf(typed).toEqualTypeOf<User>()
if (!validFragment<User>(user, '#', typed)) expectTypeOf(typed).toEqualTypeOf<User>()
if (!validFragment(user, '#', text)) expectTypeOf(text).toEqualTypeOf<string>()
if (validFragment<User>(user, '#', data)) expectTypeOf(data).toEqualTypeOf<User>()
export const kept = <T>(root: Root<T>, value: T): T[] => (valid(root, value) ? [] : [value])
if (!User.is(typed)) expectTypeOf(typed).toEqualTypeOf<User>()
if (!Standalone.is(typed)) expectTypeOf(typed).toEqualTypeOf<User>()

type Loose = { a?: string; b?: number }
declare const Loose: Model<Loose>
declare const partial: { a: string }
declare const anyObject: object
if (!valid(Loose, partial)) expectTypeOf(partial).toEqualTypeOf<{ a: string }>()
if (valid(Loose, anyObject)) expectTypeOf(anyObject).toEqualTypeOf<Loose>()
if (Loose.is(anyObject)) expectTypeOf(anyObject).toEqualTypeOf<Loose>()
// Generic overloads on `is` would make this uncallable.
export const isEither = [User, Loose].some((model) => model.is(data))

if (valid(user, parsed)) expectTypeOf(parsed).toEqualTypeOf<User>()
if (User.is(parsed)) expectTypeOf(parsed).toEqualTypeOf<User>()
if (Standalone.is(data)) expectTypeOf(data).toEqualTypeOf<User>()
if (User.is(mixed)) expectTypeOf(mixed).toEqualTypeOf<User>()
else expectTypeOf(mixed).toEqualTypeOf<number>()

expectTypeOf([data].filter(User.is)).toEqualTypeOf<User[]>()
expectTypeOf([mixed].find(Standalone.is)).toEqualTypeOf<User | undefined>()
expectTypeOf([data].filter((item) => valid(user, item))).toEqualTypeOf<User[]>()
export const guard: (data: unknown) => data is User = User.is
export const wider: Model<unknown> = User
export const widerStandalone: StandaloneModel<unknown> = Standalone
export const mock: Model<User> = { ...User, is: (data): data is User => data !== null }
export const generic = <T>(model: Model<T>, value: unknown): T | undefined =>
  model.is(value) ? value : undefined
