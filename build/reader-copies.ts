import { buildSync } from 'esbuild'

/** A call in `core/readers/stock.ts`, which also says why there are copies. */
const ORDER = /\bcopiesOf\((\w+)Reader, (\d+)\)/g

/** Built code, with each call of `copiesOf` replaced by a list of that many copies of the reader. */
export function withCopies(code: string): string {
  return code.replace(ORDER, (_call, kind: string, count: string) => {
    const copies = new Array<string>(Number(count)).fill(readerText(kind))
    return `[\n${copies.join(',\n')}\n]`
  })
}

/** A reader as a function expression. It is minified, because every program that imports the package must parse it. */
function readerText(kind: string): string {
  const file = `src/core/readers/${kind}-reader.ts`
  const { outputFiles } = buildSync({
    entryPoints: [file],
    format: 'esm',
    target: 'es2022',
    minify: true,
    write: false,
  })
  const [, text] = /^function \w+(\(.*\})export\{\w+ as \w+\};\n$/s.exec(outputFiles[0]?.text ?? '') ?? []
  if (text === undefined || text.includes('function '))
    throw new Error(`${file} cannot be copied: at run time it must hold one function, and nothing else.`)
  return `function${text}`
}
