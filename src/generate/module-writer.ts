import type { GeneratedFile, ModuleCode } from './backend.js'
import { header } from './header.js'
import { compareText } from './order.js'
import type { Alias, Declaration } from './plan/declaration.js'
import { INDEX_FILE } from './plan/paths.js'
import { docComment, list, specifier } from './syntax.js'
import { commentOf } from './types/comments.js'
import { type TypeExpression, UNKNOWN } from './types/expression.js'
import type { FilledType } from './types/filled.js'
import { TypePrinter } from './types/print.js'

/** The declarations that go into one file. */
export interface Module {
  readonly path: string
  /** What the header says that it came from. */
  readonly label: string
  readonly declarations: Declaration[]
}

/** Puts types and doc comments around what a back end wrote. */
export class ModuleWriter {
  private readonly names: ReadonlySet<string>
  private readonly aliases = new Map<Declaration, Alias[]>()
  private readonly homes = new Map<Declaration, Module>()

  constructor(
    private readonly types: ReadonlyMap<Declaration, TypeExpression>,
    private readonly filled: ReadonlyMap<Declaration, FilledType>,
    private readonly modules: readonly Module[],
    aliases: readonly Alias[],
  ) {
    this.names = new Set([...types.keys(), ...aliases].map(({ name }) => name))
    for (const alias of aliases)
      this.aliases.set(alias.target, [...(this.aliases.get(alias.target) ?? []), alias])
    for (const module of modules)
      for (const declaration of module.declarations) this.homes.set(declaration, module)
    for (const [original, { declaration }] of filled) {
      const home = this.homes.get(original)
      if (home) this.homes.set(declaration, home)
    }
  }

  /** The whole file of one module. */
  write(module: Module, code: ModuleCode | undefined): GeneratedFile {
    const { path, label, declarations } = module
    const printer = new TypePrinter(this.names)
    const values = code?.values.values()
    const statements = declarations.flatMap((declaration) => {
      const comment = docComment(commentOf([declaration.node]))
      const type = `${comment}export type ${declaration.name} =${printer.after(this.types.get(declaration) ?? UNKNOWN, '')}`
      const types = [type, ...this.filledType(declaration, printer)]
      const aliases = (this.aliases.get(declaration) ?? []).map(({ name, serialisation }) => {
        const value = (serialisation && code?.formOf?.(declaration.name, serialisation)) ?? declaration.name
        return `export type ${name} = ${declaration.name}\nexport const ${name} = ${value}`
      })
      return declaration.isModel ? [...types, comment + values?.next().value, ...aliases] : types
    })

    const imported = new Map<string, string[]>()
    for (const declaration of printer.used) {
      const from = this.homes.get(declaration)?.path ?? path
      if (from !== path) imported.set(from, [...(imported.get(from) ?? []), declaration.name])
    }
    const imports = [...imported]
      .sort(([a], [b]) => compareText(a, b))
      .map(([from, names]) => `import type ${list('{', names.sort(), '}')} from ${specifier(path, from)}`)
    const blocks = [[...(code?.imports ?? []), ...imports].join('\n'), ...statements, code?.footer?.trimEnd()]
    return { path, text: `${header(path, label)}\n${blocks.filter((block) => block).join('\n\n')}\n` }
  }

  private filledType(original: Declaration, printer: TypePrinter): string[] {
    const filled = this.filled.get(original)
    if (!filled) return []
    const comment = docComment(`\`${original.name}\` as \`cast\` gives it, with its defaults filled in.`)
    return [`${comment}export type ${filled.declaration.name} =${printer.after(filled.type, '')}`]
  }

  /** The file that exports every declaration. */
  index(): GeneratedFile {
    const lines = this.modules.map(({ path, declarations }) => {
      const names = declarations.flatMap((each) =>
        each.isModel
          ? [each, ...(this.aliases.get(each) ?? [])].map(({ name }) => name)
          : `type ${each.name}`,
      )
      return `export ${list('{', names, '}')} from ${specifier(INDEX_FILE, path)}\n`
    })
    return { path: INDEX_FILE, text: `${header(INDEX_FILE)}\n${lines.join('') || 'export {}\n'}` }
  }
}
