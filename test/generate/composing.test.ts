// Generated models, with all that written ones can do.
import { expect, test } from 'vitest'
import { generateSource } from '../../src/entries/generate.js'
import {
  bundle,
  defineModel,
  extend,
  mergePatch,
  omit,
  partial,
  pick,
  refine,
  valid,
} from '../../src/entries/index.js'
import { importModels, typeErrors } from './compile.js'
import { api, generateApi, generateFrom, number, object, ref, string, textOf } from './project.js'

const limit = { name: 'limit', in: 'query', schema: { type: 'integer', default: 20 } }
const tagged = (kind, more) => object({ kind: { enum: [kind] }, ...more }, { required: ['kind'] })
const document = api(
  {
    Role: { type: 'string', enum: ['guest', 'admin', 'x'], pattern: '..', default: 'guest' },
    Home: object({ town: string, floor: { ...number, default: 0 } }, { required: ['town'] }),
    User: object(
      {
        id: { ...number, readOnly: true },
        name: string,
        nick: string,
        site: { ...string, format: 'uri', default: '' },
        code: { ...string, pattern: '^[a-z]+$', default: 'abc' },
        slow: { ...string, pattern: '^(a+)+$', default: `${'a'.repeat(20)}!` },
        role: ref('Role'),
        homes: { type: 'array', items: ref('Home') },
        boss: ref('User'),
      },
      { required: ['id', 'name'] },
    ),
    Admin: { allOf: [ref('User'), object({ level: { ...number, default: 1 } })] },
    Root: { allOf: [ref('User'), object({ role: { enum: ['admin'] } })] },
    Pet: { oneOf: [tagged('cat', { lives: { ...number, default: 9 } }), tagged('dog', {})] },
    Step: object(
      { tag: { ...string, default: 'a' } },
      { anyOf: [object({ tag: { enum: ['b'] } }), object({})] },
    ),
    HomeFilled: string,
    ModelWithDefaults: string,
  },
  { paths: { '/users': { get: { operationId: 'list', parameters: [limit], responses: {} } } } },
)

const PROGRAM = `
import { cast, defineModel, extend, mergePatch, type Model, omit, partial, pick, refine } from 'json-assay'
import { Admin, Home, ListQuery, Pet, Role, Root, Step, User, UserRequest } from './index.js'

export const roles: readonly Role[] = Role.values
// @ts-expect-error It lists none.
User.values
export const plain: Model<User> = User
const user = User.cast(0).value!
export const whole: User = user
export const filled: [Role, string, number?, Role?] = [user.role, user.code]
user.homes?.map((home) => home.floor.toFixed())
user.boss?.boss?.role.length
// @ts-expect-error Its schema refuses the default.
user.site.length
// @ts-expect-error The default is not tried on a pattern that may be slow.
user.slow.length
// @ts-expect-error No default is filled in.
User.cast(0, { fillDefaults: false }).value!.role.length
export const level: number = cast(Admin, 0).value!.level + Admin.cast(0).value!.role.length
// @ts-expect-error The child rules out its parent's default.
Root.cast(0).value!.role.length
// @ts-expect-error A branch rules out the default.
Step.cast(0).value!.tag.length
const pet = Pet.cast(0).value!
export const lives: number = pet.kind === 'cat' ? pet.lives : 1
export const limit: number = ListQuery.cast('').value!.limit

export const floor: number = defineModel({ type: 'array', items: Home }).cast(0).value![0]!.floor
export const role: Role = pick(User, ['role']).cast(0).value!.role
export const name: string = omit(User, ['id']).parse(0).name
export const draft: typeof partialUser = {}
const partialUser = partial(Admin).parse(0)
export const pin: number = extend(UserRequest, { properties: { pin: { type: 'number' } }, required: ['pin'] }).parse(0).pin
const patch = mergePatch(User).parse(0)
export const patches: (typeof patch)[] = [{}, { nick: null, boss: { boss: null } }]
// @ts-expect-error It is required.
patches.push({ name: null })
// @ts-expect-error There is no such property.
pick(Admin, ['levle'])
refine(User, ({ name, nick }) => name !== nick)
`

