/** The ASCII letters and digits of any text, as part of an identifier. */
export function pascalCase(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z\d]+/g) ?? []
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
}

/** A name in Pascal case as the name of a constant. */
export function upperSnakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase()
}

/** Hands out names, with a number after those that are taken. */
export class NameSpace {
  private readonly taken = new Set<string>()
  private readonly counts = new Map<string, number>()

  /** @param outer Names that are also out of bounds. */
  constructor(private readonly outer?: NameSpace) {}

  claim(wanted: string): string {
    let count = this.counts.get(wanted) ?? 1
    let name = wanted
    while (this.taken.has(name) || this.outer?.taken.has(name))
      name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${++count}`
    this.counts.set(wanted, count)
    this.taken.add(name)
    return name
  }
}
