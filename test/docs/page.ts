import { execFile } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'esbuild'
import { type Block, blocksOf, commandsOf } from './blocks.js'
import { rewriteExample } from './example.js'
import { createScratch } from './scratch.js'

/**
 * Runs the examples of a Markdown page in a scratch folder, and rejects if one is wrong.
 *
 * - `ts` and `js` blocks run in order as one module. A block may declare a name again.
 * - `expression // => value` is asserted, as is `// => throws Name` or `// => throws Name: message`.
 * - A block with `file=NAME` is written to the folder, and not run.
 * - The `$ ` lines of a `console` block are run, and the lines after each are compared with its output.
 * - `...` matches anything in output and in a message.
 * - A block marked `fragment` is not run.
 * - Code generation is disallowed, unless a block of the page is marked `codegen`.
 */
export async function runPage(name: string, markdown: string): Promise<void> {
  const blocks = blocksOf(markdown)
  const { code } = transformSync(moduleOf(blocks), {
    loader: 'ts',
    target: 'node20',
    supported: { 'import-attributes': true },
    sourcefile: name,
    sourcemap: 'inline',
  })
  const codegen = blocks.some((block) => block.flags.includes('codegen'))
  const { folder, path } = createScratch()
  const env = {
    ...process.env,
    PATH: path,
    NODE_OPTIONS: codegen ? '' : '--disallow-code-generation-from-strings',
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    GITHUB_ACTIONS: undefined,
    XDG_CACHE_HOME: join(folder, '.cache'),
  }
  try {
    writeFileSync(join(folder, '.page.mjs'), code)
    await new Promise<void>((resolve, reject) => {
      const options = { cwd: folder, env, timeout: 100_000 }
      execFile(process.execPath, ['--enable-source-maps', '.page.mjs'], options, (error) =>
        error ? reject(new Error(error.killed ? `${name} did not finish.` : error.message)) : resolve(),
      )
    })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** The page as a module in which each block keeps its lines, so that a stack trace points into the page. */
function moduleOf(allBlocks: Block[]): string {
  const blocks = allBlocks.filter((block) => !block.flags.includes('fragment'))
  const write = ({ file, text }: Block) => `$page.write(${JSON.stringify(file)}, ${JSON.stringify(text)});`
  const asserted: number[] = []
  let scopes = 0
  let module = [
    `import * as $page from ${JSON.stringify(new URL('runtime.js', import.meta.url))};`,
    `const require = (await import('node:module')).createRequire(import.meta.url);`,
    // Each file is there from the start, in its first version.
    ...blocks.flatMap((block) => (block.file ? [write(block)] : [])).reverse(),
  ].join('')

  for (const block of blocks) {
    module += '\n'.repeat(block.line - module.split('\n').length)
    if (block.file) {
      module += write(block)
    } else if (block.language === 'console') {
      module += `await $page.shell(${JSON.stringify(commandsOf(block))});`
    } else if (['ts', 'js', 'typescript', 'javascript'].includes(block.language)) {
      const { code, assertedLines } = rewriteExample(block)
      // The scope stays open to the end of the page: later blocks see its names, and may shadow them.
      module += `{${code};`
      scopes++
      asserted.push(...assertedLines)
    }
  }
  return `${module}\n${'}'.repeat(scopes)}\n$page.finish(${JSON.stringify(asserted)})`
}
