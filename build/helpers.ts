import ts from 'typescript'
import type { TopLevelStatement } from '../src/generate/standalone/code/declaration.js'
import type { Helpers } from '../src/generate/standalone/helpers.js'

/** Only names are resolved, so the standard library's declarations are not needed. */
const OPTIONS: ts.CompilerOptions = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }

/** The source of a module whose default export is the helpers of a file, for an import of `file.ts?helpers`. */
export function helpersModule(id: string): string {
  return `export default ${JSON.stringify(cutHelpers(id.replace(/\?helpers$/, '')))}`
}

/**
 * Cuts out of the source each declaration that a file exports, and all that those refer to.
 *
 * @throws {Error} If they could not stand together in one file that imports nothing.
 */
export function cutHelpers(path: string): Helpers {
  const program = ts.createProgram([path], OPTIONS)
  const checker = program.getTypeChecker()
  const file = program.getSourceFile(path)
  const module = file && checker.getSymbolAtLocation(file)
  if (!module) throw new Error(`${path} exports no helpers.`)

  const offered = checker.getExportsOfModule(module).map((symbol) => originOf(symbol, checker))
  const needed = new Set(offered)
  const names = new Set<string>()
  const byStatement = new Map<ts.Node | undefined, TopLevelStatement>()
  for (const symbol of needed) {
    if (names.has(symbol.name)) throw new Error(`Two helpers are named ${symbol.name}.`)
    names.add(symbol.name)
    const statements = statementsOf(symbol)
    const references = new Set(statements.flatMap((statement) => referencesOf(statement, checker)))
    for (const reference of references) needed.add(reference)
    byStatement.set(statements[0], {
      name: symbol.name,
      comments: statements.slice(0, 1).map(commentsOf).join(''),
      code: statements.map((statement) => statement.getText().replace(/^export /, '')).join('\n'),
      isType: !(symbol.flags & ts.SymbolFlags.Value),
      references: [...references].map(({ name }) => name),
    })
  }

  // The compiler lists a file after those that it imports, so every constant stands before its first use.
  const statements = program.getSourceFiles().flatMap((source) => [...source.statements])
  return {
    offered: offered.map(({ name }) => name),
    declarations: statements.flatMap((statement) => byStatement.get(statement) ?? []),
  }
}

/** What an imported or re-exported name stands for. */
function originOf(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return symbol
  const origin = checker.getAliasedSymbol(symbol)
  const [statement] = statementsOf(origin)
  if (!statement || statement.getSourceFile().isDeclarationFile || origin.name !== symbol.name) {
    throw new Error(`A helper refers to ${symbol.name}, which is renamed or comes from a package.`)
  }
  return origin
}

/** The top-level statements that declare a name: several for an overloaded function, and none for a local name. */
function statementsOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent))
}

/** The top-level declarations that a statement refers to. */
function referencesOf(statement: ts.Node, checker: ts.TypeChecker): ts.Symbol[] {
  const references: ts.Symbol[] = []
  function visit(node: ts.Node): void {
    if (ts.isPropertyAccessExpression(node)) visit(node.expression)
    else ts.forEachChild(node, visit)
    if (!ts.isIdentifier(node)) return
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node)
    const origin = symbol && originOf(symbol, checker)
    if (origin && statementsOf(origin).length > 0) references.push(origin)
  }
  visit(statement)
  return references
}

/** The comment lines right above a statement. Those before a blank line are about something else. */
function commentsOf(statement: ts.Node): string {
  const leading = statement.getFullText().slice(0, statement.getLeadingTriviaWidth())
  return (leading.split(/\r?\n\r?\n/).at(-1) ?? '').trimStart()
}
