import { expect, test } from 'vitest'
import { loadDocument } from '../../src/entries/node.js'
import { inFolder } from './scratch.js'

test.each([
  '---\na: x\u2028...\nb: 1\n---\n',
  '---\na: x\u2029---\nb: 1\n---\n',
  '---\na: "x\n ---\u2028"\nb: 1\n---\n',
  '+++\na = """\n+++\u2028"""\nb = 1\n+++\n',
  '{\n"a": "\u2028}\u2028",\n"b": 1\n}\n',
  '{"a": "\u2028", "b": 1}\n# Page\n',
  '--- # settings\na: x\nb: 1\n---\n',
  '---toml\na = "x"\nb = 1\n---\n',
  '---json\n{"a": "x", "b": 1}\n---\n',
])('the front matter of %j is read to its end', async (text) => {
  inFolder({ 'a.md': text })
  expect(await loadDocument('a.md')).toEqual({ a: expect.any(String), b: 1 })
})

test('front matter in another language is refused by name', async () => {
  inFolder({ 'a.md': '---js\n{ title: f() }\n---\n' })
  await expect(loadDocument('a.md')).rejects.toThrow('marked "js"')
})
