import type { ErrorPlace, Gist } from '../raw.js'

/** What a subschema has to say about the errors in and under it. It is plain data, so that generated code can hold it. */
export interface Notes extends ObjectNotes {
  /** The text of its `errorMessage` for all the errors in its value. */
  text?: string | undefined
  /** The texts for all the errors in a property or item, by name or index. */
  memberTexts?: object | undefined
  /** The texts for its own keywords' errors, by keyword. Some are further divided by property. */
  keywordTexts?: object | undefined
  /** For `not`, `contains` and unions, by keyword: the gists of their subschemas. */
  gists?: Readonly<Record<string, readonly Gist[]>> | undefined
  /** For `then`, `else` and dependent schemas, by the JSON Pointer to each: what makes it apply. */
  conditions?: Readonly<Record<string, ConditionNote>> | undefined
  /** By property that `unevaluatedProperties` may refuse: those that the subschema which declares it requires. */
  partners?: Readonly<Record<string, readonly string[]>> | undefined
  /** Of a `false` that stands in for a property which travels only the other way: the keyword that says so. */
  withheld?: ErrorPlace['withheld']
  /** Where its keywords stand in the text, if the lenient reading has moved them. Only generated code asks. */
  origins?: Readonly<Record<string, string>>
}

/** The notes that also hold for every subschema that is applied to the same object. */
export interface ObjectNotes {
  /** The names that the subschema and its parts declare. */
  declared?: readonly string[] | undefined
  /** By the tag of a union in which some branch has no tag: the values that the subschema allows for it. */
  listed?: Readonly<Record<string, readonly unknown[]>> | undefined
  /** The property for which several conditions each want another value, so that they all hold if it is absent. */
  contested?: string | undefined
}

/** What makes a conditional subschema apply. */
export interface ConditionNote {
  readonly gist: Gist
  /** Whether the value passes the gist, as it does but for `else`. */
  readonly holds: boolean
  /** The text of `errorMessage.if`. */
  readonly text?: string
}
