import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import ts from 'typescript'
import * as assay from '../../src/entries/index.js'
import * as openapi from '../../src/entries/openapi.js'
import { cachingHost } from '../compiler-host.js'

type Files = readonly { path: string; text: string }[]

const ENTRY = fileURLToPath(new URL('../../src/entries/index.ts', import.meta.url))
/** Inside the package, so that its modules count as ES modules. Nothing is written there. */
const ROOT = fileURLToPath(new URL('virtual/', import.meta.url)).replaceAll('\\', '/')

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  types: [],
  paths: { 'json-assay': [ENTRY], 'json-assay/openapi': [ENTRY.replace(/index\.ts$/, 'openapi.ts')] },
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
}

/** What the compiler says of some files, under the strictest settings that generated code must pass. */
export function typeErrors(files: Files): string[] {
  const texts = new Map(files.map(({ path, text }) => [ROOT + path, text]))
  const disk = cachingHost(OPTIONS)
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) => `${path}/`.startsWith(ROOT) || ts.sys.directoryExists(path),
    getSourceFile(path, version) {
      if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), version)
      return disk.getSourceFile(path, version)
    },
  }
  const program = ts.createProgram([...texts.keys()], OPTIONS, host)
  return [...texts.keys()].flatMap((path) => {
    const file = program.getSourceFile(path)
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${path.slice(ROOT.length)}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    )
  })
}

/** Runs generated files, and returns the exports of one. They share this process's copy of the package. */
export async function importModels(files: Files, entry = 'index.ts') {
  const texts = new Map(files.map(({ path, text }) => [path, text]))
  const { outputFiles } = await build({
    entryPoints: [`./${entry}`],
    bundle: true,
    write: false,
    format: 'cjs',
    logLevel: 'silent',
    plugins: [
      {
        name: 'generated',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /./ }, ({ path, importer }) =>
            path.startsWith('json-assay')
              ? { path, namespace: 'package' }
              : {
                  path: posix.join(posix.dirname(importer), path).replace(/\.js$/, '.ts'),
                  namespace: 'generated',
                },
          )
          onLoad({ filter: /./, namespace: 'package' }, ({ path }) => ({
            contents: `module.exports = globalThis.jsonAssay['${path}']`,
          }))
          onLoad({ filter: /./, namespace: 'generated' }, ({ path }) => ({
            contents: texts.get(path),
            loader: 'ts',
          }))
        },
      },
    ],
  })
  const folder = mkdtempSync(join(tmpdir(), 'assay-'))
  try {
    writeFileSync(join(folder, 'models.cjs'), outputFiles[0].text)
    Object.assign(globalThis, { jsonAssay: { 'json-assay': assay, 'json-assay/openapi': openapi } })
    return createRequire(import.meta.url)(join(folder, 'models.cjs'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Files moved into a folder, so that several outputs can be compiled together. */
export function under(folder: string, files: Files): Files {
  return files.map(({ path, text }) => ({ path: `${folder}/${path}`, text }))
}

/** A statement that compiles if a value, written as a literal, is assignable to a type. */
export function assignment(value: unknown, type: string): string {
  return `void ((): ${type} => (${JSON.stringify(value)}))`
}

/** A module without its values and embedded schemas, which take the compiler most of its time. */
export function typesIn(text: string): string {
  const { statements } = ts.createSourceFile('types.ts', text, ts.ScriptTarget.Latest)
  return statements
    .filter(ts.isTypeAliasDeclaration)
    .map(({ pos, end }) => `${text.slice(pos, end)}\n`)
    .join('')
}

/** Files whose object types all take extra keys, which the compiler otherwise refuses in a literal. */
export function withExtraKeys(files: Files): Files {
  return files.map(({ path, text }) => {
    const starts: number[] = []
    const takesAnyKey = (member) =>
      ts.isIndexSignatureDeclaration(member) && member.parameters[0].type.kind === ts.SyntaxKind.StringKeyword
    const visit = (node: ts.Node) => {
      if (ts.isTypeLiteralNode(node) && node.members.length > 0 && !node.members.some(takesAnyKey))
        starts.push(node.members.pos)
      ts.forEachChild(node, visit)
    }
    visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest))
    const pieces = [0, ...starts].map((start, index) => text.slice(start, starts[index]))
    return { path, text: pieces.join(' [key: string]: unknown;') }
  })
}
