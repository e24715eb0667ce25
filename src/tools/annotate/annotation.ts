/** What one keyword of the schema says about one value of the data. */
export interface Annotation {
  /** Such as `title`, `default`, `deprecated` or `x-widget`. */
  keyword: string
  /** The keyword's value in the schema. */
  value: unknown
  /** A JSON Pointer into the data. */
  instanceLocation: string
  /** A JSON Pointer along a route through the schema, with a step for each reference followed. */
  keywordLocation: string
  /** The keyword's own URI. It starts at `#` when the schema has neither an id nor a `baseUri`. */
  absoluteKeywordLocation: string
}
