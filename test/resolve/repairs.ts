import { DRAFT_URIS } from '../arbitraries.js'

const [draft4, draft7] = [{ $schema: DRAFT_URIS[4] }, { $schema: DRAFT_URIS[7] }]
const [text, number] = [{ type: 'string' }, { type: 'number' }]

const row = (about, schema, passes, fails, ...told) => ({ about, schema, passes, fails, told })

/** Schemas that the lenient reading changes, with values that then pass and fail, and the repairs that are told. */
export const REPAIRS = [
  row(
    'a pointer from the top of the file, under an id',
    {
      ...draft4,
      items: { $ref: '#/definitions/list' },
      definitions: { number, list: { id: 'parts/list', items: { $ref: '#/definitions/number' } } },
    },
    [[[1]]],
    [[['a']]],
    'outer-base /definitions/list/items/$ref',
  ),
  row('nullable beside type', { ...draft7, ...text, nullable: true }, [null, 'a'], [1], 'nullable /nullable'),
  row('nullable beside enum', { enum: ['a'], nullable: true }, [null, 'a'], ['b'], 'nullable /nullable'),
  row('nullable beside const', { const: 'a', nullable: true }, [null, 'a'], ['b'], 'nullable /nullable'),
  row(
    'nullable beside $ref',
    { ...draft7, definitions: { text }, items: { $ref: '#/definitions/text', nullable: true } },
    [[null, 'a']],
    [[1]],
    'nullable /items/nullable',
  ),
  row(
    'nullable beside a union',
    { anyOf: [text, number], nullable: true },
    [null, 1],
    [[]],
    'nullable /nullable',
  ),
  row(
    'nullable beside unevaluatedProperties',
    { allOf: [{ type: 'object', properties: { a: text } }], unevaluatedProperties: false, nullable: true },
    [null, { a: '' }],
    [{ b: '' }],
    'nullable /nullable',
  ),
  row(
    'const in draft 4',
    { ...draft4, oneOf: [{ const: 'red' }, { const: 'blue' }] },
    ['red'],
    ['green'],
    'other-draft /oneOf/0/const',
    'other-draft /oneOf/1/const',
  ),
  row(
    'if in draft 4, beside forms of draft 4',
    {
      ...draft4,
      if: text,
      then: { minLength: 1 },
      minimum: 0,
      exclusiveMinimum: true,
      items: [text],
      additionalItems: false,
    },
    ['a', 1, ['a']],
    ['', 0, [1], ['a', 'b']],
    'other-draft /if',
  ),
  row(
    'a format beside a keyword of another draft',
    { ...draft7, format: 'date', dependentRequired: { a: ['b'] }, examples: [], deprecated: 'soon' },
    ['2020-01-01', { a: 1, b: 1 }],
    ['soon', { a: 1 }],
    'other-draft /dependentRequired',
  ),
  row(
    'prefixItems in draft 7',
    { ...draft7, prefixItems: [text], items: number },
    [['a', 1]],
    [[1]],
    'other-draft /prefixItems',
  ),
  row(
    'unevaluatedProperties in draft 7',
    { ...draft7, allOf: [{ properties: { a: text } }], unevaluatedProperties: false },
    [{ a: '' }],
    [{ b: '' }],
    'other-draft /unevaluatedProperties',
  ),
  row(
    'a list under items',
    { items: [text], additionalItems: number },
    [['a', 1]],
    [[1], ['a', 'b']],
    'other-draft /items',
  ),
  row(
    'flags on bounds in 2020-12',
    { minimum: 0, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
    [1, 2],
    [0, 3],
    'other-draft /exclusiveMinimum',
    'other-draft /exclusiveMaximum',
  ),
  row(
    'a numeric exclusive bound in draft 4',
    { ...draft4, exclusiveMinimum: 0 },
    [1],
    [0],
    'other-draft /exclusiveMinimum',
  ),
  row(
    'a boolean schema in draft 4',
    { ...draft4, properties: { a: false } },
    [{}],
    [{ a: 1 }],
    'other-draft /properties',
  ),
  row(
    'an empty required in draft 4',
    { ...draft4, ...text, required: [] },
    [''],
    [1],
    'other-draft /required',
  ),
  row(
    '$anchor in draft 7',
    { ...draft7, items: { $ref: '#a' }, definitions: { a: { $anchor: 'a', ...text } } },
    [['']],
    [[1]],
    'other-draft /definitions/a/$anchor',
  ),
  row(
    'an anchor under $id in 2020-12',
    { $ref: '#a', $defs: { a: { $id: '#a', ...text } } },
    [''],
    [1],
    'other-draft /$defs/a/$id',
  ),
  row(
    '$id in draft 4',
    { ...draft4, items: { $ref: 'urn:a' }, definitions: { a: { $id: 'urn:a', ...text } } },
    [['']],
    [[1]],
    'other-draft /definitions/a/$id',
  ),
  row(
    'keywords beside $ref',
    {
      ...draft7,
      definitions: { job: { type: 'object' } },
      items: { $ref: '#/definitions/job', required: ['run'] },
    },
    [[{ run: 1 }]],
    [[{}], [1]],
    'beside-ref /items/required',
  ),
  row(
    'required as a flag',
    {
      required: ['c'],
      properties: { a: { required: true, properties: { d: { required: true } } }, b: { required: false } },
    },
    [{ a: { d: 1 }, c: 1 }],
    [{ c: 1 }, { a: 1 }, { a: {}, c: 1 }],
    'required-flag /properties/a/required',
    'required-flag /properties/a/properties/d/required',
    'required-flag /properties/b/required',
  ),
  row(
    'malformed annotations',
    { ...text, description: null, examples: { a: 1 }, format: 1 },
    [''],
    [1],
    'slip /description',
    'slip /examples',
    'slip /format',
  ),
  row('a repeated name in required', { required: ['a', 'a'] }, [{ a: 1 }], [{}], 'slip /required'),
  row('a repeated entry of enum', { ...draft4, enum: [[1], [1], 2] }, [[1], 2], [1], 'slip /enum'),
  row(
    'a repeated id',
    { ...draft4, properties: { a: { id: 'field', ...text }, b: { id: 'field', ...number } } },
    [{ a: '', b: 1 }],
    [{ b: '' }],
    'slip /properties/b',
  ),
  row(
    '$ref in place of properties',
    {
      properties: { $ref: '#/x-fields', c: text },
      additionalProperties: false,
      'x-fields': { type: text, 'a/b %': number },
    },
    [{ type: '', 'a/b %': 1, c: '' }],
    [{ type: 1 }, { 'a/b %': '' }, { $ref: '' }],
    'properties-ref /properties',
  ),
  row(
    'content keywords in draft 7',
    { ...draft7, ...text, contentMediaType: 'application/json', contentEncoding: 'base64' },
    ['', '{'],
    [1],
    'content /contentMediaType',
    'content /contentEncoding',
  ),
]

export const inApi = (openapi, schemas) => ({ openapi, components: { schemas } })

const HOME = '/components/schemas'
const to = (name) => ({ $ref: `#${HOME}/${name}` })
const closed = (properties, more) => ({ type: 'object', properties, additionalProperties: false, ...more })

/** Like `row`, for the component `A` of an OpenAPI document. */
const apiRow = (about, version, schemas, passes, fails, ...told) => ({
  ...row(about, inApi(version, schemas), passes, fails, ...told.map((each) => each.replace(' ', ` ${HOME}`))),
  options: { entrypoint: `${HOME}/A` },
})

export const API_REPAIRS = [
  apiRow(
    'a nullable enum in 3.0',
    '3.0.3',
    { A: { ...text, enum: ['a'], nullable: true } },
    [null],
    ['b'],
    'nullable /A/nullable',
  ),
  apiRow(
    'nullable beside allOf in 3.0',
    '3.0.3',
    { A: { allOf: [to('B')], nullable: true }, B: text },
    [null, ''],
    [1],
    'nullable /A/nullable',
  ),
  apiRow(
    '$recursiveAnchor in 3.1',
    '3.1.0',
    { A: { $recursiveAnchor: true, type: 'array', items: { $recursiveRef: '#' } } },
    [[[]]],
    [[1]],
    'other-draft /A/$recursiveAnchor',
    'other-draft /A/items/$recursiveRef',
  ),
  apiRow(
    'properties with no type',
    '3.0.3',
    { A: { properties: {}, nullable: true } },
    [{}, null],
    [''],
    'implied-type /A/properties',
  ),
  apiRow('items with no type', '3.1.0', { A: { items: text } }, [[]], [{}], 'implied-type /A/items'),
  apiRow(
    'branches that overlap',
    '3.1.0',
    { A: { oneOf: [number, { minimum: 0 }] } },
    [1],
    [],
    'one-of /A/oneOf',
  ),
  apiRow(
    'oneOf beside anyOf and nullable',
    '3.0.3',
    { A: { oneOf: [number, { type: 'integer' }], anyOf: [{ minimum: 2 }], nullable: true } },
    [2, null],
    [1, ''],
    'one-of /A/oneOf',
    'nullable /A/nullable',
  ),
  apiRow(
    'a closed parent and child',
    '3.0.1',
    { Animal: closed({ name: text }), A: closed({ tricks: number }, { allOf: [to('Animal')] }) },
    [{ name: '', tricks: 1 }],
    [{ name: 1 }, { tricks: '' }, { fur: 1 }],
    'closed-parent /A/allOf',
  ),
  apiRow(
    'a closed grandparent, with patterns',
    '3.1.0',
    {
      C: closed({ c: { ...text, nullable: true } }, { patternProperties: { '^x-': text } }),
      B: { allOf: [to('C'), { type: 'object', properties: { b: text } }] },
      A: { allOf: [to('B'), closed({ a: text })] },
    },
    [{ a: '', b: '', c: null, 'x-d': '' }],
    [{ d: '' }, { c: 1 }, { 'x-d': 1 }],
    'closed-parent /A/allOf',
    'closed-parent /B/allOf',
    'nullable /C/properties/c/nullable',
  ),
]
