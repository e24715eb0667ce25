// Grows requests tenfold, and fails if the work grows much faster. `SEED` and `RUNS` widen the search.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Budget } from '../../src/core/graph/budget.js'
import { assayValidator } from '../../src/entries/fastify.js'
import { defineModel, parameterModel, resolve, valid, validate } from '../../src/entries/index.js'
import { castResolved } from '../../src/tools/cast/cast.js'
import { compile } from '../generate/standalone/compile.js'
import { runs } from '../runs.js'
import { dataOf, formOf, scenario } from './requests.js'

const MOST_STEPS = 2e7

/** Counts from outside what the validator might fail to count: each read of the data, and each character matched. */
class Meter {
  work = 0

  regex = (pattern) => {
    const compiled = new RegExp(pattern, 'u')
    return {
      test: (text) => {
        this.work += text.length / 16
        return compiled.test(text)
      },
    }
  }

  watch(data) {
    if (typeof data !== 'object') return data
    for (const key of Object.keys(data)) data[key] = this.watch(data[key])
    const get = (target, key) => {
      if (++this.work > MOST_STEPS) throw new Error('The work has run away.')
      return target[key]
    }
    return new Proxy(data, { get })
  }
}

const sizeOf = (value) => JSON.stringify(value ?? '').length

/** The budget is large, so that a `LimitError` hides no growth. */
function stepsOfCast(root, input) {
  const budget = new Budget(input, MOST_STEPS)
  return sizeOf(castResolved(root, input, {}, { budget }).errors) / 16 + budget.spent
}

function stepsOfParameters({ schema, meter }, form) {
  const model = parameterModel(defineModel(schema, { regex: meter.regex }), { kind: 'query' })
  return stepsOfCast(resolve(model), `${form}`)
}

/** Fastify reads draft 7, and so passes over `unevaluated*`. */
function stepsOfFastify({ schema }, data) {
  const check = assayValidator()({}, { customOptions: { strict: false } })({ schema, httpPart: 'body' })
  check(data)
  return sizeOf(check.errors) / 16
}

/** Each gives the work that the meter cannot see. */
const CALLERS = [
  { name: 'valid', call: ({ root }, data) => Number(valid(root, data)) },
  { name: 'validate', call: ({ root }, data) => sizeOf(validate(root, data).errors) / 16 },
  { name: 'standalone code', call: ({ model }, data) => sizeOf(model.validate(data).errors) / 16 },
  { name: 'cast', call: ({ root }, data) => stepsOfCast(root, data) },
  { name: 'cast of a form', isForm: true, call: ({ root }, form) => stepsOfCast(root, form) },
  { name: 'a parameter model', isForm: true, call: stepsOfParameters },
  { name: 'Fastify', call: stepsOfFastify },
]

const seed = Number(process.env.SEED ?? 1)
const scenarios = fc.sample(scenario, { seed, numRuns: Number(process.env.RUNS ?? runs(40)) })
const models = compile(scenarios.map(({ schema }) => resolve(schema)))

function measure({ call, isForm }, index, factor) {
  const meter = new Meter()
  const root = resolve(scenarios[index].schema, { regex: meter.regex })
  const data = dataOf(scenarios[index], factor)
  const text = JSON.stringify(isForm ? formOf(data) : data)
  const input = isForm ? new URLSearchParams(formOf(data)) : meter.watch(data)
  const unseen = call({ root, model: models[index], schema: scenarios[index].schema, meter }, input)
  // No call is expected to do less than read its input once.
  return {
    letters: text.length,
    parts: text.split(/[[,]/).length,
    work: Math.max(text.length / 16, meter.work + unseen + root.walk.allSteps),
  }
}

test.for(CALLERS)('the work of $name grows with its input', { timeout: 600_000 }, (caller) => {
  const faults = scenarios.flatMap((each, index) => {
    try {
      const [small, large] = [1, 10].map((factor) => measure(caller, index, factor))
      const growth = (name) => large[name] / small[name]
      const isInProportion = growth('work') <= 3 * Math.max(10, growth('letters'), growth('parts'))
      return isInProportion ? [] : JSON.stringify({ index, small, large, ...each })
    } catch (error) {
      return JSON.stringify({ index, error: `${error}`, ...each })
    }
  })
  expect(faults).toEqual([])
})
