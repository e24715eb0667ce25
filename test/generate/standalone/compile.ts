import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { buildSync } from 'esbuild'
import ts from 'typescript'
import { expect, inject } from 'vitest'
import { validate } from '../../../src/entries/index.js'
import { standaloneBackend } from '../../../src/generate/standalone/backend.js'
import { cachingHost } from '../../compiler-host.js'

/** Writes files into a new folder that has no `node_modules` above it. */
export function folderOf(files) {
  const folder = mkdtempSync(join(inject('folder'), 'out-'))
  for (const { path, text } of [...files, { path: 'package.json', text: '{ "type": "module" }' }]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}

/** The back end's files for some resolved schemas, which `index.ts` exports as `M0`, `M1` and so on. */
export function filesFor(roots, maxDepth = 512) {
  const planned = roots.map(({ node }, index) => ({
    path: `m${index}.ts`,
    models: [{ name: `M${index}`, node }],
  }))
  const { modules, support } = standaloneBackend({ maxDepth })(planned)
  return [
    ...support,
    ...modules.map(({ imports, values }, index) => ({
      path: `m${index}.ts`,
      text: [...imports, `export type M${index} = unknown`, ...values].join('\n'),
    })),
    {
      path: 'index.ts',
      text: roots.map((_, index) => `export { M${index} } from './m${index}.js'`).join('\n'),
    },
  ]
}

/** What a module among some files exports. */
export function load(files, entry = 'index.ts') {
  const folder = folderOf(files)
  const outfile = join(folder, 'bundle.cjs')
  buildSync({ entryPoints: [join(folder, entry)], outfile, bundle: true, format: 'cjs', logLevel: 'silent' })
  return createRequire(import.meta.url)(outfile)
}

/** The standalone model of each resolved schema. */
export function compile(roots, maxDepth) {
  const models = load(filesFor(roots, maxDepth))
  return roots.map((_, index) => models[`M${index}`])
}

/** What TypeScript has against some files, under the strictest options that projects use. */
export function typeErrors(files) {
  const folder = folderOf(files)
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipLibCheck: true,
    allowUnreachableCode: false,
    erasableSyntaxOnly: true,
    exactOptionalPropertyTypes: true,
    noFallthroughCasesInSwitch: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
  }
  const paths = files.map(({ path }) => join(folder, path))
  const program = ts.createProgram(paths, options, cachingHost(options))
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line]
    return `${file?.fileName.slice(folder.length)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')} ${line?.trim()}`
  })
}

/** Asserts that a model gives the interpreter's verdict and first raw error, and returns the verdict. */
export function expectAgreement(model, root, data, label) {
  const { valid, errors } = validate(root, data, { errorFormatter: false })
  expect(model.is(data), label).toBe(valid)
  expect(model.validate(data), label).toEqual(valid ? { valid, value: data } : { valid, errors: [errors[0]] })
  return valid
}
