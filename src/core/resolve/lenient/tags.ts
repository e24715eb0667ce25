import type { Site } from '../../graph/site.js'
import { childAt, parsePointer } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import { type DeclaredTag, declaredTag } from './declared-tag.js'
import { branchesOf, targetOf, unlessBroken } from './lineage.js'
import type { Revision } from './revision.js'

/** An entry of `mapping`. */
interface Mapped {
  readonly tag: string
  /** A component's name, or else a URI reference. */
  readonly target: unknown
  /** The schema that `target` names, unless there is none. */
  readonly site: Site | undefined
}

/** Reading a mapping looks up each of its targets, and every child of a parent asks again. */
const mappings = /* @__PURE__ */ new WeakMap<Site, Mapped[]>()

/** OpenAPI's `discriminator`: which values of a tag stand for which schema. */
export class Discriminator {
  /** @param holder The schema that has the keyword. */
  private constructor(
    readonly holder: Site,
    readonly property: string,
    private readonly revision: Revision,
  ) {}

  /** The discriminator of the first of some schemas that has one. Swagger's is the name of the tag alone. */
  static among(sites: readonly Site[], revision: Revision): Discriminator | undefined {
    for (const site of sites) {
      const written = childAt(site.schema, 'discriminator')
      const property = childAt(written, 'propertyName') ?? written
      if (typeof property === 'string') return new Discriminator(site, property, revision)
    }
    return undefined
  }

  /** What a schema itself says of the tag. */
  declaredBy(site: Site): DeclaredTag {
    return declaredTag(site, this.property, this.revision)
  }

  /**
   * The values that stand for a schema: those that it declares, or else those that the discriminator gives it.
   *
   * @param rivals What each of the other schemas declares.
   * @param outer The unions that the schema is a branch of.
   */
  tagsOf(
    site: Site,
    rivals: readonly (readonly unknown[])[],
    outer: readonly Site[] = [],
  ): readonly unknown[] {
    const given = [...this.givenTo(site), ...this.tagsOfBranches(site, rivals, outer)]
    const { values } = this.declaredBy(site)
    if (values.length === 0) return given
    // A base often lists the tags of all its children. From such a list, only the schema's own are wanted.
    const isShared = rivals.some(
      (rival) => rival.length <= values.length && rival.some((tag) => values.includes(tag)),
    )
    const own = values.filter((tag) => given.includes(tag))
    return isShared && own.length > 0 ? own : values
  }

  /** The keys of `mapping` that lead to a schema. They are text, though the tag may be a number or a boolean. */
  mappedTo(site: Site): unknown[] {
    const isScalarText = (tag: string): boolean => /^(0|[1-9]\d*|true|false)$/.test(tag)
    const [name, named] = [nameOf(site), this.pastReference(site)]
    return this.mapping
      .filter((entry) => entry.site === named || entry.target === name)
      .flatMap(({ tag }) => (isScalarText(tag) ? [tag, JSON.parse(tag)] : [tag]))
  }

  /** Whether `defaultMapping` leads to a schema. */
  isDefault(site: Site): boolean {
    const target = this.written('defaultMapping')
    return target !== undefined && (target === nameOf(site) || this.find(target) === this.pastReference(site))
  }

  get mapping(): readonly Mapped[] {
    const written = this.written('mapping')
    const entries = isObject(written) ? Object.entries(written) : []
    const mapping =
      mappings.get(this.holder) ?? entries.map(([tag, target]) => ({ tag, target, site: this.find(target) }))
    mappings.set(this.holder, mapping)
    return mapping
  }

  /** The keys of `mapping`, or else the name that the schema goes by. */
  private givenTo(site: Site): unknown[] {
    const mapped = this.mappedTo(site)
    if (mapped.length > 0) return mapped
    const { schema } = site
    return [
      childAt(schema, 'x-discriminator-value') ?? childAt(schema, 'x-ms-discriminator-value') ?? nameOf(site),
    ]
  }

  /** A union of several schemas also stands for each of them, by its own discriminator if that has the same tag. */
  private tagsOfBranches(
    union: Site,
    rivals: readonly (readonly unknown[])[],
    outer: readonly Site[],
  ): unknown[] {
    const branches = branchesOf(union, this.revision)
    if (branches.length < 2 || outer.includes(union)) return []
    const own = Discriminator.among([union], this.revision)
    const discriminator = own?.property === this.property ? own : this
    return branches.flatMap((branch) => {
      const target = unlessBroken(() => targetOf(branch, this.revision))
      return target ? discriminator.tagsOf(target, rivals, [...outer, union]) : []
    })
  }

  private written(key: 'mapping' | 'defaultMapping'): unknown {
    return childAt(childAt(this.holder.schema, 'discriminator'), key)
  }

  private find(target: unknown): Site | undefined {
    if (typeof target !== 'string') return undefined
    const isUri = /[#/]|\.(json|ya?ml)$/.test(target)
    const reference = isUri ? target : `#/components/schemas/${target}`
    const site = unlessBroken(() => this.revision.locate(reference, this.holder))
    return site && this.pastReference(site)
  }

  /** A component may be only a reference to the file that holds it. */
  private pastReference(site: Site): Site {
    return unlessBroken(() => targetOf(site, this.revision)) ?? site
  }
}

/** The name of a component, or of the file that a schema has to itself. */
function nameOf({ pointer, document }: Site): string | undefined {
  return parsePointer(pointer || document).at(-1)
}
