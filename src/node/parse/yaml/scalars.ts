import { narrowInteger, numberOf } from '../../../core/json/numerals.js'

/** One way to write a value that is not a string. */
interface ScalarForm {
  readonly type: 'null' | 'bool' | 'int' | 'float'
  readonly pattern: RegExp
  read(text: string): unknown
}

/** What the unquoted scalars of one version of YAML mean. */
export class ScalarRules {
  /** Most scalars are strings, and one test tells. */
  private readonly anyForm: RegExp

  constructor(private readonly forms: readonly ScalarForm[]) {
    this.anyForm = new RegExp(`^(?:${forms.map(({ pattern }) => pattern.source.slice(1)).join('|')})`)
  }

  /** The value of a scalar that has neither quotes nor a tag. */
  plain(text: string): unknown {
    if (!this.anyForm.test(text)) return text
    for (const form of this.forms) if (form.pattern.test(text)) return form.read(text)
    return text
  }

  /** The value of a scalar under `!!null`, `!!bool`, `!!int` or `!!float`, or `undefined` if it does not fit. */
  typed(type: string, text: string): unknown {
    if (type === 'float' && /^[-+]?\d+$/.test(text)) return numberOf(text)
    return this.forms.find((form) => form.type === type && form.pattern.test(text))?.read(text)
  }
}

/** `-0` is a float: the integers have one zero. */
function integerOf(text: string): number | bigint {
  return numberOf(text) || 0
}

function bare(text: string): string {
  return text.replaceAll('_', '')
}

/**
 * The places after the first of a base-60 number, each a colon and a number below 60. It says that no place is
 * anything else, because a repeated group would overflow the stack on a long text.
 */
const PLACES = String.raw`(?=:)(?!.*:(?![0-5]?\d(?!\d))):[\d:]+`

const LARGEST_NUMBER = BigInt(Number.MAX_VALUE)

/** YAML 1.1 reads `1:30` as 90. Each place costs as much as all before it, so the sum ends at the largest number. */
function sexagesimal(text: string): number | bigint {
  const [whole = '', fraction = ''] = bare(text).replace(/^[-+]/, '').split('.')
  const sign = text.startsWith('-') ? '-' : ''
  let sum = 0n
  for (const [place] of whole.matchAll(/\d+/g)) {
    sum = sum * 60n + BigInt(place)
    if (sum > LARGEST_NUMBER) return Number(`${sign}Infinity`)
  }
  return fraction ? Number(`${sign}${sum}.${fraction}`) : narrowInteger(sign ? -sum : sum)
}

const COMMON: readonly ScalarForm[] = [
  { type: 'null', pattern: /^(?:~|null|Null|NULL|)$/, read: () => null },
  { type: 'bool', pattern: /^(?:true|True|TRUE)$/, read: () => true },
  { type: 'bool', pattern: /^(?:false|False|FALSE)$/, read: () => false },
  {
    type: 'float',
    pattern: /^[-+]?\.(?:inf|Inf|INF)$/,
    read: (text) => (text[0] === '-' ? -1 : 1) * Infinity,
  },
  { type: 'float', pattern: /^\.(?:nan|NaN|NAN)$/, read: () => Number.NaN },
]

/** The core schema of YAML 1.2. */
export const YAML_1_2 = new ScalarRules([
  { type: 'int', pattern: /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/, read: integerOf },
  { type: 'float', pattern: /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/, read: numberOf },
  ...COMMON,
])

/** The types of YAML 1.1 that JSON has too. Dates stay strings. */
export const YAML_1_1 = new ScalarRules([
  {
    type: 'int',
    pattern: /^[-+]?(?:0|[1-9][\d_]*|0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*)$/,
    read: (text) => integerOf(bare(text)),
  },
  { type: 'int', pattern: /^[-+]?0[0-7_]+$/, read: (text) => integerOf(bare(text).replace('0', '0o0')) },
  { type: 'int', pattern: new RegExp(String.raw`^[-+]?[1-9][\d_]*${PLACES}$`), read: sexagesimal },
  { type: 'float', pattern: new RegExp(String.raw`^[-+]?\d[\d_]*${PLACES}\.[\d_]*$`), read: sexagesimal },
  {
    type: 'float',
    pattern: /^[-+]?(?:\d[\d_]*\.|\.\d)[\d_]*(?:[eE][-+]\d+)?$/,
    read: (text) => numberOf(bare(text)),
  },
  { type: 'bool', pattern: /^(?:y|Y|yes|Yes|YES|on|On|ON)$/, read: () => true },
  { type: 'bool', pattern: /^(?:n|N|no|No|NO|off|Off|OFF)$/, read: () => false },
  ...COMMON,
])
