/// <reference path="./raw.d.ts" />
import apiFragments from '../../../api/fragments.ts?raw'
import apiMetadata from '../../../api/metadata.ts?raw'
import errorsContext from '../../../errors/context.ts?raw'
import errorsLimitError from '../../../errors/limit-error.ts?raw'
import errorsRaw from '../../../errors/raw.ts?raw'
import errorsSpelling from '../../../errors/spelling.ts?raw'
import formatsChecker from '../../../formats/checker.ts?raw'
import formatsContent from '../../../formats/content.ts?raw'
import formatsDateTime from '../../../formats/date-time.ts?raw'
import formatsEmail from '../../../formats/email.ts?raw'
import formatsHostname from '../../../formats/hostname.ts?raw'
import formatsIp from '../../../formats/ip.ts?raw'
import formatsJsonPointer from '../../../formats/json-pointer.ts?raw'
import formatsPunycode from '../../../formats/punycode.ts?raw'
import formatsRegex from '../../../formats/regex.ts?raw'
import formatsUri from '../../../formats/uri.ts?raw'
import formatsUuid from '../../../formats/uuid.ts?raw'
import graphReport from '../../../graph/report.ts?raw'
import graphWalk from '../../../graph/walk.ts?raw'
import jsonCodePoints from '../../../json/code-points.ts?raw'
import jsonDecimal from '../../../json/decimal.ts?raw'
import jsonDuplicates from '../../../json/duplicates.ts?raw'
import jsonEqual from '../../../json/equal.ts?raw'
import jsonFile from '../../../json/file.ts?raw'
import jsonIdentities from '../../../json/identities.ts?raw'
import jsonPointer from '../../../json/pointer.ts?raw'
import jsonPrintable from '../../../json/printable.ts?raw'
import jsonProperties from '../../../json/properties.ts?raw'
import jsonTypes from '../../../json/types.ts?raw'
import patternsUnrolled from '../../../patterns/unrolled.ts?raw'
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
  'api/fragments.js': apiFragments,
  'api/metadata.js': apiMetadata,
  'errors/context.js': errorsContext,
  'errors/limit-error.js': errorsLimitError,
  'errors/raw.js': errorsRaw,
  'errors/spelling.js': errorsSpelling,
  'formats/checker.js': formatsChecker,
  'formats/content.js': formatsContent,
  'formats/date-time.js': formatsDateTime,
  'formats/email.js': formatsEmail,
  'formats/hostname.js': formatsHostname,
  'formats/ip.js': formatsIp,
  'formats/json-pointer.js': formatsJsonPointer,
  'formats/punycode.js': formatsPunycode,
  'formats/regex.js': formatsRegex,
  'formats/uri.js': formatsUri,
  'formats/uuid.js': formatsUuid,
  'graph/report.js': graphReport,
  'graph/walk.js': graphWalk,
  'json/code-points.js': jsonCodePoints,
  'json/decimal.js': jsonDecimal,
  'json/duplicates.js': jsonDuplicates,
  'json/equal.js': jsonEqual,
  'json/file.js': jsonFile,
  'json/identities.js': jsonIdentities,
  'json/pointer.js': jsonPointer,
  'json/printable.js': jsonPrintable,
  'json/properties.js': jsonProperties,
  'json/types.js': jsonTypes,
  'patterns/unrolled.js': patternsUnrolled,
}
