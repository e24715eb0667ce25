import { execFile } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'

const root = fileURLToPath(new URL('../..', import.meta.url))
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const entries = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => manifest.name + subpath.slice(1))

const scratch = mkdtempSync(join(tmpdir(), 'assay-package-'))
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`)
const repository = join(scratch, 'repository')

function attempt(cwd: string, command: string, ...args: string[]) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { cwd }, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr })
    })
  })
}

async function succeed(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await attempt(cwd, command, ...args)
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0)
  return stdout
}

const tool = (name: string) => join(root, 'node_modules', '.bin', name)

beforeAll(async () => {
  await succeed(root, 'npm', 'pack', '--ignore-scripts=false', '--pack-destination', scratch)

  // A repository of the working tree, so that both ways of installing see the same files.
  const files = await succeed(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file))
  }
  const settings = ['user.name=check', 'user.email=check@example.com', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
    await succeed(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), ...args)
  }
})

afterAll(() => rmSync(scratch, { recursive: true, force: true }))

test('publint has no warning', async () => {
  await succeed(root, tool('publint'), 'run', tarball, '--strict')
})

test('the types resolve in every module mode', async () => {
  await succeed(root, tool('attw'), tarball, '--no-definitely-typed')
})

describe.for([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(repository)}`],
])('installed from %s', ([name, source]) => {
  const project = join(scratch, name)
  const installed = join(project, 'node_modules', manifest.name)
  const write = (file: string, text: string) => writeFileSync(join(project, file), text)

  beforeAll(async () => {
    mkdirSync(project)
    write('package.json', '{ "private": true }')
    await succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source)
  })

  async function useThrough(file: string, load: string) {
    write(
      file,
      `const load = (name) => ${load}(name)
      Promise.all(${JSON.stringify(entries)}.map(load)).then(async (modules) => {
        const { resolve, valid, SchemaError } = await load('json-assay')
        const { idnFormats } = await load('json-assay/idn')
        const root = resolve({ format: 'idn-hostname' }, { formats: idnFormats })
        const thrown = await (async () => resolve({ type: 1 }))().catch((error) => error)
        console.log(JSON.stringify({
          names: modules.map((module) => Object.keys(module).sort()),
          verdicts: [valid(root, 'bücher.example'), valid(root, '0a.א')],
          ownError: thrown instanceof SchemaError,
        }))
      })`,
    )
    return JSON.parse(
      await succeed(project, process.execPath, '--disallow-code-generation-from-strings', file),
    )
  }

  test('import and require give the same working entries', async () => {
    const imported = await useThrough('use.mjs', 'import')
    expect(imported).toMatchObject({ verdicts: [true, false], ownError: true })
    expect(imported.names).not.toContainEqual([])
    expect(await useThrough('use.cjs', 'require')).toEqual(imported)
  })

  test.for(['.js', '.cjs'])('the %s entries share one class for each error', (extension) => {
    const dist = join(installed, 'dist')
    const classes = readdirSync(dist, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith(extension))
      .flatMap(
        (file) =>
          readFileSync(join(dist, file), 'utf8').match(/(?<=^var |^class )\w+Error(?= = class| extends)/gm) ??
          [],
      )
    expect(classes).toEqual(expect.arrayContaining(['SchemaError', 'LimitError', 'ValidationError']))
    expect(classes).toEqual([...new Set(classes)])
  })

  test.for([
    ['nodenext', 'nodenext', ['typed.mts', 'typed.cts']],
    ['bundler', 'preserve', ['typed.ts']],
  ])('TypeScript accepts every entry with %s resolution', async ([moduleResolution, module, files]) => {
    const program = `${entries.map((entry, index) => `export * as entry${index} from '${entry}'`).join('\n')}
      import { resolve, valid } from 'json-assay'
      import { idnFormats } from 'json-assay/idn'
      const root = resolve<{ name: string }>({ type: 'object' }, { formats: idnFormats })
      export const nameOf = (data: unknown): string => (valid(root, data) ? data.name : '')
      // @ts-expect-error The guard narrows to the schema's type, not to any.
      export const ageOf = (data: unknown) => valid(root, data) && data.age`
    for (const file of files) write(file, program)
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      noEmit: true,
      types: [],
    }
    write('tsconfig.json', JSON.stringify({ compilerOptions, files }))
    await succeed(project, tool('tsc'))
  })

  test.for([
    ['valid', '{ "name": "a" }', 0],
    ['invalid', '{ "name": 1 }', 1],
  ])('npx assay tells that a file is %s', async ([, data, expected]) => {
    write('schema.json', '{ "properties": { "name": { "type": "string" } } }')
    write('data.json', data)
    const args = ['--no', '--offline', '--', 'assay', 'validate', '--schema', 'schema.json', 'data.json']
    const { status, stdout, stderr } = await attempt(project, 'npx', ...args)
    expect(status, stdout + stderr).toBe(expected)
    expect((stdout + stderr).includes('Expected a string')).toBe(expected === 1)
  })

  test.for([
    "export * from 'json-assay'",
    "module.exports = require('json-assay')",
    "export * from 'json-assay/idn'",
    "export * from 'json-assay/mini'",
  ])('%s needs neither Node nor code generation', async (contents) => {
    // For a browser, the bundler fails on any import of a Node module.
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: project },
      platform: 'browser',
      format: 'esm',
      bundle: true,
      minify: true,
      write: false,
    })
    expect(
      outputFiles[0].text.match(/.{0,40}(?:["']node:|\beval\(|\bFunction\(|new Function\b).{0,40}/g),
    ).toBeNull()
  })
})
