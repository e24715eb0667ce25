import { copyFile, readFile } from 'node:fs/promises'
import { basename, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'
import { defineConfig, type Options } from 'tsup'
import { helpersModule } from './build/helpers.js'
import { withCopies } from './build/reader-copies.js'

/** Gives standalone validators their helpers, cut from the interpreter's source. */
const helpers: Plugin = {
  name: 'helpers',
  setup(build) {
    build.onResolve({ filter: /\?helpers$/ }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path)),
      namespace: 'helpers',
    }))
    build.onLoad({ filter: /./, namespace: 'helpers' }, ({ path }) => ({ contents: helpersModule(path) }))
  },
}

/**
 * Inlines only what is used of two packages, which would otherwise add 7 kB gzipped to every program's bundle: of
 * uri-js the functions that are imported, and of the meta-schemas all but their comments. uri-js stays a dependency,
 * so that audits see it. fast-deep-equal becomes an ES module, which spares each bundle the helpers for CommonJS.
 */
const trimmed: Plugin = {
  name: 'trimmed',
  setup(build) {
    const uriJs = (file: string) => ({
      path: resolve('node_modules/uri-js/dist/esnext', file),
      sideEffects: false,
    })
    build.onResolve({ filter: /^uri-js$/ }, () => uriJs('uri.js'))
    build.onResolve({ filter: /^\.\/regexps-[ui]ri$/ }, ({ path }) => uriJs(`${path}.js`))
    build.onResolve({ filter: /^punycode$/ }, ({ path }) => ({ path, external: true, sideEffects: false }))
    build.onLoad({ filter: /fast-deep-equal.index\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('module.exports =', 'export default'),
    }))
    build.onLoad({ filter: /json-schema-library.dist.remotes\.mjs$/ }, async ({ path }) => {
      const { remotes } = await import(pathToFileURL(path).href)
      const text = JSON.stringify(remotes, (key, value) =>
        key === '$comment' && typeof value === 'string' ? undefined : value,
      )
      return { contents: `export const remotes = ${text}` }
    })
  },
}

/**
 * Has the CommonJS build load on demand with `require`. There, `import()` would start Node's other module loader, which
 * slows the command's start, and which Jest does not have.
 */
const lazyRequire: NonNullable<Options['plugins']>[number] = {
  name: 'lazy-require',
  renderChunk(code) {
    if (this.format !== 'cjs') return undefined
    return { code: code.replace(/\bimport\(("[^"]+")\)/g, 'Promise.resolve().then(() => require($1))') }
  },
}

/** Writes out the stock of readers. It comes after esbuild, which would spread each copy over fifty lines again. */
const readerCopies: NonNullable<Options['plugins']>[number] = {
  name: 'reader-copies',
  renderChunk: (code) => ({ code: withCopies(code) }),
}

/**
 * Dependencies whose code goes into the build, with their licences. regexpp does not declare that it has no side effects,
 * so as an import it would stay in the bundle of every program, whether that uses `lint` or not.
 */
const INLINED = ['uri-js', 'fast-deep-equal', '@eslint-community/regexpp']

/** What programs import. Only these need declarations. */
const library = {
  index: 'src/entries/index.ts',
  mini: 'src/entries/mini.ts',
  idn: 'src/entries/idn.ts',
  regex: 'src/entries/regex.ts',
  solve: 'src/entries/solve.ts',
  fastify: 'src/entries/fastify.ts',
  openapi: 'src/entries/openapi.ts',
  node: 'src/entries/node.ts',
  generate: 'src/entries/generate.ts',
}

export default defineConfig({
  entry: { ...library, assay: 'src/cli/main.ts', 'assay-worker': 'src/cli/validate/screening/worker.ts' },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Checking the types is `npm run typecheck`'s job, and would take most of the build's time.
  dts: { entry: library, compilerOptions: { stripInternal: true, noCheck: true } },
  clean: true,
  // The entries share one copy of the core, so `instanceof SchemaError` holds across them.
  splitting: true,
  // Has Rollup write the CommonJS chunks. The default route turns `?.` and `??` into slow helper calls.
  treeshake: true,
  plugins: [lazyRequire, readerCopies],
  esbuildPlugins: [helpers, trimmed],
  // The meta-schemas come from a development dependency.
  noExternal: ['json-schema-library', ...INLINED, /^punycode$/],
  async onSuccess() {
    for (const name of INLINED)
      await copyFile(`node_modules/${name}/LICENSE`, `dist/${basename(name)}.LICENSE`)
  },
})
