import type { Direction } from '../../core/resolve/variants.js'
import type { EmbeddedSource } from './embedded.js'
import { Library, type ModelOptions } from './library.js'
import { type Model, modelOf } from './model.js'
import { once } from './once.js'

export type { ModelOptions }

/**
 * For generated code: returns the function that makes a model of the schema at a JSON Pointer into a document.
 * Nothing is resolved until a model is first used.
 */
export function defineModels(
  options: ModelOptions = {},
): <T>(document: EmbeddedSource, pointer?: string, direction?: Direction) => Model<T> {
  // The models that are defined before one is used share a library. In a bundle, those are the ones that it kept.
  let batch: { sources: EmbeddedSource[]; library: () => Library } | undefined
  return <T>(document: EmbeddedSource, pointer = '', direction?: Direction) => {
    const sources = batch?.sources ?? []
    batch ??= {
      sources,
      library: once(() => {
        batch = undefined
        return new Library(options, sources)
      }),
    }
    const { library } = batch
    sources.push(document)
    return modelOf(once(() => library().resolve<T>(document, pointer, direction)))
  }
}
