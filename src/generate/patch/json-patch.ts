import { applyPatch, type Operation } from 'rfc6902'
import { closest } from '../../core/errors/spelling.js'
import { childAt, parsePointer, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'

/** What each operation needs besides its `path`. */
const NEEDS: ReadonlyMap<unknown, string> = new Map([
  ['add', 'value'],
  ['remove', 'path'],
  ['replace', 'value'],
  ['move', 'from'],
  ['copy', 'from'],
  ['test', 'value'],
])

/** The library steps over these keys, and would change the object around the one that is meant. */
const UNREACHABLE = ['__proto__', 'constructor', 'prototype']

/** A document that operations change in place. The holder lets one replace the whole of it. */
export interface DocumentHolder {
  document: unknown
}

/** Applies one operation of a JSON Patch (RFC 6902). If that cannot be done, it returns why. */
export function applyOperation(holder: DocumentHolder, operation: unknown): string | undefined {
  if (!isOperation(operation)) {
    const need = NEEDS.get(childAt(operation, 'op'))
    return need
      ? `The operation needs ${need === 'path' ? '' : `a "${need}" and `}a "path". A JSON Pointer starts with "/".`
      : `An operation needs an "op": one of ${[...NEEDS.keys()].join(', ')}.`
  }
  const { op, path } = operation
  const from = op === 'move' || op === 'copy' ? operation.from : undefined
  const barred = parsePointer(path + (from ?? '')).find((key) => UNREACHABLE.includes(key))
  if (barred) return `A JSON Patch cannot reach the key "${barred}". Use a merge patch.`
  const isNew = op === 'add' || from !== undefined
  const parent = path.replace(/\/[^/]*$/, '')
  const needed = [from ?? '', isNew ? parent : path]
  const missing = needed.map((pointer) => whyMissing(holder.document, pointer)).find((why) => why)
  if (missing) return missing

  const inHolder = { ...operation, path: `/document${path}`, from: `/document${from ?? ''}` }
  const container = valueAt(holder.document, parent)
  const hasRoom = !isNew || path === '' || isObject(container) || Array.isArray(container)
  if (hasRoom && !applyPatch(holder, [inHolder])[0]) return undefined
  return op === 'test' ? `The test fails: #${path} has another value.` : `Nothing can be put at #${path}.`
}

function isOperation(value: unknown): value is Operation {
  const need = NEEDS.get(childAt(value, 'op'))
  const isPointer = (key: string): boolean => {
    const pointer = childAt(value, key)
    return typeof pointer === 'string' && /^(?:\/|$)/.test(pointer)
  }
  if (!need || !isPointer('path')) return false
  return need === 'value' ? childAt(value, need) !== undefined : isPointer(need)
}

function whyMissing(document: unknown, pointer: string): string | undefined {
  let [value, reached] = [document, '']
  for (const key of parsePointer(pointer)) {
    const next = childAt(value, key)
    if (next === undefined) {
      const meant = isObject(value) && closest(key, Object.keys(value))
      return `The document has no "${key}" at #${reached}.${meant ? ` Did you mean "${meant}"?` : ''}`
    }
    ;[value, reached] = [next, reached + pointerStep(key)]
  }
  return undefined
}
