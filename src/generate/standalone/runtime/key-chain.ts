interface KeyLink {
  readonly name: string
  readonly isEnd: boolean
  next: KeyLink
}

/**
 * Some keys as a ring of links, which an engine steps through more quickly than through an array. One more link stands for
 * the end. An object with a further key of that link's name moves on to the first again, and so is not at the end.
 */
export function keyChain(names: readonly string[]): KeyLink {
  const end = { name: '', isEnd: true, next: {} as KeyLink }
  end.next = names.reduceRight<KeyLink>((next, name) => ({ name, isEnd: false, next }), end)
  return end.next
}