test('generated models have their values, the result of cast and derived models typed', async () => {
  const { files } = await generateApi(document)
  expect(typeErrors([...files, { path: 'use.ts', text: PROGRAM }])).toEqual([])
})

test('and they check as those types say', async () => {
  const { Admin, Role, Root, User, UserRequest } = await importModels((await generateApi(document)).files)
  const ada = { id: 1, name: 'Ada' }
  expect(Role.values).toEqual(['guest', 'admin'])
  expect(Admin.cast(ada).value).toEqual({ ...ada, role: 'guest', code: 'abc', level: 1 })
  expect(Root.cast(ada).value).toEqual({ ...ada, code: 'abc' })

  const rows = [
    [defineModel({ items: UserRequest }), [{ name: '' }], [ada]],
    [partial(Admin), { level: 1 }, { boss: {} }],
    [pick(Admin, ['name', 'level']), { name: '' }, { name: '', level: '' }],
    [omit(User, ['id']), { name: '' }, { name: '', role: 'x' }],
    [extend(UserRequest, { properties: { pin: number } }), { name: '', pin: 1 }, ada],
    [mergePatch(User), { boss: { nick: null } }, { boss: { id: 1 } }],
    [refine(User, () => true), ada, {}],
  ]
  for (const [model, good, bad] of rows) {
    const exported = model['~standard'].jsonSchema.input({ target: 'draft-07' })
    for (const root of [model, bundle(model), exported])
      expect([valid(root, good), valid(root, bad)]).toEqual([true, false])
  }
})

test('a filled type is found across modules, and restates only what differs', async () => {
  const result = await generateFrom({
    'home.json': object({ floor: { ...number, default: 0 } }),
    'user.json': object({ name: string, nick: string, home: { $ref: 'home.json' } }),
  })
  const text = textOf(result, 'user.ts')
  expect(text).toContain("import type { Home, HomeFilled } from './home.js'")
  expect(text).toContain("export type UserFilled = Omit<User, 'home'> & { home?: HomeFilled }")
})

test('standalone models have their values too, and no filled types', async () => {
  const { files } = await generateApi(document, { standalone: true })
  const use = "import { Role } from './index.js'\nexport const roles: readonly Role[] = Role.values"
  expect(typeErrors([...files, { path: 'use.ts', text: use }])).toEqual([])
  expect((await importModels(files)).Role.values).toEqual(['guest', 'admin'])
  expect(files.filter(({ text }) => text.includes('UserFilled'))).toEqual([])
})

test.for([
  [{ enum: [0, 1], 'x-enum-varnames': ['Sown', 'Ripe'] }, /Sown \*\/\s+\| 0\s+\/\*\* Ripe \*\/\s+\| 1/],
  [{ enum: [7], 'x-enumNames': ['Only'] }, /Only \*\/\s+\| 7/],
  [
    { enum: [0, 1], 'x-enum-varnames': ['A'], 'x-enum-descriptions': ['First.', 'Last.'] },
    /A: First\..*Last\./s,
  ],
  [{ type: 'integer', enum: ['a', 1, 2], 'x-enum-varnames': ['A', 'B', 'C'] }, /B \*\/\s+\| 1/],
  [object({ a: { items: { enum: [0, 1], 'x-enum-varnames': ['A', 'B'] } } }), /B \*\/\s+\| 1/],
  [{ anyOf: [{ enum: [0], 'x-enum-varnames': ['A'] }, string] }, /A \*\/\s+\| 0/],
  [{ enum: [0, 1], 'x-enum-varnames': ['*/ x @internal', 5] }, /\*\\\/ x \\@internal \*\/\s+\| 0\s+\| 1/],
])('the names of listed values become comments: %j', ([schema, pattern]) => {
  expect(generateSource(schema, { name: 'Stage' })).toMatch(pattern)
})
