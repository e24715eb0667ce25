import type { Outline } from './document.js'
import type { Span } from './source-text.js'

/** A value with its outline, for parsers that meet both at once. */
export class Tree implements Outline {
  constructor(
    readonly value: unknown,
    readonly span: Span,
    /** By key or index. */
    readonly members?: Map<string, Tree>,
    readonly key?: Span,
  ) {}

  child(key: string): Tree | undefined {
    return this.members?.get(key)
  }

  /** The same value, standing under a key. */
  under(key: Span): Tree {
    return new Tree(this.value, this.span, this.members, key)
  }

  /** Adds a member to an array or an object. */
  set(key: string, member: Tree): void {
    this.members?.set(key, member)
    // Defined, not assigned, so that `__proto__` is a key like any other.
    const descriptor = { value: member.value, enumerable: true, writable: true, configurable: true }
    Object.defineProperty(this.value, key, descriptor)
  }

  /** Adds an item to an array. */
  push(item: Tree): void {
    this.set(String(this.members?.size), item)
  }
}
