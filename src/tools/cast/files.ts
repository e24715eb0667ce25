// A file has no keys, so it would pass for any object that requires none. A cast must not call that valid.
import type { RawError } from '../../core/errors/raw.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { Type } from '../../core/json/types.js'
import type { Effort } from './effort.js'
import type { Target } from './target.js'

/** A file that stands where the schema describes the properties of an object. */
export interface UnreadFile {
  readonly file: unknown
  readonly instanceLocation: string
}

/** Whether a file could pass only as an object whose properties are described. */
export function passesUnread(file: unknown, target: Target, effort: Effort, depth: number): boolean {
  const { shape, table } = target
  const { declared, patterns } = shape.object
  if (declared.size > 0 || patterns.length > 0 || shape.otherProperties.certainTypes !== Type.any) return true
  const isUnreadIn = (branch: SchemaNode | undefined): boolean =>
    branch !== undefined && passesUnread(file, table.of([branch]), effort, depth)
  const holds = (node: SchemaNode): boolean => effort.accepts(node, file, depth)
  return shape
    .rules('union', 'if')
    .some((rule) =>
      rule.kind === 'if'
        ? isUnreadIn(holds(rule.condition) ? rule.whenTrue : rule.whenFalse)
        : rule.branches.filter(holds).every(isUnreadIn),
    )
}

export function unreadFileError({ file, instanceLocation }: UnreadFile, root: SchemaNode): RawError {
  return {
    keyword: 'type',
    params: { expected: ['object'], actual: 'object' },
    value: file,
    instanceLocation,
    keywordLocation: '',
    absoluteKeywordLocation: root.site.uri,
  }
}
