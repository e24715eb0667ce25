const number = { type: 'number' }
const string = { type: 'string' }
const closed = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})
const kind = (value) => ({ properties: { kind: { const: value } } })
const tagged = (value) => ({ ...kind(value), required: ['kind'] })
const has = (...required) => ({ required })
const setup = (name) => ({ properties: { setup: closed({ [name]: number }, [name]) } })
const SEVERAL = '# Matches several alternatives, but must match only one.'

/** A name, a schema, data, and the errors. The interpreter and standalone code are both held to them. */
export const CASES = {
  'what is right is not blamed': [
    [
      'a tag that the enum around the union allows',
      {
        properties: { kind: { enum: ['key', 'lock', 'macro'] } },
        oneOf: [tagged('key'), tagged('lock'), has('source')],
      },
      { kind: 'macro' },
      '# Missing required property "source".',
    ],
    [
      'also if the enum is in a sibling',
      {
        allOf: [
          { oneOf: [tagged('key'), tagged('lock'), has('source')] },
          { properties: { kind: { enum: ['key', 'lock', 'keys'] } } },
        ],
      },
      { kind: 'keys' },
      '# Missing required property "source".',
    ],
    [
      'a string is not called an object for passing a branch that has no type',
      { oneOf: [string, has('path')] },
      'a',
      '# Expected an object but got the string "a".',
    ],
    [
      'half of a pair',
      { oneOf: [has('low', 'high'), { properties: { low: false, high: false } }] },
      { low: 1 },
      '# Missing required property "high".',
    ],
    [
      'half of a pair that nothing else evaluates',
      {
        anyOf: [{ ...has('low', 'high'), properties: { low: number, high: number } }, {}],
        unevaluatedProperties: false,
      },
      { low: 1 },
      '# Missing property "high", which is required with "low".',
    ],
    [
      'a key that is declared for another tag',
      {
        if: tagged('web'),
        then: { properties: { url: string } },
        properties: { kind: string },
        unevaluatedProperties: false,
      },
      { kind: 'file', url: 'x' },
      '#/url Property "url" is not allowed. The subschema that declares it does not apply.',
    ],
    [
      'a third of a triple',
      { anyOf: [{ not: { anyOf: [has('r'), has('g'), has('b')] } }, has('r', 'g', 'b')] },
      { g: 1 },
      '# Missing required property "r".',
      '# Missing required property "b".',
    ],
    [
      'a declared key that looks like a missing one',
      { properties: { cmd: string, shell: string, cwd: string }, oneOf: [has('shell'), has('cmd')] },
      { cwd: '.' },
      '# Missing required property "shell" or "cmd".',
    ],
    [
      'nor one that is only required',
      has('line1', 'line2'),
      { line1: '' },
      '# Missing required property "line2".',
    ],
    [
      'nor one that another part declares',
      { allOf: [{ properties: { cwd: string } }, closed({ cmd: string })] },
      { cwd: '.' },
      '#/cwd Property "cwd" is not allowed.',
    ],
    [
      'the branch that knows the keys, for one wrong constant',
      { oneOf: [{ properties: { name: string, needed: { const: true } } }, has('$ref')] },
      { name: 'a', needed: 1 },
      '#/needed Expected true but got 1.',
    ],
  ],
  'the value that misled a condition comes first': [
    [
      'a tag that each "then" requires',
      {
        allOf: ['tap', 'valve'].map((name) => ({
          if: kind(name),
          then: { ...setup(name), required: ['kind'] },
        })),
      },
      { setup: { valve: 1 } },
      '# Missing required property "kind".',
    ],
    [
      'a tag whose absence meets rival conditions',
      { allOf: ['tap', 'valve'].map((name) => ({ if: kind(name), then: setup(name) })) },
      { setup: {} },
      '# Missing required property "kind".',
    ],
    [
      'a tag whose absence rules out a key',
      { if: kind('file'), then: { properties: { url: false } } },
      { url: 'x' },
      '# Missing property "kind".',
      '#/url Property "url" is not allowed when "kind" is absent.',
    ],
    [
      'but not one that may be left to its default',
      { if: kind('tap'), then: setup('tap') },
      { setup: { tap: '1' } },
      '#/setup/tap Expected a number but got the string "1" when "kind" is absent.',
    ],
    [
      'as it may if the rival condition requires it',
      {
        allOf: [
          { if: kind('tap'), then: has('a') },
          { if: tagged('valve'), then: has('b') },
        ],
      },
      {},
      '# Missing required property "a" when "kind" is absent.',
    ],
    [
      'a misspelt tag',
      { if: tagged('tap'), else: { properties: { tap: false } } },
      { knid: 'tap', tap: 1 },
      '#/knid Property "knid" is not declared. Did you mean "kind"?',
      '#/tap Property "tap" is not allowed when "kind" is absent. Did you mean "kind" instead of "knid"?',
    ],
    [
      'a mistyped value',
      { if: { properties: { url: { pattern: '^s' } } }, then: has('key'), properties: { url: string } },
      { url: 1 },
      '#/url Expected a string but got the integer 1.',
    ],
    [
      'a missing value further in',
      { if: { properties: { tls: kind('own') } }, then: has('key'), properties: { tls: has('kind') } },
      { tls: {} },
      '#/tls Missing required property "kind".',
    ],
  ],
  'the fault comes before what may follow from it': [
    [
      'a misspelt item',
      { contains: { const: 'type' }, items: { enum: ['type', 'static'] } },
      ['tpye'],
      '#/0 Expected "type" or "static" but got "tpye". Did you mean "type"?',
      '# Expected at least 1 item that is "type".',
    ],
    [
      'a missing key, and not the tag of an inner union',
      {
        oneOf: [
          { oneOf: [tagged('a'), tagged('b')] },
          { properties: { kind: string }, required: ['kind', 'args'] },
        ],
      },
      { kind: 'call' },
      '# Missing required property "args".',
    ],
  ],
  'a condition is named': [
    [
      'under "then"',
      { if: tagged('file'), then: { properties: { url: false } } },
      { kind: 'file', url: 'x' },
      '#/url Property "url" is not allowed when "kind" is "file".',
    ],
    [
      'under "else"',
      { if: tagged('file'), else: has('url') },
      { kind: 'web' },
      '# Missing required property "url" when "kind" is "web".',
    ],
    [
      'under a dependency',
      { dependentSchemas: { card: { properties: { cvc: { minLength: 3 } } } } },
      { card: 1, cvc: '' },
      '#/cvc Expected at least 3 characters but got 0 when "card" is present.',
    ],
    [
      'with the one around it',
      { if: tagged('a'), then: { if: has('b'), then: has('c') } },
      { kind: 'a', b: 1 },
      '# Missing required property "c" when "kind" is "a" and "b" is present.',
    ],
    [
      'as deep as it looks',
      { if: { properties: { tls: tagged('own') } }, then: has('key') },
      { tls: { kind: 'own' } },
      '# Missing required property "key" when "tls/kind" is "own".',
    ],
    [
      'if it is about the value itself',
      { if: { minimum: 10 }, then: { multipleOf: 5 } },
      12,
      '# Expected a multiple of 5 but got 12 when it is a number that is at least 10.',
    ],
    [
      'by the alternative that held',
      { if: { anyOf: [tagged('file'), has('mirror')] }, then: has('path') },
      { kind: 'web', mirror: 1 },
      '# Missing required property "path" when "mirror" is present.',
    ],
    [
      'if it is a negation',
      { if: { not: { const: 'auto' } }, then: { pattern: 'px$' } },
      'wide',
      '# Expected a string that matches /px$/ but got "wide" when it is not "auto".',
    ],
    [
      'unless the error stands without it',
      { if: tagged('a'), then: has('b'), required: ['b'] },
      { kind: 'a' },
      '# Missing required property "b".',
    ],
  ],
  'several branches match because': [
    [
      'the value is no object',
      { oneOf: [tagged('a'), tagged('b')] },
      'oops',
      '# Expected an object but got the string "oops".',
    ],
    [
      'the tag is absent',
      { oneOf: [kind('a'), kind('b')] },
      {},
      '# Missing required property "kind", which must be "a" or "b".',
    ],
    [
      'none of their keys is there',
      { oneOf: [closed({ file: string }), closed({ host: string })] },
      {},
      `${SEVERAL} It has no property to tell them apart, such as "file" or "host".`,
    ],
    [
      'formats are off',
      {
        $schema: 'https://json-schema.org/draft/2020-12/schema',
        oneOf: [{ format: 'date' }, { format: 'time' }],
      },
      '2031-01-01',
      `${SEVERAL} Their formats are not checked.`,
    ],
    [
      'the draft ignores const',
      { $schema: 'http://json-schema.org/draft-04/schema#', oneOf: [tagged('a'), tagged('b')] },
      { kind: 'a' },
      `${SEVERAL} This draft ignores the "const" in them.`,
    ],
    [
      'they are open',
      { oneOf: [{ properties: { a: string } }, { properties: { b: string } }] },
      { a: '' },
      `${SEVERAL} Each allows the properties of the others, such as "a" or "b".`,
    ],
    [
      'the array is empty',
      { oneOf: [{ items: string }, { items: number }] },
      [],
      `${SEVERAL} It has no item to tell them apart.`,
    ],
    [
      'they list the same value',
      { oneOf: [{ enum: [1, 2] }, { const: 2 }] },
      2,
      `${SEVERAL} It is 1 or 2, and also 2.`,
    ],
    [
      'they overlap',
      { oneOf: [{ $ref: '#/$defs/count' }, number], $defs: { count: { type: 'integer' } } },
      1,
      `${SEVERAL} It is an integer (count), and also a number.`,
    ],
  ],
  '"not" is put in words': [
    [
      'with empty properties',
      { not: { type: 'object', required: ['old'], properties: { old: {} } } },
      { old: 1 },
      '# Must not have the property "old".',
    ],
    [
      'through a reference',
      { not: { $ref: '#/$defs/digits' }, $defs: { digits: { pattern: '^[0-9]+$' } } },
      '12',
      '# Must not be a string that matches /^[0-9]+$/.',
    ],
    [
      'with the keys that clash',
      { not: { anyOf: [has('a', 'b'), has('a', 'c')] } },
      { a: 1, c: 1 },
      '# Must not have all of the properties "a", "c".',
    ],
    ['with values', { not: { enum: ['root', 'admin'] } }, 'root', '# Must not be "root" or "admin".'],
    [
      'with a property',
      { not: tagged('old') },
      { kind: 'old' },
      '# Must not be an object where "kind" is "old".',
    ],
    [
      'as far as there are words',
      { not: { uniqueItems: true } },
      [],
      `# Must not be an array that passes the schema's "uniqueItems".`,
    ],
    [
      'or as false',
      { properties: { a: { not: { title: 'Gone' } } } },
      { a: 1 },
      '#/a Property "a" is not allowed.',
    ],
    ['or as the key that it would test', { not: kind('old') }, {}, '# Missing required property "kind".'],
    ['or as the type that it is about', { not: has('a') }, 1, '# Expected an object but got the integer 1.'],
  ],
  'two exclusive properties give one error': [
    [
      'as dependencies',
      { dependentSchemas: { above: { not: has('from') }, from: { not: has('above') } } },
      { above: 1, from: 2 },
      '# Must not have the property "from" when "above" is present.',
    ],
    [
      'as conditions',
      {
        allOf: [
          ['a', 'b'],
          ['b', 'a'],
        ].map(([key, other]) => ({ if: has(key), then: { properties: { [other]: false } } })),
      },
      { a: 1, b: 1 },
      '#/b Property "b" is not allowed when "a" is present.',
    ],
    [
      'as closed branches',
      { oneOf: ['file', 'host', 'url'].map((key) => closed({ [key]: string })) },
      { file: 'a', host: 'b' },
      '# Expected only one of the properties "file" or "host".',
    ],
  ],
  'the summary of a union': [
    [
      'keeps the object',
      { oneOf: [{ type: 'object' }, { ...string, pattern: '^\\$' }] },
      'a=b',
      '# Expected an object or a string that matches /^\\$/ but got "a=b".',
    ],
    [
      'keeps the pattern',
      {
        oneOf: [
          { type: 'integer', const: 0 },
          { ...string, pattern: 's$' },
        ],
      },
      5,
      '# Expected 0 or a string that matches /s$/ but got 5.',
    ],
    [
      'suggests among the constants of nested unions',
      { anyOf: [{ const: 'auto' }, { anyOf: [{ const: 'none' }, { ...string, pattern: 'px$' }] }] },
      'nnoe',
      '# Expected "auto", "none" or a string that matches /px$/ but got "nnoe". Did you mean "none"?',
    ],
    [
      'keeps the bound that failed',
      { anyOf: [{ type: 'integer', minimum: 1 }, { const: 'auto' }] },
      0,
      '# Expected "auto" or an integer that is at least 1 but got 0.',
    ],
    [
      'keeps a branch that requires more, if none is begun',
      { anyOf: [has('token'), has('user', 'password')] },
      {},
      '# Missing required property "token" or "user".',
    ],
    [
      'leaves out null',
      { anyOf: [{ ...string, minLength: 1 }, { type: 'null' }] },
      '',
      '# Expected at least 1 character but got 0.',
    ],
    [
      'stands at the property where every branch fails',
      { oneOf: [{ properties: { v: { const: 'old' } } }, { properties: { v: { pattern: '^2' } } }] },
      { v: '9' },
      '#/v Expected "old" or a string that matches /^2/ but got "9".',
    ],
    [
      'also if each fails inside it',
      { anyOf: [{ properties: { v: has('a') } }, { properties: { v: has('b') } }] },
      { v: {} },
      '#/v Missing required property "a" or "b".',
    ],
  ],
  'a misspelt key that falls to additionalProperties': [
    [
      'gets its suggestion',
      { properties: { edition: number }, additionalProperties: { type: 'object' } },
      { editon: 2 },
      '#/editon Expected an object but got the integer 2. Did you mean "edition" instead of "editon"?',
    ],
    [
      'comes before the errors in it',
      { properties: { vars: true }, additionalProperties: closed({}) },
      { vras: { a: 1 } },
      '#/vras Property "vras" is not declared. Did you mean "vars"?',
      '#/vras/a Property "a" is not allowed.',
    ],
    [
      'is none if the object has both',
      { properties: { edition: number }, additionalProperties: string },
      { edition: 1, editions: 2 },
      '#/editions Expected a string but got the integer 2.',
    ],
  ],
}

