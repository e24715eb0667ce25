/// <reference path="./raw.d.ts" />
import apiFragments from '../../../core/api/fragments.ts?raw'
import apiMetadata from '../../../core/api/metadata.ts?raw'
import errorsContext from '../../../core/errors/context.ts?raw'
import errorsLimitError from '../../../core/errors/limit-error.ts?raw'
import errorsRaw from '../../../core/errors/raw.ts?raw'
import errorsSpelling from '../../../core/errors/spelling.ts?raw'
import formatsChecker from '../../../core/formats/checker.ts?raw'
import formatsContent from '../../../core/formats/content.ts?raw'
import formatsDateTime from '../../../core/formats/date-time.ts?raw'
import formatsEmail from '../../../core/formats/email.ts?raw'
import formatsHostname from '../../../core/formats/hostname.ts?raw'
import formatsIp from '../../../core/formats/ip.ts?raw'
import formatsJsonPointer from '../../../core/formats/json-pointer.ts?raw'
import formatsPunycode from '../../../core/formats/punycode.ts?raw'
import formatsRegex from '../../../core/formats/regex.ts?raw'
import formatsUri from '../../../core/formats/uri.ts?raw'
import formatsUuid from '../../../core/formats/uuid.ts?raw'
import graphReport from '../../../core/graph/report.ts?raw'
import graphWalk from '../../../core/graph/walk.ts?raw'
import jsonCodePoints from '../../../core/json/code-points.ts?raw'
import jsonDecimal from '../../../core/json/decimal.ts?raw'
import jsonDuplicates from '../../../core/json/duplicates.ts?raw'
import jsonEqual from '../../../core/json/equal.ts?raw'
import jsonFile from '../../../core/json/file.ts?raw'
import jsonIdentities from '../../../core/json/identities.ts?raw'
import jsonPointer from '../../../core/json/pointer.ts?raw'
import jsonPrintable from '../../../core/json/printable.ts?raw'
import jsonProperties from '../../../core/json/properties.ts?raw'
import jsonTypes from '../../../core/json/types.ts?raw'
import patternsUnrolled from '../../../core/patterns/unrolled.ts?raw'
import runtimeArrays from '../runtime/arrays.ts?raw'
import runtimeBranches from '../runtime/branches.ts?raw'
import runtimeDeepModel from '../runtime/deep-model.ts?raw'
import runtimeDepth from '../runtime/depth.ts?raw'
import runtimeEvaluated from '../runtime/evaluated.ts?raw'
import runtimeFormats from '../runtime/formats.ts?raw'
import runtimeGuards from '../runtime/guards.ts?raw'
import runtimeIndex from '../runtime/index.ts?raw'
import runtimeMemory from '../runtime/memory.ts?raw'
import runtimeModel from '../runtime/model.ts?raw'
import runtimePlace from '../runtime/place.ts?raw'

/** The text of the files that helpers come from, as it was when this package was built, by path under `src`. */
export const SOURCES: Readonly<Record<string, string>> = {
  'generate/standalone/runtime/model.js': runtimeModel,
  'generate/standalone/runtime/deep-model.js': runtimeDeepModel,
  'generate/standalone/runtime/depth.js': runtimeDepth,
  'generate/standalone/runtime/memory.js': runtimeMemory,
  'generate/standalone/runtime/place.js': runtimePlace,
  'generate/standalone/runtime/branches.js': runtimeBranches,
  'generate/standalone/runtime/evaluated.js': runtimeEvaluated,
  'generate/standalone/runtime/formats.js': runtimeFormats,
  'generate/standalone/runtime/guards.js': runtimeGuards,
  'generate/standalone/runtime/arrays.js': runtimeArrays,
  'generate/standalone/runtime/index.js': runtimeIndex,
  'core/api/fragments.js': apiFragments,
  'core/api/metadata.js': apiMetadata,
  'core/errors/context.js': errorsContext,
  'core/errors/limit-error.js': errorsLimitError,
  'core/errors/raw.js': errorsRaw,
  'core/errors/spelling.js': errorsSpelling,
  'core/formats/checker.js': formatsChecker,
  'core/formats/content.js': formatsContent,
  'core/formats/date-time.js': formatsDateTime,
  'core/formats/email.js': formatsEmail,
  'core/formats/hostname.js': formatsHostname,
  'core/formats/ip.js': formatsIp,
  'core/formats/json-pointer.js': formatsJsonPointer,
  'core/formats/punycode.js': formatsPunycode,
  'core/formats/regex.js': formatsRegex,
  'core/formats/uri.js': formatsUri,
  'core/formats/uuid.js': formatsUuid,
  'core/graph/report.js': graphReport,
  'core/graph/walk.js': graphWalk,
  'core/json/code-points.js': jsonCodePoints,
  'core/json/decimal.js': jsonDecimal,
  'core/json/duplicates.js': jsonDuplicates,
  'core/json/equal.js': jsonEqual,
  'core/json/file.js': jsonFile,
  'core/json/identities.js': jsonIdentities,
  'core/json/pointer.js': jsonPointer,
  'core/json/printable.js': jsonPrintable,
  'core/json/properties.js': jsonProperties,
  'core/json/types.js': jsonTypes,
  'core/patterns/unrolled.js': patternsUnrolled,
}
