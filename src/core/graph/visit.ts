import { type Context, NO_CONTEXT } from '../errors/context/context.js'
import { createError, type WalkPosition } from '../errors/context/create-error.js'
import type { CustomError, KeywordParams, RawError } from '../errors/raw.js'
import { encodeFragment, pointerStep } from '../json/pointer.js'
import { typeOf } from '../json/types.js'
import type { Explanation } from './explanation.js'
import type { SchemaNode } from './node.js'
import { accepts } from './verdict.js'

/**
 * The error walk at one node and one value. It runs only after a failed verdict, and asks the verdict walk
 * before each step, so that it enters only the parts that fail.
 */
export class Visit implements WalkPosition {
  constructor(
    readonly explanation: Explanation,
    readonly node: SchemaNode,
    readonly value: unknown,
    readonly depth: number,
    private readonly errors: RawError[] = explanation.errors,
    readonly instanceLocation = '',
    readonly keywordLocation = '',
    readonly refTrace: string[] | undefined = undefined,
    public context: Context = NO_CONTEXT,
  ) {}

  /** Has each of the node's rules report on the value. */
  explain(): void {
    const { node } = this
    const { noteTaker } = this.explanation
    if (node.notes === undefined) node.notes = noteTaker?.errorNotesOf(node)
    if (node.notes && noteTaker) this.context = noteTaker.noted(this.context, node.notes, this)
    const type = typeOf(this.value)
    // This call is on the stack several times for each level of the data, and `for...of` would double its frame.
    for (let index = 0; index < node.rules.length; index++) {
      const rule = node.rules[index]
      if (rule && rule.types & type) rule.report(this.value, this)
    }
  }

  /** Whether this value passes another node. */
  passes(node: SchemaNode): boolean {
    return accepts(node, this.value, this.explanation.walk, this.depth)
  }

  /** Whether a property or item of this value passes a node. */
  childPasses(node: SchemaNode, child: unknown): boolean {
    return accepts(node, child, this.explanation.walk, this.depth - 1)
  }

  /** Reports what a subschema finds wrong with this value. */
  apply(node: SchemaNode): void {
    if (!this.passes(node) && !this.isFull()) this.into(node, this.errors).explain()
  }

  /** Reports what a subschema finds wrong with a property or item. */
  descend(node: SchemaNode, key: string | number, child: unknown): void {
    if (this.childPasses(node, child) || this.isFull()) return
    this.at(key, child).into(node, this.errors).explain()
  }

  /** Reports what the target of a reference finds wrong with this value. */
  follow(target: SchemaNode, keyword: string, reference: string): void {
    // A lone reference is the reason that this node was entered, so there is no need to ask.
    if (this.node.rules.length > 1 && this.passes(target)) return
    const refTrace = this.refTrace ? [...this.refTrace, reference] : [reference]
    this.into(target, this.errors, `/${keyword}`, refTrace).explain()
  }

  /** What a subschema that this value fails finds wrong with it, as a list apart. */
  branch(node: SchemaNode): RawError[] {
    const errors: RawError[] = []
    this.into(node, errors).explain()
    return errors
  }

  /** The same node at a property or item. */
  at(key: string | number, child: unknown): Visit {
    const { explanation, node, depth, errors, keywordLocation, refTrace } = this
    const location = this.instanceLocation + pointerStep(key)
    const context = explanation.noteTaker?.inMember(this.context, this, key, location)
    return new Visit(
      explanation,
      node,
      child,
      depth - 1,
      errors,
      location,
      keywordLocation,
      refTrace,
      context,
    )
  }

  /**
   * Adds an error of a built-in keyword.
   *
   * @param step The pointer from the schema to the keyword, where that is not just its name.
   */
  fail<K extends keyof KeywordParams>(keyword: K, params: KeywordParams[K], step = `/${keyword}`): void {
    const { site } = this.node
    const written = site.origins && step === `/${keyword}` ? site.stepTo(keyword) : step
    this.add(keyword, params, written, site.uri + written)
  }

  /** Whether no more errors are wanted here. Ask only with an error in hand: a yes marks the explanation as truncated. */
  isFull(): boolean {
    return this.explanation.refuses(this.errors)
  }

  /** Whether errors have been left out and no more would be taken, so that a long loop may as well end. */
  get isOver(): boolean {
    return this.explanation.truncated && this.isFull()
  }

  /** Adds an error that holds the errors of subschemas. Ask `isFull` before seeking those. */
  failWith<K extends keyof KeywordParams>(
    keyword: K,
    params: KeywordParams[K],
    branches: RawError[][],
  ): void {
    const step = this.node.site.stepTo(keyword)
    const error = this.error(keyword, params, step, this.node.site.uri + step)
    this.explanation.add(this.errors, Object.assign(error, { branches }))
  }

  /** Adds an error of a user's keyword, whose name may need escaping. */
  failCustom(keyword: string, params: CustomError['params']): void {
    const step = pointerStep(keyword)
    this.add(keyword, params, step, this.node.site.uri + encodeFragment(step).slice(1))
  }

  private into(node: SchemaNode, errors: RawError[], step = node.site.step, refTrace = this.refTrace): Visit {
    const { explanation, value, depth, instanceLocation: here, keywordLocation } = this
    const context = explanation.noteTaker?.inSubschema(this.context, step, this)
    return new Visit(explanation, node, value, depth, errors, here, keywordLocation + step, refTrace, context)
  }

  private add(keyword: string, params: object, step: string, absolute: string): void {
    if (!this.isFull()) this.explanation.add(this.errors, this.error(keyword, params, step, absolute))
  }

  private error(keyword: string, params: object, step: string, absolute: string): RawError {
    const error = createError(this, keyword, params, step, absolute)
    this.explanation.noteTaker?.addContext(error, this.context)
    return error
  }
}
