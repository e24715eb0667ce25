/**
 * Every way in which input may be read as something else, and the pass that first tries it. The `exact` pass goes by
 * JSON's spellings. The habits of forms count only where that pass fails or drops a key, so none displaces a meaning.
 */
const READINGS = {
  /** `"42"`, `"true"` and `"null"`. */
  jsonScalar: 'exact',
  /** A value that is no list, as a list of one. */
  loneItem: 'exact',
  /** The empty string where no string is wanted, and a file input that was left alone, as absent. */
  emptyField: 'exact',
  /** `"[1]"` and `"{}"`, where a list or an object is wanted. */
  jsonText: 'exact',
  /** A property that is null, as absent where null would fail or only another branch declares it. */
  nullAsAbsent: 'exact',
  /** `a[b]=1`, `a.b=1` and `a[]=1`. */
  nestedNames: 'habit',
  /** An object whose keys are all indexes, as a list. */
  indexKeys: 'habit',
  /** `"1,2,3"`. */
  commaList: 'habit',
  /** `".5"` and `"09"`. */
  formNumber: 'habit',
  /** `"on"`, `"off"`, `"1"` and `"0"`. */
  switchWord: 'habit',
  /** The empty string and `NaN`, as absent wherever they would fail. */
  blankField: 'habit',
  /** A file, as a binary string. */
  file: 'habit',
} as const

export type ReadingName = keyof typeof READINGS

/** What `toolInput` reads. */
export const REPLY_READINGS: readonly ReadingName[] = ['jsonText', 'nullAsAbsent']

/** What `cast` reads. */
export const FORM_READINGS: readonly ReadingName[] = [
  'jsonScalar',
  'loneItem',
  'emptyField',
  'nestedNames',
  'indexKeys',
  'commaList',
  'formNumber',
  'switchWord',
  'blankField',
  'file',
]

/** What it still reads under `convert: false`. */
export const UNCONVERTED_READINGS: readonly ReadingName[] = ['nestedNames', 'file']

/** One pass over the input. */
export interface Pass {
  readonly isExact: boolean
  readonly readings: ReadonlySet<ReadingName>
}

type Passes = Readonly<Record<(typeof READINGS)[ReadingName], Pass>>

const knownPasses = /* @__PURE__ */ new WeakMap<readonly ReadingName[], Passes>()

/** The passes that make use of some readings. They are worked out once for each list. */
export function passesFor(names: readonly ReadingName[]): Passes {
  let passes = knownPasses.get(names)
  if (!passes) {
    passes = {
      exact: { isExact: true, readings: new Set(names.filter((name) => READINGS[name] === 'exact')) },
      habit: { isExact: false, readings: new Set(names) },
    }
    knownPasses.set(names, passes)
  }
  return passes
}
