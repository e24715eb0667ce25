import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt } from '../../../core/json/pointer.js'
import { isObject, Type, typeOf } from '../../../core/json/types.js'
import type { Choice, Shape } from '../../../core/shape/shape.js'
import { isScalar } from '../../../core/shape/values.js'
import type { Formula } from '../logic/formula.js'
import { grammarOf } from '../reading/format-grammars.js'
import { suggestedValues } from '../reading/suggested.js'
import { type Found, found, type Outcome } from '../search/outcome.js'
import { type Preferences, readable, varied } from '../search/preferences.js'
import type { Search } from '../setup.js'
import { type KeyedValue, SampleDraft } from './draft.js'

/** After so many arrays and objects, no subschema is filled in twice. Shared definitions would otherwise multiply. */
const MANY_FILLINGS = 1000

/** The items of an array that are improved. Any further ones stay as the solver made them. */
const MAX_ITEMS = 20

/** New properties may bring in a `then` with further ones. This many times is enough for real schemas. */
const MAX_ROUNDS = 4

/**
 * Makes a value that reads well. The solver finds one that passes. Each of its members is then replaced with a better
 * one, and optional ones are added, wherever the value still passes with them.
 */
export class Sampler {
  /** What the values around the current one pass. One that comes up again inside itself gets only what it needs. */
  private readonly holders: Formula[] = []
  private readonly filled = new Set<Formula>()
  private fillings = 0

  /** @param random Without it, each choice is the plainest. */
  constructor(
    private readonly search: Search,
    private readonly isFull: boolean,
    private readonly random: (() => number) | undefined,
  ) {}

  /**
   * @param word What a string says, if it may say anything.
   * @param also Something more that must hold of the value.
   */
  valueFor(shape: Shape, word: string, also: Formula = this.search.logic.always): Outcome {
    const { logic, reader, solver } = this.search
    const passes = reader.ofShape(shape)
    const goal = logic.and([passes, also])
    const mayGrow =
      !this.holders.includes(passes) && (this.fillings < MANY_FILLINGS || !this.filled.has(passes))
    const preferences = this.random ? varied(this.random) : readable(word)
    const suggested = solver.attempt(() => this.suggested(shape, goal, preferences))
    const outcome =
      suggested?.verdict === 'found'
        ? suggested
        : solver.attempt(() => (mayGrow ? this.chosen(shape, goal, preferences) : solver.find(goal)))
    if (outcome.verdict !== 'found' || isScalar(outcome.value)) return outcome
    if (outcome === suggested && !(this.isFull && mayGrow)) return outcome

    const draft = new SampleDraft(this.search, goal, outcome.value)
    const done = new Set(outcome === suggested ? draft.members.keys() : [])
    this.fillings++
    this.filled.add(passes)
    this.holders.push(passes)
    const improve = (): void => {
      if (!mayGrow) this.improveScalars(draft, shape, word)
      else if (isObject(draft.value)) this.improveObject(draft, shape, preferences, done)
      else if (done.size === 0) this.improveArray(draft, shape, preferences, word)
    }
    // If the steps run out, the draft is still right.
    solver.attempt(improve, logic.steps.left)
    this.holders.pop()
    return found(draft.value)
  }

  /** A `default` or one of the `examples`, or else the example of a format, even one that is not checked. */
  private suggested(shape: Shape, goal: Formula, preferences: Preferences): Found | undefined {
    // One example of a whole document would leave a seed nothing to vary.
    const isWanted = (value: unknown): boolean => isScalar(value) || !this.random || this.random() < 0.5
    const written = preferences.order(suggestedValues(shape).filter(isWanted))
    const ofFormat = grammarOf(shape.annotation('format'))?.examples(preferences.variant)
    const value = [...written, ofFormat].find(
      (each) => each !== undefined && this.search.solver.holds(goal, each),
    )
    return value === undefined ? undefined : found(value)
  }

