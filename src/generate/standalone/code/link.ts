import type { SupportFile } from '../../backend.js'
import { list, specifier } from '../../syntax.js'
import type { TopLevelStatement } from './declaration.js'

/** A file of the output, with all that it could hold. */
export interface Unit extends Omit<SupportFile, 'text'> {
  readonly declarations: ReadonlyMap<string, TopLevelStatement>
  /** Statements that stand first, such as the import of a user's module. */
  readonly preamble?: string
}

/** Works out which declarations are needed, and the imports and exports that join their files. */
export class StatementLinker {
  private readonly needed = new Set<TopLevelStatement>()
  private readonly exported = new Set<TopLevelStatement>()
  private readonly imports = new Map<string, Map<Unit, Set<TopLevelStatement>>>()

  /** @param homes The unit of each name that means the same in every file. */
  constructor(private readonly homes: ReadonlyMap<string, Unit>) {}

  /** Keeps what a file refers to, and all that this needs in turn. */
  require(path: string, names: Iterable<string>): void {
    const pending: [Unit, Iterable<string>][] = [[{ path, declarations: new Map() }, names]]
    for (const [unit, references] of pending) {
      for (const name of references) {
        const home = unit.declarations.has(name) ? unit : this.homes.get(name)
        const declaration = home?.declarations.get(name)
        if (!home || !declaration) continue
        if (home !== unit) this.addImport(unit.path, home, declaration)
        if (this.needed.has(declaration)) continue
        this.needed.add(declaration)
        pending.push([home, declaration.references])
      }
    }
  }

  /** Keeps and exports a declaration, even if no file refers to it. */
  keep(name: string): void {
    this.require('', [name])
  }

  /** Exports a declaration for users' sake, if it is needed at all. */
  publish(unit: Unit, name: string): void {
    const declaration = unit.declarations.get(name)
    if (declaration) this.exported.add(declaration)
  }

  /** The import statements of a file. */
  importsOf(path: string): string[] {
    const statements = [...(this.imports.get(path) ?? [])].map(([unit, declarations]) => {
      const names = [...declarations]
        .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1))
        .map(({ name, isType }) => (isType ? `type ${name}` : name))
      return { from: specifier(path, unit.path), names }
    })
    return statements
      .sort((a, b) => (a.from < b.from ? -1 : 1))
      .map(({ from, names }) => `import ${list('{', names, '}')} from ${from}`)
  }

  /** A unit as a file, or no file if nothing in it is needed. */
  write(unit: Unit): SupportFile[] {
    const statements = [...unit.declarations.values()]
      .filter((declaration) => this.needed.has(declaration))
      .map((each) => `${each.comments}${this.exported.has(each) ? 'export ' : ''}${each.code}`)
    if (statements.length === 0) return []
    const imports = [unit.preamble ?? [], this.importsOf(unit.path)].flat().join('\n')
    return [
      {
        path: unit.path,
        module: unit.module,
        text: `${[imports, ...statements].filter(Boolean).join('\n\n')}\n`,
      },
    ]
  }

  private addImport(path: string, home: Unit, declaration: TopLevelStatement): void {
    const imports = this.imports.get(path) ?? new Map<Unit, Set<TopLevelStatement>>()
    this.imports.set(
      path,
      imports.set(home, (imports.get(home) ?? new Set<TopLevelStatement>()).add(declaration)),
    )
    this.exported.add(declaration)
  }
}
