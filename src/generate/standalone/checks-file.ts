import type { SchemaNode } from '../../core/graph/node.js'
import { Type } from '../../core/json/types.js'
import { rulesOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import { SUPPORT_FOLDER } from '../backend.js'
import { docComment } from '../syntax.js'
import { type Layout, plainName } from './analysis/layout.js'
import type { Routes } from './analysis/routes.js'
import { checkBody, explainBody, inPlaceCheck } from './bodies.js'
import { type BooleanCode, holds } from './code/condition.js'
import type { TopLevelStatement } from './code/declaration.js'
import type { Unit } from './code/link.js'
import { referencesIn } from './code/references.js'
import { conclude, indent, type Lines } from './code/statements.js'
import { typeTest } from './code/type-test.js'
import { NameSpace, pascalCase, upperSnakeCase } from './code/words.js'
import type { CodeScope, Variable } from './keywords/keyword.js'

/** What is known of the whole graph before any code is written. */
export interface GraphFacts {
  readonly routes: Routes
  readonly layout: Layout
  readonly hasCustomFormats: boolean
}

type Verb = 'check' | 'explain'

/** The functions and constants for the subschemas of one module. */
export class ChecksFile {
  private readonly constants: TopLevelStatement[] = []
  /** A function keeps its place from when it is begun, so that it stands before those that it calls. */
  private readonly functions: Record<Verb, (TopLevelStatement | undefined)[]> = { check: [], explain: [] }
  private readonly byNode: Record<Verb, Map<SchemaNode, string>> = { check: new Map(), explain: new Map() }
  /** The name of each declaration by its content, so that nothing is written twice. */
  private readonly byContent = new Map<string, string>()
  private readonly lazyConstants = new Map<SchemaNode, Map<string, string>>()
  private readonly pending: (() => void)[] = []
  private readonly names: Record<Verb | 'constant', NameSpace>

  constructor(
    private readonly modulePath: string,
    private readonly survey: GraphFacts,
  ) {
    const { stems } = survey.layout
    this.names = { check: new NameSpace(stems), explain: new NameSpace(stems), constant: new NameSpace() }
  }

  /** Writes the functions of a shared subschema. */
  addShared(node: SchemaNode, stem: string): void {
    const comment = docComment(`\`${node.site.uri}\``)
    if (this.survey.routes.remembered.has(node)) {
      const body = [
        `return isShortWalk() ? examine${stem}(value, depth) : recall(examine${stem}, value, depth)`,
      ]
      this.functions.check.push(declare(`check${stem}`, 'function', this.checkCode(node, body), comment))
      this.write('check', node, (code) => declare(`examine${stem}`, 'function', code))
    } else {
      this.write('check', node, (code) => declare(`check${stem}`, 'function', code, comment))
    }
    this.write('explain', node, (code) => declare(`explain${stem}`, 'function*', code))
  }

  /** All that has been written. */
  finish(): Unit {
    for (const write of this.pending) write()
    const all = [...this.constants, ...this.functions.check, ...this.functions.explain].flatMap(
      (each) => each ?? [],
    )
    return {
      path: `${SUPPORT_FOLDER}/checks/${this.modulePath}`,
      module: this.modulePath,
      declarations: new Map(all.map((each) => [each.name, each])),
    }
  }

  private write(
    verb: Verb,
    node: SchemaNode,
    toDeclaration: (code: string) => TopLevelStatement | undefined,
  ): void {
    const place = this.functions[verb].push(undefined) - 1
    const isAtLimit = this.survey.routes.atLimit.has(node)
    this.functions[verb][place] = toDeclaration(
      verb === 'check'
        ? this.checkCode(node, checkBody(this.scope(node, 'depth'), isAtLimit))
        : this.explainCode(node, explainBody(this.scope(node, 'at.depth'), isAtLimit)),
    )
  }

  private checkCode(node: SchemaNode, body: Lines): string {
    const used = referencesIn(body.join('\n'))
    const parameter = (name: string): string => (used.has(name) ? name : `_${name}`)
    const depth = this.survey.routes.deep.has(node) ? `, ${parameter('depth')}: number` : ''
    return [`(${parameter('value')}: unknown${depth}): boolean {`, ...indent(body), '}'].join('\n')
  }

  private explainCode(node: SchemaNode, body: Lines): string {
    if (body.length === 0) return '(_at: Place): Errors {}'
    // Without this, the search would take every route through a part that passes.
    const stem = this.survey.routes.remembered.has(node) && this.survey.layout.shared.get(node)?.stem
    const lines = stem ? [`if (check${stem}(value, at.depth)) return`, ...body] : body
    const preface = referencesIn(lines.join('\n')).has('value') ? ['const { value } = at'] : []
    return ['(at: Place): Errors {', ...indent([...preface, ...lines]), '}'].join('\n')
  }

  /** The name of a subschema's function, which is written now unless it is shared. */
  private functionOf(verb: Verb, node: SchemaNode): string {
    const shared = this.survey.layout.shared.get(node)
    let name = shared ? verb + shared.stem : this.byNode[verb].get(node)
    if (name !== undefined) return name
    name = ''
    this.write(verb, node, (code) => {
      const twin = this.byContent.get(code)
      name = twin ?? verb + this.names[verb].claim(plainName(node) ?? this.survey.layout.stemOf(node))
      this.byContent.set(code, name)
      return twin ? undefined : declare(name, verb === 'check' ? 'function' : 'function*', code)
    })
    this.byNode[verb].set(node, name)
    return name
  }

  private passes(start: SchemaNode, subject: Variable, depth: string): BooleanCode {
    const { routes, layout } = this.survey
    const { types, certainTypes } = shapeOf(start)
    if (((types ^ certainTypes) & subject.types) === 0)
      return typeTest(subject.name, certainTypes, subject.types)
    let node = start
    while (!layout.shared.has(node)) {
      const next = soleSubschema(node)
      if (!next) break
      node = next
    }
    const inPlace =
      subject.isFresh && !layout.shared.has(node) ? inPlaceCheck(this.scope(node, depth), subject) : undefined
    const left = routes.deep.has(node) ? `, ${depthAt(depth, subject.level)}` : ''
    return inPlace ?? holds(`${this.functionOf('check', node)}(${subject.name}${left})`)
  }

  private apart(node: SchemaNode, condition: BooleanCode): BooleanCode {
    if (typeof condition === 'boolean') return condition
    const name = `check${this.names.check.claim(`${this.survey.layout.stemOf(node)}Group`)}`
    this.functions.check.push(declare(name, 'function', this.checkCode(node, conclude(condition))))
    return holds(`${name}(value${this.survey.routes.deep.has(node) ? ', depth' : ''})`)
  }

  private scope(node: SchemaNode, depth: string): CodeScope {
    const { routes, layout, hasCustomFormats } = this.survey
    const claim = (role: string): string =>
      this.names.constant.claim(upperSnakeCase(layout.stemOf(node) + pascalCase(role)))
    const addConstant = (name: string, initializer: string, type: string | undefined): unknown =>
      this.constants.push(declare(name, 'const', `${type ? `: ${type}` : ''} = ${initializer}`))
    return {
      node,
      hasCustomFormats,
      needsDepth: (other) => routes.deep.has(other),
      depth: (level) => depthAt(depth, level),
      enter: (other) => this.scope(other, 'depth'),
      passes: (other, subject) => this.passes(other, subject, depth),
      apart: (condition) => this.apart(node, condition),
      errors: (other, place) =>
        shapeOf(other).certainTypes === Type.any
          ? undefined
          : `${this.functionOf('explain', other)}(${place})`,
      constant: (role, initializer, type) => {
        const content = `${role} ${initializer}`
        let name = this.byContent.get(content)
        if (name === undefined) {
          name = claim(role)
          this.byContent.set(content, name)
          addConstant(name, initializer, type)
        }
        return name
      },
      lazyConstant: (role, initializer, type) => {
        const known = this.lazyConstants.get(node) ?? new Map<string, string>()
        const name = known.get(role) ?? claim(role)
        if (!known.has(role)) this.pending.push(() => addConstant(name, initializer(), type))
        this.lazyConstants.set(node, known.set(role, name))
        return name
      },
    }
  }
}

function declare(name: string, keyword: string, rest: string, comments = ''): TopLevelStatement {
  const code = `${keyword} ${name}${rest}`
  return { name, comments, code, references: referencesIn(rest) }
}

function depthAt(depth: string, level: number): string {
  return level === 0 ? depth : `${depth} - ${level}`
}

/** The subschema that a node only passes the value on to, if that is all that it does. */
function soleSubschema(node: SchemaNode): SchemaNode | undefined {
  const [rule, ...others] = rulesOf(node)
  if (others.length > 0) return undefined
  if (rule?.kind === 'ref') return rule.target
  return (rule?.kind === 'allOf' || rule?.kind === 'union') && rule.branches.length === 1
    ? rule.branches[0]
    : undefined
}
