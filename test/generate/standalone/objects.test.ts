import { beforeAll, expect, test } from 'vitest'
import { resolve } from '../../../src/entries/index.js'
import { compile, expectAgreement, filesFor, typeErrors } from './compile.js'

const AWKWARD = ['__proto__', 'constructor', 'class', 'value', '', 'a b', 'a-b', '1st', 'é', "it's"]
const MEMBERS = [{ type: 'integer' }, {}, { not: { type: 'string' } }, { enum: [1, 2] }, { type: 'number' }]

const keysOf = (width) => Array.from({ length: width }, (_, index) => AWKWARD[index] ?? `column${index}`)

function objectOf(width, required, others) {
  const keys = keysOf(width)
  const properties = Object.fromEntries(keys.map((key, index) => [key, MEMBERS[index % MEMBERS.length]]))
  return { type: 'object', properties, required: keys.slice(0, required), additionalProperties: others }
}

/** A valid object, and every way to differ from it in one key. Each comes in both orders. */
function variantsOf(keys) {
  const entries = keys.map((key) => [key, 1])
  return [entries, [...entries].reverse()].flatMap((all) => {
    const whole = () => Object.fromEntries(all)
    const without = (key) => Object.fromEntries(all.filter(([other]) => other !== key))
    const hidden = (key, value) => Object.defineProperty(whole(), key, { value, enumerable: false })
    return [
      whole(),
      Object.setPrototypeOf(whole(), null),
      Object.setPrototypeOf(whole(), { extra: 1 }),
      ...[1, 'a', undefined].flatMap((extra) => [
        { ...whole(), extra },
        { extra, ...whole() },
      ]),
      ...keys.flatMap((key) => [
        without(key),
        { ...whole(), [key]: undefined },
        { ...whole(), [key]: 'a' },
        Object.setPrototypeOf(without(key), { [key]: 1 }),
        hidden(key, 1),
        hidden(key, 'a'),
        Object.assign(hidden(key, 1), { extra: 1 }),
      ]),
    ]
  })
}

const CASES = [
  ['few keys, all required', 4, 4],
  ['few keys, half of them required', 10, 5],
  ['many keys, few of them required', 20, 2],
  ['a wide row', 20, 20],
].flatMap(([name, width, required]) =>
  [true, false, { type: 'integer' }].map((others) => ({
    name: `${name}, others ${JSON.stringify(others)}`,
    root: resolve(objectOf(width, required, others)),
    keys: keysOf(width),
  })),
)
const roots = CASES.map(({ root }) => root)

let models = []
beforeAll(() => {
  models = compile(roots)
})

test.for(CASES)('standalone code sees the keys that the interpreter does: $name', ({ root, keys }) => {
  const verdicts = variantsOf(keys).map((value) => expectAgreement(models[roots.indexOf(root)], root, value))
  expect(new Set(verdicts)).toEqual(new Set([true, false]))
})

test('each way to read an object passes tsc, also where a required key can have no value', () => {
  const impossible = [4, 20].map((width) => {
    const schema = objectOf(width, width, false)
    return resolve({ ...schema, properties: { ...schema.properties, class: false } })
  })
  expect(typeErrors(filesFor([...roots, ...impossible]))).toEqual([])
})
