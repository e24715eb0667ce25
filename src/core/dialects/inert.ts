/** The keywords that hold subschemas only for references to reach. */
export const DEFINITIONS: readonly string[] = ['$defs', 'definitions']

/** The keywords that are meant for people and tools, so that no one expects them to change a verdict. */
export const INERT: ReadonlySet<string> = new Set([
  ...DEFINITIONS,
  '$schema',
  '$comment',
  'title',
  'description',
  'default',
  'example',
  'examples',
  'deprecated',
  'readOnly',
  'writeOnly',
  'contentEncoding',
  'contentMediaType',
  'contentSchema',
  'discriminator',
  'externalDocs',
  'xml',
])
