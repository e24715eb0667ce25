import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt, pointerStep } from '../../../core/json/pointer.js'
import { typeOf } from '../../../core/json/types.js'
import type { AjvError, Complaint } from '../../../tools/output/ajv-error.js'
import type { Configuration } from '../options.js'
import type { Evaluation, Failure, Step } from './evaluation.js'
import type { Instance } from './instance.js'
import type { Shortcuts } from './shortcut.js'

/** What makes the steps of one server's validators. */
export interface Planner {
  readonly configuration: Configuration
  readonly shortcuts: Shortcuts
  plan(subschema: Subschema): Step
  /** The one step for a route's schema or for the target of a reference, whose errors start their paths anew. */
  planTarget(node: SchemaNode, mode: Pick<Mode, 'isHeaders' | 'isInModel'>): Step
}

/** How a subschema is applied. It follows from the keywords on the way to it. */
export interface Mode {
  /** Whether it may fail while the data passes, as a branch of a union may. It then fills in no defaults. */
  readonly isInBranch: boolean
  /** Whether only its verdict is wanted, as under `if` and `not`. */
  readonly isCondition: boolean
  readonly allErrors: boolean
  /** Whether the names in it are those of headers, which arrive in lower case. */
  readonly isHeaders: boolean
  /** Whether it stands under `propertyNames`, so that its instances are names. */
  readonly isForNames: boolean
  readonly isInModel: boolean
}

/** A step, and the types of value that it is for. */
export interface TypedStep {
  readonly types: number
  readonly step: Step<never>
}

/** The step of one keyword, whose name decides when it runs. Its types are those of its rule, unless it has its own. */
export interface KeywordStep extends Partial<TypedStep> {
  readonly keyword: string
  readonly step: Step<never>
}

/** A node as one route reaches it: at a location that errors name, and in a mode. */
export class Subschema {
  constructor(
    readonly planner: Planner,
    readonly node: SchemaNode,
    readonly location: string,
    readonly mode: Mode,
  ) {}

  get configuration(): Configuration {
    return this.planner.configuration
  }

  /** The value of one of its keywords, as written. */
  written(keyword: string): unknown {
    return childAt(this.node.site.schema, keyword)
  }

  /** The subschema that some keys lead to. */
  at(node: SchemaNode, ...keys: (string | number)[]): Subschema {
    return new Subschema(this.planner, node, this.location + keys.map(fragmentStep).join(''), this.mode)
  }

  with(mode: Partial<Mode>): Subschema {
    return new Subschema(this.planner, this.node, this.location, { ...this.mode, ...mode })
  }

  plan(): Step {
    return this.planner.plan(this)
  }

  /** Its step, where only the verdict is wanted. */
  planCondition(): Step {
    const step = this.with({ isInBranch: true, isCondition: true, allErrors: false }).plan()
    return (instance, evaluation) => {
      const before = evaluation.failures.length
      const passes = step(instance, evaluation)
      evaluation.rewind(before)
      return passes
    }
  }

  /** A property's name as it is in the data. */
  nameOf(written: string): string {
    return this.mode.isHeaders ? written.toLowerCase() : written
  }

  /** Reports an error of one of its keywords. `complain` runs later, if at all. */
  fail(instance: Instance, evaluation: Evaluation, complain: () => Complaint): false {
    if (this.mode.isCondition) return evaluation.fail(undefined, false)
    return this.failWith(instance, evaluation, () => {
      const complaint = complain()
      return [{ instancePath: '', schemaPath: `#/${complaint.keyword}`, ...complaint }]
    })
  }

  /** Reports errors whose paths start from this subschema and this instance. */
  failWith(instance: Instance, evaluation: Evaluation, relative: Failure): false {
    const { value } = instance
    const failure = () => relative().map((error) => this.located(error, instance, value))
    return this.failAsIs(evaluation, failure)
  }

  /** Reports errors that are complete. */
  failAsIs(evaluation: Evaluation, failure: Failure): false {
    return evaluation.fail(failure, !this.mode.isInBranch && !this.mode.allErrors)
  }

  /** What Ajv's option `verbose` adds to an error, if it is on. */
  verboseFields(keyword: string, data: unknown): object | undefined {
    if (!this.configuration.verbose) return undefined
    const parentSchema = this.node.site.schema
    return { schema: this.written(keyword) ?? false, parentSchema, data }
  }

  /** Steps in turn, each for its own types, up to the first that fails unless all errors are wanted. */
  sequence(steps: readonly TypedStep[]): Step {
    const { allErrors } = this.mode
    return (instance, evaluation) => {
      evaluation.steps++
      let passes = true
      let type = typeOf(instance.value)
      for (const { types, step } of steps) {
        if ((type & types) === 0) continue
        const { value } = instance
        // The test of the type is what makes the value one that the step takes.
        if (!step(instance as Instance<never>, evaluation)) {
          if (!allErrors) return false
          passes = false
        }
        if (instance.value !== value) type = typeOf(instance.value)
      }
      return passes
    }
  }

  private located(error: AjvError, instance: Instance, value: unknown): AjvError {
    return {
      ...error,
      params: { ...error.params },
      instancePath: instance.location + error.instancePath,
      schemaPath: error.schemaPath.replace(/^#/, () => this.location),
      ...this.verboseFields(error.keyword, value),
      ...(this.mode.isForNames && { propertyName: String(instance.value) }),
    }
  }
}

/** A key as Ajv spells it in a `schemaPath`. `encodeURIComponent` would throw on half a surrogate pair. */
function fragmentStep(key: string | number): string {
  const escaped = pointerStep(key).slice(1)
  return `/${encodeURIComponent(escaped.replace(/\p{Cs}/gu, '\ufffd'))}`
}

/** Whether a subschema demands nothing. */
export function isEmpty(node: SchemaNode | undefined): boolean {
  return !node || node.rules.length === 0
}

/** A step that is planned when it first runs. */
export function lazily(plan: () => Step): Step {
  let step: Step | undefined
  return (instance, evaluation) => {
    step ??= plan()
    return step(instance, evaluation)
  }
}
