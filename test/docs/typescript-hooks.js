// Module hooks that let an example import a TypeScript file, under its `.ts` or its `.js` name.
import { readFileSync } from 'node:fs'

export async function resolve(specifier, context, next) {
  try {
    return await next(specifier, context)
  } catch (error) {
    if (!/^\..*\.js$/.test(specifier)) throw error
    return next(specifier.replace(/js$/, 'ts'), context)
  }
}

export async function load(url, context, next) {
  if (!url.endsWith('.ts')) return next(url, context)
  const { transform } = await import('esbuild')
  const { code } = await transform(readFileSync(new URL(url), 'utf8'), { loader: 'ts', target: 'es2022' })
  return { format: 'module', source: code, shortCircuit: true }
}
