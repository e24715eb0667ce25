import { Readable, Writable } from 'node:stream'
import { run } from '../../src/cli/run.js'

const argumentsOf = (line) => (typeof line === 'string' ? line.split(' ').filter(Boolean) : line)

/** Runs a command line in this process. A string is split at its spaces. */
export async function assay(line: string | string[], { stdin = '', env = {}, isTTY = false } = {}) {
  const written = { stdout: '', stderr: '' }
  const capture = (name) =>
    Object.assign(
      new Writable({
        write(chunk, _, done) {
          written[name] += chunk
          done()
        },
      }),
      { isTTY },
    )
  const args = argumentsOf(line)
  const input = Readable.from([Buffer.from(stdin)])
  const code = await run(args, { stdin: input, stdout: capture('stdout'), stderr: capture('stderr'), env })
  return { code, ...written }
}

/** Runs a command with `--output json`, and gives each error and warning as `file:line:column code`. */
export async function findings(line: string | string[], options = {}) {
  const { code, stdout } = await assay([...argumentsOf(line), '--output', 'json'], options)
  const all = JSON.parse(stdout).files.flatMap(({ errors, warnings }) => [...errors, ...warnings])
  const places = all.map(
    ({ file, line, column, code }) => `${file}${line ? `:${line}:${column}` : ''} ${code}`,
  )
  return { code, places, messages: all.map(({ message }) => message) }
}
