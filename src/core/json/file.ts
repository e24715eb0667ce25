/** The class of a value. A tag, unlike `instanceof`, needs no web globals and is the same in every realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

/** Whether a value is a `Blob` or a `File`. */
export function isFile(value: unknown): boolean {
  const tag = tagOf(value)
  return tag === 'File' || tag === 'Blob'
}
