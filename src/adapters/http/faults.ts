import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { rejection } from '../../core/api/validate.js'
import { tell } from '../../core/errors/default-formatter.js'
import { LimitError } from '../../core/errors/limit-error.js'
import type { RawError } from '../../core/errors/raw.js'
import { Budget } from '../../core/graph/budget.js'
import { besideUnreadable, type Located } from '../../tools/cast/decoding.js'
import type { ContractFailure, ContractFault } from './results.js'

/** Where a value is: in which part of a message, and at which JSON Pointer there. */
export interface MessagePlace {
  readonly in: ContractFault['in']
  readonly pointer: string
}

export const BODY: MessagePlace = { in: 'body', pointer: '' }

/** What one call may report and do. */
export interface CallLimits {
  readonly maxErrors: number
  readonly maxSteps: number
}

/** Collects all that is wrong with one request or response. */
export class Faults {
  private readonly errors: ContractFault[] = []
  private truncated = false
  /** All the parts of the message spend from it. */
  readonly budget: Budget
  /** What a request with these faults is answered with. */
  status = 400

  /**
   * @param sent All that is to be checked. The budget goes by its size.
   * @param redact Keeps values out of the messages.
   */
  constructor(
    private readonly limits: CallLimits,
    sent: unknown,
    private readonly redact = false,
  ) {
    this.budget = new Budget(sent, limits.maxSteps)
  }

  get isEmpty(): boolean {
    return this.errors.length === 0
  }

  get isFull(): boolean {
    return this.truncated
  }

  add(place: MessagePlace, code: string, message: string): void {
    if (this.errors.length >= this.limits.maxErrors) this.truncated = true
    else this.errors.push({ in: place.in, path: `#${place.pointer}`, code, message })
  }

  /** Words some raw errors, whose locations start at a place. */
  addRaw(place: MessagePlace, errors: readonly RawError[]): void {
    for (const { path, message, problem } of tell([...errors]))
      this.add({ in: place.in, pointer: place.pointer + path.slice(1) }, problem.keyword, message)
  }

  /**
   * Holds a value to a schema.
   *
   * @param unreadable The fields whose faults have been added. They have no value, and are not missing for that.
   */
  check(
    place: MessagePlace,
    schema: ResolvedSchema,
    value: unknown,
    unreadable: readonly Located[] = [],
  ): void {
    if (schema.accepts(value)) return
    const result = rejection(schema, value, { errorFormatter: false, redact: this.redact }, this.budget)
    this.addRaw(place, besideUnreadable(result.errors ?? [], unreadable))
    this.truncated ||= result.truncated === true
  }

  /** Makes a fault of an error that says that the input is past a limit, and throws any other. */
  addLimit(place: MessagePlace, error: unknown): void {
    if (!(error instanceof LimitError)) throw error
    this.add(place, 'limit', error.message)
  }

  toFailure(status: number, operationId: string): ContractFailure {
    return { valid: false, status, errors: this.errors, truncated: this.truncated, operationId }
  }
}
