import { pointerStep } from '../../../core/json/pointer.js'

/** An object or an array of the data. */
export type Holder = Record<string | number, unknown>

/** A value of the data, and where a converted one is put back. */
export class Instance<T = unknown> {
  /**
   * Whether nothing is remembered about this value or any around it, as it has changed since. A further change in
   * there then need not go all the way to the root.
   */
  isForgotten = false
  private cachedLocation: string | undefined = undefined

  constructor(
    public value: T,
    readonly holder: Holder | undefined,
    readonly key: string | number,
    readonly parent: Instance | undefined,
    readonly depth: number,
  ) {}

  /** The JSON Pointer from the root of the data. */
  get location(): string {
    this.cachedLocation ??= this.parent ? this.parent.location + pointerStep(this.key) : ''
    return this.cachedLocation
  }
}
