import { type ContenderName, contenders } from './contenders.js'
import { geometricMean, median } from './statistics.js'
import { figure, printTable } from './table.js'

/** Samples by contender and set. Contenders are compared on the sets that both have. */
export class Results {
  readonly #samples = new Map<string, number[]>()
  readonly #notes = new Set<string>()

  /** @param summary Makes one figure of a contender's samples on a set. */
  constructor(
    readonly names: ContenderName[],
    readonly sets: string[],
    private readonly summary: (samples: readonly number[]) => number = median,
  ) {}

  add(name: ContenderName, set: string, sample: number): void {
    const key = `${name} ${set}`
    this.#samples.set(key, [...(this.#samples.get(key) ?? []), sample])
  }

  /** Notes that a peer refused a set or got it wrong. From one of ours, that ends the run. */
  sitOut(name: ContenderName, set: string, cause: unknown): void {
    if (contenders[name].ours) throw new Error(`${name} failed on ${set}.`, { cause })
    const note = `- ${contenders[name].label} sits out ${set}. ${String(cause).slice(0, 120)}`
    if (!this.#notes.has(note)) console.log(note)
    this.#notes.add(note)
  }

  /** Adds a sample once it is measured, or has the contender sit out if it cannot be. */
  async record(name: ContenderName, set: string, sample: Promise<number>): Promise<void> {
    await sample.then(
      (value) => this.add(name, set, value),
      (cause) => this.sitOut(name, set, cause),
    )
  }

  figureOf(name: ContenderName, set: string): number {
    const samples = this.#samples.get(`${name} ${set}`)
    return samples ? this.summary(samples) : Number.NaN
  }

  ratios(name: ContenderName, base: ContenderName): number[] {
    return this.#shared(name, base).map((set) => this.figureOf(name, set) / this.figureOf(base, set))
  }

  /** The ratio of the sums, for a measure whose smallest values are mostly noise. */
  totalRatio(name: ContenderName, base: ContenderName): number {
    const total = (of: ContenderName) =>
      this.#shared(name, base).reduce((sum, set) => sum + this.figureOf(of, set), 0)
    return total(name) / total(base)
  }

  #shared(name: ContenderName, base: ContenderName): string[] {
    return this.sets.filter((set) => !Number.isNaN(this.figureOf(name, set) + this.figureOf(base, set)))
  }

  meanRatio(name: ContenderName, base: ContenderName): number {
    return geometricMean(this.ratios(name, base))
  }

  /** The geometric mean of the ratios to whichever peer is fastest on each set. */
  meanRatioToFastest(name: ContenderName, peers: ContenderName[]): number {
    const fastest = (set: string) =>
      Math.min(...peers.map((peer) => this.figureOf(peer, set)).filter((time) => !Number.isNaN(time)))
    const ratios = this.sets.map((set) => this.figureOf(name, set) / fastest(set))
    return geometricMean(ratios.filter((ratio) => ratio > 0))
  }

  worstRatio(name: ContenderName, base: ContenderName): number {
    const ratios = this.ratios(name, base)
    return ratios.length > 0 ? Math.max(...ratios) : Number.NaN
  }

  /** Prints each figure, with its ratio to the base's in brackets. */
  print(title: string, base: ContenderName): void {
    const { names } = this
    const cell = (name: ContenderName, set: string) => {
      const value = this.figureOf(name, set)
      const ratio = value / this.figureOf(base, set)
      return name === base || Number.isNaN(ratio) ? value : `${figure(value)} (${ratio.toFixed(2)})`
    }
    printTable(
      title,
      ['set', ...names.map((name) => contenders[name].label)],
      [
        ...this.sets.map((set) => [set, ...names.map((name) => cell(name, set))]),
        ['geometric mean of ratios', ...names.map((name) => this.meanRatio(name, base))],
        ['worst ratio', ...names.map((name) => this.worstRatio(name, base))],
      ],
    )
  }
}
