import { annotate, cast, resolve, valid, validate } from '../../dist/index.js'

const root = resolve({
  type: 'object',
  properties: { age: { $ref: '#/$defs/age' }, email: { format: 'email', pattern: '^\\p{L}' } },
  $defs: { age: { type: 'integer', title: 'Age' } },
})
const form = new FormData()
form.append('age', '42')

function attemptEval() {
  try {
    return new Function('return "allowed"')()
  } catch (error) {
    return error.name
  }
}

// A library that tried eval and fell back would still set off the site's violation reports.
const observer = new ReportingObserver(() => {}, { types: ['csp-violation'], buffered: true })
observer.observe()

const results = {
  valid: valid(root, { age: 42, email: 'ada@example.com' }),
  errors: validate(root, { age: 'old' }).errors,
  cast: cast(root, form).value,
  annotations: annotate(root, { age: 42 }).annotations.map(({ value }) => value),
  violations: observer.takeRecords().length,
  eval: attemptEval(),
  violationsAfterEval: observer.takeRecords().length,
}
document.body.textContent = JSON.stringify(results)
