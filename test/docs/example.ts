import { transformSync } from 'esbuild'
import ts from 'typescript'
import type { Block } from './blocks.js'

interface Edit {
  start: number
  end: number
  text: string
}

/**
 * Rewrites a code block to run inside its page's module, line for line. Imports become dynamic, so that they
 * can load what an earlier block wrote, and each `// =>` becomes an assertion.
 */
export function rewriteExample(block: Block): { code: string; assertedLines: number[] } {
  const source = ts.createSourceFile('example.ts', block.text, ts.ScriptTarget.Latest, true)
  const lineAt = (position: number) => block.line + source.getLineAndCharacterOfPosition(position).line
  const edits: Edit[] = []
  const assertedLines: number[] = []

  const visit = (node: ts.Node) => {
    const start = node.getStart()
    if (ts.isImportDeclaration(node)) {
      edits.push({ start, end: node.end, text: dynamicImport(node) + node.getText().replace(/.+/g, '') })
    } else if (node.kind === ts.SyntaxKind.ExportKeyword) {
      edits.push({ start, end: node.end, text: '' })
    } else if (ts.isExportAssignment(node)) {
      edits.push({ start, end: node.expression.getStart(), text: 'void ' })
    } else if (ts.isExpressionStatement(node) || ts.isVariableStatement(node)) {
      const comment = /^\s*\/\/ =>(.*(?:\n *\/\/(?! =>).*)*)/.exec(block.text.slice(node.end))
      if (comment) {
        const line = lineAt(node.end + comment[0].indexOf('//'))
        assertedLines.push(line)
        edits.push(...assertion(node, comment[1].trim().split(/\n *\/\/ ?/), line))
      }
    }
    ts.forEachChild(node, visit)
  }
  ts.forEachChild(source, visit)

  for (const { index } of block.text.matchAll(/\/\/ =>/g)) {
    const line = lineAt(index)
    if (!assertedLines.includes(line)) throw new Error(`Line ${line}: "// =>" does not follow a statement.`)
  }
  const code = edits
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), block.text)
  return { code, assertedLines }
}

function dynamicImport({ importClause: clause, moduleSpecifier, attributes }: ts.ImportDeclaration): string {
  if (clause?.isTypeOnly) return ''
  const specifier = moduleSpecifier.getText()
  const options = attributes ? `, { with: { ${attributes.elements.map((each) => each.getText())} } }` : ''
  const loading = `await import(${specifier}${options})`
  const bindings = clause?.namedBindings
  if (bindings && ts.isNamespaceImport(bindings)) return `const ${bindings.name.text} = ${loading};`

  const names = (bindings?.elements ?? [])
    .filter((element) => !element.isTypeOnly)
    .map(({ propertyName, name }) => [(propertyName ?? name).text, name.text])
  if (clause?.name) names.push(['default', clause.name.text])
  if (bindings && names.length === 0) return ''
  const exported = JSON.stringify(names.map(([name]) => name))
  return `const [${names.map(([, local]) => local)}] = $page.exportsOf(${loading}, ${specifier}, ${exported});`
}

function assertion(
  node: ts.ExpressionStatement | ts.VariableStatement,
  shown: string[],
  line: number,
): Edit[] {
  const insert = (position: number, text: string) => ({ start: position, end: position, text })
  if (ts.isVariableStatement(node)) {
    const name = node.declarationList.declarations[0].name.getText()
    return [insert(node.end, `; $page.equal(${line}, ${name}, ${expectedValue(shown, line)});`)]
  }
  const [start, end] = [node.getStart(), node.expression.end]
  if (!shown[0].startsWith('throws ')) {
    return [insert(start, `$page.equal(${line}, (`), insert(end, `), ${expectedValue(shown, line)});`)]
  }
  const error = JSON.stringify(shown.join('\n').slice('throws '.length))
  return [
    insert(start, 'try { '),
    insert(end, `; throw undefined } catch (e) { $page.threw(${line}, e, ${error}) }`),
  ]
}

/** The value as an expression on one line. It ends where it is complete, so that a remark may follow it. */
function expectedValue(shown: string[], line: number): string {
  for (let count = 1; count <= shown.length; count++) {
    try {
      const { code } = transformSync(`$(${shown.slice(0, count).join('\n')}\n)`, {
        minifyWhitespace: true,
        supported: { 'template-literal': false },
      })
      if (code.trim() !== '$();') return code.trim().slice(1, -1)
    } catch {
      // The value continues on the next line.
    }
  }
  throw new Error(`Line ${line}: what follows "// =>" is not a JavaScript value.`)
}
