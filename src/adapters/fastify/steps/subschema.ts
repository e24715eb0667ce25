import type { SchemaNode } from '../../core/graph/node.js'
import { pointerStep } from '../../core/json/pointer.js'
import { typeOf } from '../../core/json/types.js'
import type { Complaint } from '../../tools/output/ajv-error.js'
import type { Behaviour } from './options.js'
import type { Fault, Run, Slot, Step } from './run.js'

/** What the steps of a validator share. */
export interface Planner {
  readonly behaviour: Behaviour
  plan(node: SchemaNode, place: Place): Step
  /** The one step for a schema that holds references, and so may lead back to itself. */
  shared(node: SchemaNode, isHeaders: boolean): Step
}

/** How a subschema is applied. */
export interface Manner {
  /** Whether it may fail while the data passes, as a union's branch may. It then fills in no defaults. */
  readonly isTentative: boolean
  readonly allErrors: boolean
  /** Whether the names in it are those of headers, which arrive in lower case. */
  readonly isHeaders: boolean
  /** Whether it is applied to the names of properties. */
  readonly isName: boolean
}

/** A place in a schema, on one route to it. */
export class Place {
  constructor(
    readonly planner: Planner,
    readonly path: string,
    readonly manner: Manner,
  ) {}

  get behaviour(): Behaviour {
    return this.planner.behaviour
  }

  /** The step for the subschema that some keys lead to. */
  plan(node: SchemaNode, ...keys: (string | number)[]): Step {
    const steps = keys.map(
      (key) =>
        `/${encodeURIComponent(
          pointerStep(key)
            .slice(1)
            .replace(/\p{Cs}/gu, '\ufffd'),
        )}`,
    )
    return this.planner.plan(node, new Place(this.planner, this.path + steps.join(''), this.manner))
  }

  /** The step for a subschema whose errors are of no interest. */
  test(node: SchemaNode): Step {
    const step = this.with({ isTentative: true, allErrors: false }).plan(node)
    return (slot, run) => {
      const before = run.faults.length
      const passes = step(slot, run)
      run.rewind(before)
      return passes
    }
  }

  with(manner: Partial<Manner>): Place {
    return new Place(this.planner, this.path, { ...this.manner, ...manner })
  }

  /** A property's name as it is in the data. */
  nameOf(written: string): string {
    return this.manner.isHeaders ? written.toLowerCase() : written
  }

  /** Reports an error of one of this subschema's keywords. `complain` runs later, if at all. */
  fail(slot: Slot, run: Run, complain: () => Complaint): false {
    return this.failWith(slot, run, () => {
      const complaint = complain()
      return [{ instancePath: '', schemaPath: `#/${complaint.keyword}`, ...complaint }]
    })
  }

  /** Reports errors whose paths start from this subschema and this value. */
  failWith(slot: Slot, run: Run, relative: Fault): false {
    const { isTentative, allErrors, isName } = this.manner
    const fault = () =>
      relative().map((error) => ({
        ...error,
        instancePath: slot.pointer + error.instancePath,
        schemaPath: error.schemaPath.replace(/^#/, () => this.path),
        ...(isName && { propertyName: String(slot.value) }),
      }))
    return run.fail(fault, !isTentative && !allErrors)
  }

  /** Steps in turn, each for its own types, up to the first that fails unless all errors are wanted. */
  sequence(steps: readonly TypedStep[]): Step {
    const { allErrors } = this.manner
    return (slot, run) => {
      let passes = true
      for (const { types, step } of steps) {
        // The test of the type is what makes the value one that the step takes.
        if ((typeOf(slot.value) & types) === 0 || step(slot as Slot<never>, run)) continue
        if (!allErrors) return false
        passes = false
      }
      return passes
    }
  }
}

/** A step, and the types of value that it is for. */
export interface TypedStep {
  readonly types: number
  readonly step: Step<never>
}

/** A step, the keyword that decides when its turn comes, and its types if they are not those of its rule. */
export type Turn = readonly [keyword: string, step: Step<never>, types?: number]

/** Whether a subschema demands nothing. */
export function isEmpty(node: SchemaNode | undefined): boolean {
  return !node || node.rules.length === 0
}
