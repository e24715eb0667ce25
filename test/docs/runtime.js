// What a page's module calls, as `$page`. It runs in the page's own process, so it is plain JavaScript.
import assert from 'node:assert'
import { execFile } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { register } from 'node:module'
import { dirname } from 'node:path'

register('./typescript-hooks.js', import.meta.url)

const reached = new Set()

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
}

export function exportsOf(module, specifier, names) {
  return names.map((name) => {
    assert(name in module, `${specifier} has no export named ${name}. Is it a type, imported without "type"?`)
    return module[name]
  })
}

export function equal(line, actual, expected) {
  reached.add(line)
  assert.deepStrictEqual(withPrototypes(actual), expected)
}

export function threw(line, error, expected) {
  reached.add(line)
  assert(error !== undefined, 'Nothing was thrown.')
  assertShown(expected.includes(':') ? `${error.name}: ${error.message}` : error.name, expected, 'The error')
}

/** Runs the commands in one shell, so that `cd`, `export` and `$?` carry from one to the next. */
export async function shell(commands) {
  const steps = commands.map(({ command }) => `(exit $last); ${command}\nlast=$?; printf '\\0%s\\0' $last`)
  const printed = await new Promise((resolve) => {
    const script = ['exec 2>&1; last=0', ...steps].join('\n')
    execFile('bash', ['-c', script], (_, stdout, stderr) => resolve(stdout + stderr)).stdin.end()
  })
  const parts = printed.split('\0')
  commands.forEach(({ command, output }, index) => {
    const [actual, status] = parts.slice(2 * index)
    assert(status !== undefined && status !== '127', `"${command}" could not run: ${actual}`)
    assertShown(actual, output, `The output of "${command}"`)
  })
}

export function finish(assertedLines) {
  const missed = assertedLines.filter((line) => !reached.has(line))
  assert(missed.length === 0, `The "// =>" on line ${missed.join(', ')} was never reached.`)
  // An example may leave a server listening.
  process.exit(0)
}

function assertShown(actual, shown, what) {
  const tidy = (text) => `${text.replace(/ +$/gm, '').trimEnd()}\n`
  const pattern = tidy(shown)
    .split(/^ *\.\.\.\n|\.\.\./m)
    .map((literal) => literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    .join('[^]*')
  assert(new RegExp(`^${pattern}$`).test(tidy(actual)), `${what} is\n${actual}\nbut the page shows\n${shown}`)
}

/** A page cannot show that an object has no prototype. */
function withPrototypes(value) {
  if (Array.isArray(value)) return value.map(withPrototypes)
  if (typeof value !== 'object' || value === null) return value
  if (![null, Object.prototype].includes(Object.getPrototypeOf(value))) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withPrototypes(each)]))
}
