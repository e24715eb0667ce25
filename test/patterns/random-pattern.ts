import fc from 'fast-check'

const atoms = 'a b A . \\s \\S \\w \\W \\d [ab] [^a] [^] [] 😀 \\u{1F600} \\ud83d\\ude00 \\ud83d \\n k \\x41'
const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '*?', '+?', '{2}', '{0,2}', '{1,}', '{0}')
const { choice } = fc.letrec((tie) => ({
  choice: fc
    .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((terms) => terms.join('')).join('|')),
  term: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 4,
      arbitrary: fc.tuple(fc.constantFrom(...atoms.split(' ')), quantifier).map((p) => p.join('')),
    },
    fc.constantFrom('^', '$', '\\b', '\\1', '\\1+'),
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom('(', '(?:'), tie('choice'), quantifier)
        .map(([a, b, c]) => `${a}${b})${c}`),
    },
    fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('choice')).map(([a, b]) => `${a}${b})`),
  ),
}))

/** Patterns over a few letters, with every kind of term. */
export const randomPattern = choice.map((body) => (body.includes('\\1') ? `(a|b*)?${body}` : body))
