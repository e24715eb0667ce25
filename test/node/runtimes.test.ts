import { Agent } from 'undici'
import { expect, onTestFinished, test, vi } from 'vitest'
import { loadDocument } from '../../src/entries/node.js'
import { installedDispatcher } from '../../src/node/remote/agent.js'
import { useProxyVariables } from './proxy-variables.js'
import { serve } from './scratch.js'

// These stand in for runtimes and libraries that the oldest supported Node.js cannot load.

useProxyVariables()

function pretend(versions) {
  const before = Object.getOwnPropertyDescriptor(process, 'versions')
  Object.defineProperty(process, 'versions', { ...before, value: { ...process.versions, ...versions } })
  onTestFinished(() => void Object.defineProperty(process, 'versions', before))
}

function install(current, legacy) {
  void new Headers()
  const keys = [2, 1].map((version) => Symbol.for(`undici.globalDispatcher.${version}`))
  const set = (values) => keys.forEach((key, index) => void Reflect.set(globalThis, key, values[index]))
  const before = keys.map((key) => globalThis[key])
  set([current, legacy])
  onTestFinished(() => set(before))
}

class Dispatcher1Wrapper {}
const dispatchers = {
  own: new Agent({ connect: {} }),
  default: new Agent(),
  wrapper: new Dispatcher1Wrapper(),
}

test.each([
  ['6.24.1', 'own', 'wrapper', 'wrapper'],
  ['7.25.0', 'own', 'wrapper', 'wrapper'],
  ['8.0.0', 'own', 'wrapper', 'own'],
  ['7.25.0', 'default', 'wrapper', undefined],
  ['7.25.0', 'default', 'own', 'own'],
])(
  'the fetch of undici %s, given the dispatchers %s and %s, gets %s',
  (undici, current, legacy, expected) => {
    pretend({ undici })
    install(dispatchers[current], dispatchers[legacy])
    expect(installedDispatcher()).toBe(dispatchers[expected])
  },
)

test("Bun's fetch is given no dispatcher", async () => {
  const { origin } = await serve({ '/a': { a: 1 } })
  const spy = vi.fn(fetch)
  pretend({ bun: '1.3.11' })
  expect(await loadDocument(`${origin}/a`, { remote: true, fetch: spy })).toEqual({ a: 1 })
  expect(spy.mock.calls[0][1]).not.toHaveProperty('dispatcher')
})
