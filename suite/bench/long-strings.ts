/** A string of any length: its start, the part that repeats, its end, and whether it is well formed. */
export type Shape = [start: string, repeated: string, end: string, valid: boolean]

const uri: Shape[] = [
  ['http://host/', 'a/%20', '', true],
  ['http://host/', 'a/%20', '%', false],
  ['http://', 'a:', '@@', false],
  ['http://', 'a.', ':x', false],
  ['http://[v1.', 'a:', ']', true],
  ['a:?', 'b=c&', '##', false],
  ['', 'a', '_:', false],
]
const iri: Shape[] = [
  ...uri,
  ['a:', 'é😀', '', true],
  ['a:?', '\ue000', '#\ue000', false],
  ['a:', '#', '', false],
]
const hostname: Shape[] = [
  ['', 'a.', 'a', false],
  ['xn--', 'a', '', false],
  ['a', '\u0301\u0323', '', false],
]
const email: Shape[] = [
  ['', 'a.', 'a@b', false],
  ['"', '\\"', '@b', false],
  ['a@', 'é.', 'b', false],
  ['a@[IPv6:', '1:', ']', false],
]
const dateTime: Shape[] = [
  ['2031-07-09T06:45:10.', '1', 'Z', true],
  ['2031-07-09T06:45:10.', '1', 'xZ', false],
]

/** For each built-in format, long strings that it accepts and near misses that invite backtracking. */
export const longShapes: Record<string, Shape[]> = {
  date: [['2031-07-', '0', '', false]],
  time: [
    ['23:59:60.', '1', '+00:00', true],
    ['06:45:10.', '1', '', false],
  ],
  'date-time': dateTime,
  'date-time-utc': dateTime,
  duration: [
    ['P1YT', '1', 'S', true],
    ['P', '1', 'x', false],
    ['P1Y1M1DT1H', '1', 'x', false],
  ],
  email,
  'idn-email': email,
  hostname,
  'idn-hostname': hostname,
  ipv4: [['', '1.', '1', false]],
  ipv6: [['', '1:', '1', false]],
  uri,
  'uri-reference': uri,
  iri,
  'iri-reference': iri,
  'uri-template': [
    ['', 'a😀{b}', '', true],
    ['{', 'a,', 'a}', true],
    ['{', 'a.', '}', false],
    ['', '{a', '', false],
  ],
  uuid: [['', 'abcd-', '', false]],
  'json-pointer': [
    ['', '/a~0', '', true],
    ['', '/a~0', '~', false],
  ],
  'relative-json-pointer': [
    ['1', '/a~0', '', true],
    ['', '1', 'x', false],
  ],
  regex: [
    ['', 'a|[b-c]+', '', true],
    ['', '\\p{L}', '', true],
    ['', '(?:', '', false],
    ['', '\\p{', '', false],
  ],
}

/** The string of a shape at about the given length, flat in memory as parsed input is. */
export function longString([start, repeated, end]: Shape, length: number): string {
  return JSON.parse(JSON.stringify(start + repeated.repeat(length / repeated.length) + end))
}
