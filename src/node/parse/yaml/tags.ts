import { type DocumentDirective, EVENT_ID, type Event, SCALAR_STYLE } from 'js-yaml'
import { ABSENT } from './events.js'

const STANDARD_PREFIX = 'tag:yaml.org,2002:'
const STANDARD_TYPES = /^(?:null|bool|int|float|str|seq|map|timestamp|binary|set|omap|pairs|merge|value)$/

/** The tags of one document. */
export class YamlTags {
  private readonly directives: readonly DocumentDirective[]

  constructor(
    private readonly text: string,
    [document]: readonly Event[],
  ) {
    this.directives = document?.type === EVENT_ID.DOCUMENT ? document.directives : []
  }

  /** The version that the document's `%YAML` line gives. */
  get version(): string | undefined {
    return this.directives.find((directive) => directive.kind === 'yaml')?.version
  }

  /** The type that a node's tag names, such as `int`, if it is one of YAML's own. */
  standardType(event: Event | undefined): string | undefined {
    const written = this.written(event)
    if (written === undefined) return undefined
    if (written === '!') return 'str'
    const [, verbatim, handle = '', suffix] = /^!<(.*)>$|^(!(?:[^!]*!)?)(.*)/.exec(written) ?? []
    const declared = this.directives.find(
      (directive) => directive.kind === 'tag' && directive.handle === handle,
    )
    const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? STANDARD_PREFIX : handle
    const uri = verbatim ?? prefix + suffix
    const type = uri.slice(STANDARD_PREFIX.length)
    return uri.startsWith(STANDARD_PREFIX) && STANDARD_TYPES.test(type) ? type : undefined
  }

  /** A node's tag as it is written, if only the file's own tool knows what it means. */
  unknown(event: Event | undefined): string | undefined {
    return this.standardType(event) ? undefined : this.written(event)
  }

  private written(event: Event | undefined): string | undefined {
    const isTagged = event && 'tagStart' in event && event.tagStart !== ABSENT
    return isTagged ? this.text.slice(event.tagStart, event.tagEnd) : undefined
  }
}

export function isMergeKey(key: string, event: Event | undefined): boolean {
  return key === '<<' && event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN
}
