export type { Change } from '../tools/solve/changes/comparer.js'
export { type CompareOptions, type Comparison, compare } from '../tools/solve/compare.js'
export { type ApiChange, type CompareApisOptions, compareApis } from '../tools/solve/compare-apis.js'
export { type Sample, type SampleOptions, sample } from '../tools/solve/sample.js'
