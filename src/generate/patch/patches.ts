import { posix } from 'node:path'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import { copyJson } from '../../core/json/copy.js'
import { childAt, decodeFragment, parsePointer, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { isUrl } from '../../node/location.js'
import type { SchemaFile } from '../../node/schemas/schema-file.js'
import { once } from '../../tools/model/once.js'
import { GenerateError } from '../generate-error.js'
import { addressOf, type Inputs } from '../load/inputs.js'
import type { Warning } from '../warning.js'
import { applyOperation } from './json-patch.js'
import { mergePatch, namesReferredTo, slipsIn } from './merge-patch.js'

/** A merge patch for one document, or one operation on it. */
interface PatchStep {
  /** The file as the patch names it. Without one, the change is for the only input. */
  readonly file: string | undefined
  readonly isOperation: boolean
  readonly value: unknown
  /** Where it stands in the patch. */
  readonly pointer: string
}

/** A value that the patch put at a pointer into a document. */
interface Writing {
  readonly at: string
  readonly value: unknown
  readonly pointer: string
  readonly isMerged: boolean
}

/** The `patch` option. Several files are patched as if they were one object, whose keys are their paths. */
export class Patches {
  private readonly changes: readonly PatchStep[]
  private readonly unused: Set<PatchStep>
  /** By the URI of the document. */
  private readonly writings = new Map<string, Writing[]>()

  /** @param origin The URL of the patch, or a word for one that is in no file. */
  constructor(
    private readonly patch: unknown,
    private readonly origin: string,
    private readonly inputs: Inputs,
    private readonly warn: (warning: Warning) => void,
  ) {
    this.changes = changesIn(patch, inputs)
    this.unused = new Set(this.changes)
    if (!inputs.isOneDocument && Array.isArray(patch) && !this.changes.some(({ file }) => file)) {
      throw new GenerateError(
        'option',
        `The patch must say which file it is for: it takes an object with keys such as "${this.example}", not a list of operations, unless each path starts with its file.`,
      )
    }
  }

  /** A document as the patch leaves it. */
  apply(original: unknown, { uri, location }: Pick<SchemaFile, 'uri' | 'location'>): unknown {
    const { documents, home } = this.inputs
    const names = [uri, location].flatMap((url) => [url, decodeFragment(addressOf(url, home))])
    const isInput = [uri, location].includes(documents[0]?.url ?? '')
    const changes = this.changes.filter(({ file }) => (file === undefined ? isInput : names.includes(file)))
    if (changes.length === 0) return original

    const holder = { document: copyJson(original) }
    const referred = once(() => namesReferredTo([original, this.patch]))
    const writings: Writing[] = []
    for (const change of changes) {
      const { value, pointer } = change
      this.unused.delete(change)
      if (change.isOperation) {
        const at = landingOf(String(childAt(value, 'path')), holder.document)
        const failure = applyOperation(holder, value)
        if (failure) throw new SchemaError('invalid-schema', this.place(pointer), failure)
        if (childAt(value, 'op') !== 'test')
          writings.push({ at, value: childAt(value, 'value'), pointer: `${pointer}/value`, isMerged: false })
      } else {
        for (const slip of slipsIn(holder.document, value, referred))
          this.warn({ place: this.place(pointer + slip.pointer), message: slip.message })
        holder.document = mergePatch(holder.document, value)
        writings.push({ at: '', value, pointer, isMerged: true })
      }
    }
    this.writings.set(uri, writings.reverse())
    return holder.document
  }

  /** Tells of the changes for files that were never read. */
  finish(): void {
    for (const { file, pointer } of new Map([...this.unused].map((each) => [each.file, each])).values()) {
      if (!this.inputs.isOneDocument) {
        throw new GenerateError(
          'option',
          `The keys of a patch for several files are their paths, such as "${this.example}", but "${file ?? ''}" is none of them.`,
        )
      }
      const message = `The document refers to no file "${file}", so this part of the patch does nothing.`
      this.warn({ place: this.place(pointer), message })
    }
  }

  /** The place in the patch, if that wrote the value at a place. The document's own text would mislead. */
  trace(place: SchemaPlace): SchemaPlace {
    for (const { at, value, pointer, isMerged } of this.writings.get(place.document) ?? []) {
      const rest = place.pointer.slice(at.length)
      const written = `${place.pointer}/`.startsWith(`${at}/`) ? valueAt(value, rest) : undefined
      // An object of a merge patch is merged with the document's, so either may be at fault.
      if (written !== undefined && !(isMerged && (written === null || isObject(written))))
        return this.place(pointer + rest)
    }
    return place
  }

  private place(pointer: string): SchemaPlace {
    return { document: this.origin, pointer }
  }

  private get example(): string {
    return decodeFragment(addressOf(this.inputs.documents[0]?.url ?? '', this.inputs.home))
  }
}

function changesIn(patch: unknown, { isOneDocument }: Inputs): PatchStep[] {
  const fileNamed = (key: string | undefined): string | undefined => {
    if (key === undefined || isUrl(key)) return key
    return !isOneDocument || /\.(?:json[c5]?|ya?ml|toml)$/i.test(key) ? posix.normalize(key) : undefined
  }
  if (Array.isArray(patch)) {
    return patch.map((value, index) => {
      const [key] = parsePointer(String(childAt(value, 'path')))
      const file = fileNamed(key)
      const operation = key !== undefined && file !== undefined ? within(value, key) : value
      return { file, isOperation: true, value: operation, pointer: `/${index}` }
    })
  }
  if (!isObject(patch))
    throw new GenerateError(
      'option',
      'The patch must be a JSON Merge Patch, or a JSON Patch: an object or a list.',
    )
  return Object.entries(patch).flatMap(([key, value]): PatchStep[] => {
    const [file, pointer] = [fileNamed(key), pointerStep(key)]
    if (file === undefined) return [{ file, isOperation: false, value: { [key]: value }, pointer: '' }]
    if (!Array.isArray(value)) return [{ file, isOperation: false, value, pointer }]
    // An empty list changes nothing, but must still name a file.
    if (value.length === 0) return [{ file, isOperation: false, value: {}, pointer }]
    return value.map((each, index) => ({
      file,
      isOperation: true,
      value: each,
      pointer: `${pointer}/${index}`,
    }))
  })
}

/** An operation whose pointers start with a file, as one on that file. */
function within(operation: object, file: string): object {
  const step = pointerStep(file)
  const shortened = (key: string): string => {
    const pointer = String(childAt(operation, key))
    return `${pointer}/`.startsWith(`${step}/`) ? pointer.slice(step.length) : pointer
  }
  return { ...operation, path: shortened('path'), from: shortened('from') }
}

/** Where a value that is put at a path will stand. */
function landingOf(path: string, document: unknown): string {
  const list = path.endsWith('/-') && valueAt(document, path.slice(0, -2))
  return Array.isArray(list) ? path.slice(0, -1) + list.length : path
}
