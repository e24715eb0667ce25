import { tagOf } from './file.js'
import { isObject } from './types.js'

/**
 * Measures a value, a piece at a time: about how many characters its shortest JSON text has. It reads no further than
 * it is asked to, so a cyclic value cannot trap it.
 */
export class Size {
  /** What has been measured so far. */
  private known = 0
  /** The arrays and objects whose members are yet to be measured. */
  private readonly unread: object[] = []

  constructor(value: unknown) {
    this.add(value)
  }

  /** The size of the value, or any part of that size which is `enough`. */
  upTo(enough: number): number {
    while (this.known < enough) {
      const container = this.unread.pop()
      if (container === undefined) break
      if (Array.isArray(container)) for (const item of container) this.add(item)
      else if (ArrayBuffer.isView(container)) this.known += container.byteLength
      else if (Symbol.iterator in container) this.addEntries(container)
      else if (tagOf(container) === 'URL') this.add(String(container))
      else if (isObject(container)) {
        for (const key of Object.keys(container)) {
          this.add(key)
          this.add(container[key])
        }
      }
    }
    return this.known
  }

  /** Only a collection with keys is read, such as a form or a `Map`. Reading another iterable might use it up. */
  private addEntries(container: object): void {
    const hasKeys = ['get', 'entries'].every((method) => method in container)
    if (!hasKeys) return
    for (const [name, value] of container as Iterable<[unknown, unknown]>) {
      this.known += `${name}=&`.length
      if (typeof value === 'string') this.known += value.length
      else this.add(value)
    }
  }

  /** Any value has at least one character and a separator. A string or a container has its two marks. */
  private add(value: unknown): void {
    if (typeof value === 'string') this.known += value.length + 3
    else if (typeof value === 'object' && value !== null) {
      this.known += 2
      this.unread.push(value)
    } else this.known += 2
  }
}
