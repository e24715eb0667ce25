/**
 * Every way in which input may be read as something else, and the pass that first tries it. The `exact` pass goes by
 * JSON's spellings. The conventions of forms count only where that pass fails or drops a key, so none displaces a meaning.
 * The last resorts count only where the conventions fail too.
 */
const READINGS = {
  /** `"42"`, `"true"` and `"null"`. */
  jsonScalar: 'exact',
  /** `"0.10000000000000001"`, which has more digits than a number keeps, as `JSON.parse` reads it. */
  longFraction: 'exact',
  /** `'[1,2]'` and `'{"a":1}'`. */
  jsonText: 'exact',
  /** A value that is no list, as a list of one. */
  loneItem: 'exact',
  /** The empty string where no string is wanted, and a file input that was left alone, as absent. */
  emptyField: 'exact',
  /** A property that is null, as absent where null would fail or only another branch declares it. */
  nullAsAbsent: 'exact',
  /** `a[b]=1`, `a.b=1` and `a[]=1`. */
  nestedNames: 'convention',
  /** An object whose keys are all indexes, as a list. */
  indexKeys: 'convention',
  /** `"1,2,3"`. */
  commaList: 'convention',
  /** `".5"` and `"09"`. */
  formNumber: 'convention',
  /** `"on"`, `"off"`, `"1"` and `"0"`. */
  switchWord: 'convention',
  /** The empty string and `NaN`, as absent wherever they would fail. */
  blankField: 'convention',
  /** A file, as a binary string. */
  file: 'convention',
  /** An optional array or object whose fields are all blank, as absent. */
  blankGroup: 'lastResort',
  /** A blank field that is required, as `null`. */
  blankAsNull: 'lastResort',
  /** A ticked checkbox and the hidden field of the same name, as `true`. */
  checkboxTwin: 'lastResort',
  /** A space before the offset of a time, as the `+` that was sent without being encoded. */
  plusInOffset: 'lastResort',
} as const

export type ReadingName = keyof typeof READINGS

/** What `toolInput` reads. */
export const REPLY_READINGS: readonly ReadingName[] = ['jsonText', 'nullAsAbsent']

/** What `cast` reads. */
export const FORM_READINGS: readonly ReadingName[] = [
  'jsonScalar',
  'jsonText',
  'loneItem',
  'emptyField',
  'nestedNames',
  'indexKeys',
  'commaList',
  'formNumber',
  'switchWord',
  'blankField',
  'file',
  'blankGroup',
  'blankAsNull',
  'checkboxTwin',
  'plusInOffset',
]

/** What it still reads under `convert: false`. */
export const UNCONVERTED_READINGS: readonly ReadingName[] = ['nestedNames', 'file']

/** One pass over the input. */
export interface Pass {
  readonly isExact: boolean
  readonly reads: Readonly<Record<ReadingName, boolean>>
}

type ReadingKind = (typeof READINGS)[ReadingName]
type Passes = readonly Pass[]

const knownPasses = /* @__PURE__ */ new WeakMap<readonly ReadingName[], Passes>()

/** The passes that make use of some readings, in order. They are worked out once for each list. */
export function passesFor(names: readonly ReadingName[]): Passes {
  let passes = knownPasses.get(names)
  if (!passes) {
    const passOf = (...kinds: ReadingKind[]): Pass => {
      const reads = Object.entries(READINGS).map(([name, kind]) => [
        name,
        kinds.includes(kind) && names.some((each) => each === name),
      ])
      return { isExact: !kinds.includes('convention'), reads: Object.fromEntries(reads) }
    }
    const hasLastResorts = names.some((name) => READINGS[name] === 'lastResort')
    passes = [passOf('exact'), passOf('exact', 'convention')]
    if (hasLastResorts) passes = [...passes, passOf('exact', 'convention', 'lastResort')]
    knownPasses.set(names, passes)
  }
  return passes
}
