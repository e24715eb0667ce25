import { accepts } from '../../src/core/graph/verdict.js'
import { Walk } from '../../src/core/graph/walk.js'
import { isMultipleOf } from '../../src/core/json/decimal.js'
import { jsonEqual } from '../../src/core/json/equal.js'
import { isObject, typeOf } from '../../src/core/json/types.js'
import { shapeOf } from '../../src/core/shape/shape.js'

const passes = (node, value) => accepts(node, value, new Walk(512), 512)
const isBetween = (count, least, most) => count >= least && count <= most

/**
 * Judges a value by what a shape says, and by no rule of the interpreter's that the shape claims to capture.
 * `isExact` turns false if an opaque rule stood in the way.
 */
export function judge(start, data) {
  let isExact = true

  function admits(shape, value) {
    if (shape.opaque.length > 0) isExact = false
    if (!(shape.types & typeOf(value))) return false
    if (shape.values && !shape.values.some((listed) => jsonEqual(listed, value))) return false
    if (shape.negations.some(({ schemas }) => schemas.every((node) => passes(node, value)))) return false
    if (!shape.choices.every((choice) => takes(choice, value))) return false
    if (typeof value === 'number') return admitsNumber(shape.number, value)
    if (typeof value === 'string') return admitsString(shape.string, value)
    if (Array.isArray(value)) return admitsArray(shape, value)
    return !isObject(value) || admitsObject(shape, value)
  }

  // A shape may admit too much, so where admitting would count against the value, the interpreter is asked.
  function takes(choice, value) {
    const has = (node) => !node || admits(shapeOf(node), value)
    if (choice.kind === 'if') return has(passes(choice.condition, value) ? choice.whenTrue : choice.whenFalse)
    if (choice.kind === 'union') {
      const passing = choice.branches.filter((branch) => passes(branch, value))
      return choice.branches.some(has) && (choice.keyword === 'anyOf' || passing.length < 2)
    }
    const triggered = choice.dependencies.filter(({ trigger }) => isObject(value) && trigger in value)
    return triggered.every(({ demand }) =>
      Array.isArray(demand) ? demand.every((name) => name in value) : has(demand),
    )
  }

  function admitsNumber({ lower, upper, divisors }, number) {
    const isInRange = [lower, upper].every((bound) => !bound || bound.holds(number))
    return isInRange && divisors.every((divisor) => isMultipleOf(number, divisor))
  }

  function admitsString({ minLength, maxLength, patterns }, text) {
    return (
      isBetween([...text].length, minLength, maxLength) && patterns.every(({ matcher }) => matcher.test(text))
    )
  }

  function admitsArray(shape, items) {
    const { minItems, maxItems, uniqueItems, contains } = shape.array
    const repeats = items.some((item, index) => items.slice(0, index).some((other) => jsonEqual(item, other)))
    const isContained = ({ node, min = 1, max = Infinity }) =>
      isBetween(items.filter((item) => passes(node, item)).length, min, max)
    return (
      isBetween(items.length, minItems, maxItems) &&
      !(uniqueItems && repeats) &&
      contains.every(isContained) &&
      items.every((item, index) => admits(shape.item(index), item))
    )
  }

  function admitsObject(shape, object) {
    const { minProperties, maxProperties, required, declared, patterns } = shape.object
    const names = Object.keys(object)
    const isOther = (name) => !declared.has(name) && !patterns.some(({ matcher }) => matcher.test(name))
    return (
      isBetween(names.length, minProperties, maxProperties) &&
      [...required].every((name) => name in object) &&
      names.every(
        (name) => admits(shape.propertyNames, name) && admits(shape.property(name), object[name]),
      ) &&
      names.filter(isOther).every((name) => admits(shape.otherProperties, object[name]))
    )
  }

  const isAdmitted = admits(start, data)
  return { isAdmitted, isExact }
}
