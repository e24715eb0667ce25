import { symlinkSync } from 'node:fs'
import { afterAll, expect, test, vi } from 'vitest'
import { expandOperands } from '../../src/cli/inputs.js'
import { inFolder } from '../node/scratch.js'
import { assay } from './assay.js'

// Test files share their modules, and this one needs its own.
vi.hoisted(() => vi.resetModules())
afterAll(() => vi.resetModules())

// File modes would not stop a test that runs as root.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>()
  const denied = Object.assign(new Error('EACCES'), { code: 'EACCES' })
  const readdir = (path, options, done) =>
    /locked\/?$/.test(path) ? done(denied) : fs.readdir(path, options, done)
  return { ...fs, readdir }
})

const locations = async (operand) => (await expandOperands([operand], {})).map(({ location }) => location)

test.each(['data', 'data/**/*.json'])('%s reads a linked folder once', async (operand) => {
  inFolder({ 'data/a.json': 1, 'data/sub/b.json': 1, 'outside/c.json': 1 })
  symlinkSync('..', 'data/sub/up')
  symlinkSync('sub', 'data/s')
  symlinkSync('../outside', 'data/out')
  expect(await locations(operand)).toEqual(['data/a.json', 'data/out/c.json', 'data/sub/b.json'])
})

test.each(['data', 'data/**/*.json'])(
  '%s does not pass without a folder that cannot be listed',
  async (operand) => {
    inFolder({ 's.json': {}, 'data/a.json': 1, 'data/locked/b.json': 1 })
    expect(await assay(`validate -s s.json ${operand}`)).toEqual({
      code: 2,
      stdout: 'data/a.json: valid\n2 files: 1 valid, 1 not checked.\n',
      stderr: 'data/locked: error: The folder cannot be read: permission denied.\n',
    })
  },
)

test('a folder that a glob has no need of may be unreadable', async () => {
  inFolder({ 'data/a.json': 1, 'data/locked/b.json': 1 })
  expect(await locations('data/*.json')).toEqual(['data/a.json'])
})

test.each(['(shop)', '[id]', '{a,b}', '!x', 'a+(b)', 'C# 100%'])(
  'a glob can start in the folder %s',
  async (name) => {
    const root = inFolder({ [`${name}/a.json`]: 1, 'i/a.json': 1, 'a/a.json': 1 })
    expect(await locations(`${name}/*.json`)).toEqual([`${name}/a.json`])
    expect(await locations(`${root}/${name}/*.json`)).toEqual([`${root}/${name}/a.json`])
  },
)

test('an empty operand is not the working folder', async () => {
  inFolder({ 's.json': {}, 'a.json': 1 })
  const { code, stderr } = await assay(['validate', '-s', 's.json', ''])
  expect([code, stderr]).toEqual([2, expect.stringContaining('One of the file names is empty.')])
})
