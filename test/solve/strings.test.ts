import fc from 'fast-check'
import { expect, test } from 'vitest'
import { idnFormats } from '../../src/core/formats/idn.js'
import { extraFormats, resolve, valid } from '../../src/entries/index.js'
import { compare, sample } from '../../src/entries/solve.js'
import { FORMAT_GRAMMARS } from '../../src/tools/solve/reading/format-grammars.js'
import { SMALLEST } from '../../src/tools/solve/search/preferences.js'
import { Search } from '../../src/tools/solve/setup.js'
import { runs } from '../runs.js'

const settings = (full) => ({ seed: Number(process.env.SEED ?? 25), numRuns: runs(full) })

/** Says of a text whether the schema's formula holds of it. */
function formulaOf(root) {
  const { reader, solver } = new Search(SMALLEST, {})
  reader.learn([root])
  return (text) => solver.holds(reader.of(root.node), text)
}

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      'a',
      'b',
      '.',
      '[^a]',
      '\\w',
      '\\s',
      '^',
      '$',
      '\\b',
      '\\B',
      'a*',
      'b+',
      '.?',
      '(?:(a|b)\\1)',
    ),
    fc
      .tuple(tie('pattern'), fc.constantFrom('', '*', '+', '?', '{2}', '{1,2}', '{2,}', '*?'))
      .map(([body, quantifier]) => `(?:${body})${quantifier}`),
    fc.tuple(tie('pattern'), tie('pattern')).map((options) => `(?:${options.join('|')})`),
    fc
      .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern'))
      .map(([kind, body]) => `(?${kind}${body})`),
  ),
}))

/** All texts of up to four characters. */
const TEXTS = ['']
for (const text of TEXTS)
  if (text.length < 4) TEXTS.push(...[...'ab \n'].map((character) => text + character))

test('the formula of a pattern holds of just the texts that match', () => {
  const property = fc.property(pattern, (source) => {
    const root = resolve({ pattern: source })
    expect(TEXTS.filter(formulaOf(root))).toEqual(TEXTS.filter((text) => valid(root, text)))
  })
  fc.assert(property, settings(500))
})

test('no text refutes "impossible" for patterns, their negations and lengths', () => {
  const property = fc.property(
    pattern,
    pattern,
    fc.nat(4),
    fc.nat(4),
    (wanted, unwanted, minLength, more) => {
      const root = resolve({
        type: 'string',
        pattern: wanted,
        not: { pattern: unwanted },
        minLength,
        maxLength: minLength + more,
      })
      const { verdict, reason } = sample(root)
      if (verdict === 'impossible') expect(TEXTS.filter((text) => valid(root, text))).toEqual([])
      if (verdict === 'unknown') expect(reason).toMatch(/^No automaton can follow/)
    },
  )
  fc.assert(property, settings(500))
})

/** Texts at the edges of the formats, beside their plain examples. */
const EDGES = [
  ...['2000-02-29', '0000-02-29', '2024-12-31t23:59:60.5z', '22:59:60-01:00', '2030-01-31 09:30:00+01'],
  ...['P1Y2M3DT4H5M6S', 'P2W', '"a b\\""@[IPv6:::1]', 'a.b@[1.02.3.4]', 'xn--bcher-kva.a-b.de', 'é@é.de'],
  ...[
    '::ffff:1.2.3.4',
    '1:2:3:4:5:6:7::',
    '1:2:3:4:5:6:7:8',
    'a://u:p@[v1.x]:80/%20?q#f',
    '//[::1]/a:b',
    '../a',
  ],
  ...['/~0/~1', '0+1#', 'aGk=', 'YQ==', '{+a,b}/é', '(a|[b])+', `${'a'.repeat(64)}@${'b'.repeat(63)}.c`],
]
const edit = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom('', '', ...'0126789aAfgtTzZ:.-+/@[]%#?~ "\\=*é\n', '::', '--'),
)

test.for(Object.entries(FORMAT_GRAMMARS))(
  'the grammar of %s agrees with its checker',
  ([format, { examples }]) => {
    const roots = [{}, idnFormats].map((standardFormats) =>
      resolve({ format }, { formats: extraFormats, standardFormats }),
    )
    const formulas = roots.map(formulaOf)
    for (const index of [0, 1, 999]) expect(valid(roots[0], examples(index))).toBe(true)
    const start = fc.constantFrom(examples(0), ...EDGES.filter((text) => valid(roots[0], text)))
    const property = fc.property(start, fc.array(edit, { maxLength: 3 }), (first, edits) => {
      const text = edits.reduce((sofar, [at, cut, added]) => {
        const index = at % (sofar.length + 1)
        return sofar.slice(0, index) + added + sofar.slice(index + cut)
      }, first)
      expect(formulas.map((holds) => holds(text))).toEqual(roots.map((root) => valid(root, text)))
    })
    fc.assert(property, settings(2000))
  },
)

test('reads the formats of numbers as ranges', () => {
  const [int32, int64] = ['int32', 'int64'].map((format) =>
    resolve({ type: 'integer', format }, { formats: extraFormats }),
  )
  expect(compare(int32, int64).verdict).toBe('compatible')
  expect(compare(int64, int32).changes.map(({ example }) => Math.abs(example) >= 2 ** 31)).toEqual([true])
})

test("trusts no reading of its own where the patterns are run by the user's engine", () => {
  const options = { regex: (source) => new RegExp(source, 'i') }
  const [lower, wider] = ['^[a-z]$', '^[a-z0-9]$'].map((source) => ({ type: 'string', pattern: source }))
  expect(compare(resolve(lower, options), resolve(lower, options)).verdict).toBe('compatible')
  expect(compare(resolve(lower, options), resolve(wider)).verdict).not.toBe('compatible')
  expect(sample(resolve({ type: 'string', pattern: '^[a-z]{2}-\\d$' }, options)).verdict).toBe('found')
})