const form = {
  type: 'object',
  properties: { name: { ...string, minLength: 2 }, age: number },
  required: ['name', 'age'],
}

/** The same for `errorMessage`. */
export const OWN_MESSAGES = [
  [
    'a string stands for all the errors of its value, once',
    { ...form, errorMessage: 'All.' },
    { name: 1 },
    '# All.',
  ],
  [
    'and for those behind a reference',
    { $ref: '#/$defs/form', errorMessage: 'All.', $defs: { form } },
    {},
    '# All.',
  ],
  [
    'also where the draft ignores what is beside one',
    {
      $schema: 'http://json-schema.org/draft-07/schema#',
      items: { $ref: '#/definitions/form', errorMessage: 'All.' },
      definitions: { form },
    },
    [{}],
    '#/0 All.',
  ],
  [
    'the innermost text wins',
    { items: { ...number, errorMessage: 'Inner.' }, maxItems: 0, errorMessage: 'Outer.' },
    [''],
    '#/0 Inner.',
    '# Outer.',
  ],
  [
    'a keyword has its text in that schema alone',
    { ...form, errorMessage: { type: 'Type.', required: 'Needed.' } },
    { name: 1 },
    '#/name Expected a string but got the integer 1.',
    '# Needed.',
  ],
  [
    'a required property has its own',
    { ...form, errorMessage: { required: { age: 'Age.' } } },
    {},
    '# Missing required property "name".',
    '# Age.',
  ],
  [
    'a dependency has that of its trigger',
    { dependentRequired: { card: ['cvc'] }, errorMessage: { dependentRequired: { card: 'Card.' } } },
    { card: 1 },
    '# Card.',
  ],
  [
    'an extra property',
    { additionalProperties: false, errorMessage: { additionalProperties: 'Extra.' } },
    { a: 1 },
    '#/a Extra.',
  ],
  [
    '"properties" reaches into every part, and "_" takes the rest',
    { allOf: [form], errorMessage: { properties: { name: 'Name.' }, _: 'Rest.' } },
    { name: '' },
    '#/name Name.',
    '# Rest.',
  ],
  [
    '"items" goes by position',
    { items: form, errorMessage: { items: ['First.'] } },
    [{ name: 1 }, 1],
    '#/0 First.',
    '#/1 Expected an object but got the integer 1.',
  ],
  [
    '"if" stands for "then" and "else"',
    { if: has('a'), then: has('b', 'c'), errorMessage: { if: 'If.' } },
    { a: 1 },
    '# If.',
  ],
  ['a nullable one', { anyOf: [{ ...string, errorMessage: 'Text.' }, { type: 'null' }] }, 1, '# Text.'],
  ['a union', { anyOf: [string, has('a')], errorMessage: { anyOf: 'Either.' } }, {}, '# Either.'],
  [
    'the branch that was meant',
    { oneOf: [tagged('a'), { ...tagged('b'), maxProperties: 1, errorMessage: 'B.' }] },
    { kind: 'b', x: 1 },
    '# B.',
  ],
  [
    'an unknown tag',
    { oneOf: [tagged('a'), tagged('b')], errorMessage: { properties: { kind: 'Kind.' } } },
    { kind: 'c' },
    '#/kind Kind.',
  ],
  [
    'a text is no template',
    { ...number, errorMessage: `\${/a} $& \`*/ </script>\n` },
    {},
    `# \${/a} $& \`*/ </script>\\u000a`,
  ],
  [
    'what is no text is passed over',
    { required: ['constructor'], errorMessage: { required: {}, _: 1 } },
    {},
    '# Missing required property "constructor".',
  ],
]