  private chosen(shape: Shape, goal: Formula, preferences: Preferences): Outcome {
    const { logic, solver } = this.search
    // Properties that allow anything leave no trace in the goal, but show that an object is meant.
    const isForObjects = shape.object.declared.size > 0 && shape.types !== Type.object
    const object = isForObjects
      ? solver.findPreferring(logic.and([goal, logic.type(Type.object)]), preferences)
      : undefined
    const outcome = object?.verdict === 'found' ? object : solver.findPreferring(goal, preferences)
    if (outcome.verdict !== 'found' || !isScalar(outcome.value) || shape.choices.length === 0) return outcome
    return this.suggested(this.taken(shape, outcome.value, preferences), goal, preferences) ?? outcome
  }

  /** @param done The names that need no further look. */
  private improveObject(draft: SampleDraft, start: Shape, preferences: Preferences, done: Set<string>): void {
    const { logic } = this.search
    let shape = start
    for (let round = 0; round < MAX_ROUNDS; round++) {
      shape = this.taken(start, draft.value, preferences)
      const { declared, patterns } = shape.object
      const isMap = declared.size === 0 && (patterns.length > 0 || shape.otherProperties.schemas.length > 0)
      if (this.isFull && isMap && round === 0) draft.extend(logic.size(1))
      const wanted = new Set([...draft.members.keys(), ...(this.isFull ? declared : [])])
      const names = [...wanted].filter((name) => !done.has(name))
      if (names.length === 0) break
      for (const name of names) done.add(name)
      const refused = draft.offer(names.flatMap((name) => this.member(name, shape.property(name), name)))
      // An optional property may need others beside it, or a value that only the whole object can tell.
      for (const [name] of refused)
        if (childAt(draft.value, name) === undefined) draft.extend(logic.has(name))
      draft.offer(refused)
    }
    draft.order(shape.object.declared)
  }

  private improveArray(draft: SampleDraft, start: Shape, preferences: Preferences, word: string): void {
    const { logic } = this.search
    const shape = this.taken(start, draft.value, preferences)
    const { prefixLength, uniqueItems, maxItems } = shape.array
    const isDescribed = prefixLength === 0 && shape.item(0).schemas.length > 0
    const wanted = isDescribed ? 1 + Math.floor(3 * (this.random?.() ?? 0)) : prefixLength
    const length = Math.min(Math.max(draft.members.size, wanted), maxItems, MAX_ITEMS)
    const items: KeyedValue[] = []
    for (let index = 0; index < length; index++) {
      const isNew = uniqueItems ? logic.not(logic.among(items.map(([, item]) => item))) : logic.always
      items.push(...this.member(String(index), shape.item(index), word, isNew))
    }
    draft.offer(items)
  }

  private improveScalars(draft: SampleDraft, shape: Shape, word: string): void {
    const { logic } = this.search
    const scalars = [...draft.members].filter(([, value]) => isScalar(value))
    const members = scalars
      .slice(0, isObject(draft.value) ? undefined : MAX_ITEMS)
      .flatMap(([key, value]) => {
        const sameType = logic.type(typeOf(value))
        return isObject(draft.value)
          ? this.member(key, shape.property(key), key, sameType)
          : this.member(key, shape.item(Number(key)), word, sameType)
      })
    draft.offer(members)
  }

  private member(key: string, shape: Shape, word: string, also?: Formula): KeyedValue[] {
    const outcome = this.valueFor(shape, word, also)
    return outcome.verdict === 'found' ? [[key, outcome.value]] : []
  }

  /** A shape, with one way through each of its choices that a value takes. */
  private taken(start: Shape, value: unknown, preferences: Preferences): Shape {
    const choices = new Set(start.choices)
    const ways: SchemaNode[] = []
    for (const choice of choices) {
      const more = this.wayThrough(choice, value, preferences)
      ways.push(...more)
      for (const inner of this.search.reader.shapes.of(more).choices) choices.add(inner)
    }
    return start.with(...ways)
  }

  private wayThrough(choice: Choice, value: unknown, preferences: Preferences): SchemaNode[] {
    const { reader, solver } = this.search
    const passes = (node: SchemaNode): boolean => solver.holds(reader.of(node), value)
    if (choice.kind === 'union') return preferences.order(choice.branches.filter(passes)).slice(0, 1)
    if (choice.kind === 'if')
      return [(passes(choice.condition) ? choice.whenTrue : choice.whenFalse) ?? []].flat()
    return isObject(value) ? [...choice.applied(value)] : []
  }
}
