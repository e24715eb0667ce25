import { describe, expect, test } from 'vitest'
import { runPage } from './page.js'

const page = (...blocks) =>
  blocks.map(([info, text]) => `Prose.\n\n\`\`\`${info}\n${text}\n\`\`\`\n`).join('')

describe.concurrent('the runner of examples', () => {
  test('passes a page whose examples are right', async () => {
    const markdown = page(
      ['ts', "import { idnFormats } from 'json-assay/idn'\nimport { type Pair, parse as read } from 'yaml'"],
      ['ts', 'const n: number = 1 // => 1\nexport const m = 2'],
      ['ts', "const n = 3\nread('a: 1')\n// => {\n//   a: 1 }\n// A remark.\nn + m // => 5"],
      ['js', "idnFormats.hostname('a') // => true\neval('1') // => throws EvalError: Code generation ..."],
      ['console', '$ cp first.txt made.ts; false\n$ echo $?\n1\n$ npx seq \\\n  4\n1\n...\n4'],
      ['text file=first.txt', 'export const made: number = 7'],
      ['ts', "import { made } from './made.js'\nmade // => 7"],
      ['ts fragment', 'not run'],
      ['sh', 'exit 1'],
    )
    await expect(runPage('page.md', markdown)).resolves.toBeUndefined()
  })

  test('allows code generation on a page that asks', async () => {
    await expect(runPage('page.md', page(['js codegen', "eval('1') // => 1"]))).resolves.toBeUndefined()
  })

  test.for([
    ['a wrong value, at its line', 'ts', '\n1 + 1 // => 3', /page\.md:5/],
    ['a value that is prose', 'ts', '1 // => about one', /Line 4: .* not a JavaScript value/],
    ['an assertion inside an expression', 'ts', 'Math.max(\n1, // => 1\n2)', /Line 5: .* does not follow/],
    ['an assertion that is never reached', 'ts', 'function f() {\n1 // => 1\n}', /line 5 was never reached/],
    ['an error that is not thrown', 'ts', '1 // => throws TypeError', /Nothing was thrown/],
    ['another error', 'ts', 'null.a // => throws RangeError', /The error is\nTypeError/],
    ['a missing export', 'ts', "import { nothing } from 'json-assay'", /no export named nothing/],
    ['other output', 'console', '$ echo one\ntwo', /is\none\n\nbut the page shows\ntwo/],
    ['a missing command', 'console', '$ ./absent\n...', /could not run/],
  ])('fails on %s', async ([, info, text, message]) => {
    await expect(runPage('page.md', page([info, text]))).rejects.toThrow(message)
  })
})
