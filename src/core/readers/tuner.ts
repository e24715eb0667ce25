import { ArrayCheck } from '../checks/array-check.js'
import { ObjectCheck } from '../checks/object-check.js'
import type { Check } from '../graph/rule.js'
import type { Walk } from '../graph/walk.js'
import { Fitter } from './fitter.js'
import { sharedReader } from './shared-reader.js'
import { fullStock } from './stock.js'

/** When a check counts as hot, and how closely it is then looked at. */
export interface Policy {
  /** A check's use is counted in rounds of this many values. */
  readonly round: number
  /**
   * A root schema is hot once one of its checks has been through a round, and this many more for each root that was hot
   * before it. A new reader is slow until the engine has compiled it, and is gone for good, so schemas that come and
   * go must not run through the stock. In a hot root, one round makes any check hot.
   */
  readonly inflation: number
  /**
   * A round counts only if fewer than this many rounds of other checks end meanwhile. A check that takes turns with
   * hundreds of others has too small a share of the work to deserve a reader.
   */
  readonly rivals: number
  /** How many values of a hot check are looked at. */
  readonly samples: number
  /** How many values go by between two of those. */
  readonly stride: number
}

const POLICY: Policy = { round: 4096, inflation: 1 / 2, rivals: 128, samples: 64, stride: 6 }

/** V8 parses an object with this many keys into a hash table, which no reader is any quicker on. */
const HASHED = 128

/** How many objects in a row must be full records, before their check uses the shared reader. */
const PROBATION = 8

/** Where only one property matters, looking it up is quicker than going through more keys than this. */
const FEW_KEYS = 3

/** The countdown of a check that there is nothing more to do for. Engines keep an integer of this size unboxed. */
const FOREVER = 2 ** 30 - 1

interface Profile {
  /** How many more of its objects must be full records, before it may use the shared reader. */
  probation: number
  /** The time on the tuner's clock when the check's round began. */
  since: number
  /** How many of its rounds have counted. */
  rounds: number
  /** The keys of the values that were looked at, from when it is found hot until it is fitted. */
  samples: string[][] | undefined
  /** The reader that it has to itself. */
  reader: Check['holds'] | undefined
  /** What takes the objects that a reader of records hands back. */
  fallback: Check['holds']
  /** Whether a list has been offered its reader. In a recursive schema, a list and its rows can have one check. */
  isOffered?: true
}

/**
 * Moves checks off the general path: a check of objects to the shared reader once it has met a few records, and any check to a
 * reader of its own once it is hot. That changes how soon a verdict comes, and never the verdict.
 */
export class Tuner {
  /** How many checks have been given a reader of their own. */
  fitted = 0
  /** How many rounds have ended, of all checks together. */
  private clock = 0
  /** The roots that are hot, by their walks, and how many there have been. */
  private readonly hotRoots = new WeakSet<Walk>()
  private hotRootCount = 0
  private readonly profiles = new WeakMap<Check, Profile>()
  private unpacked: Fitter | undefined = undefined

  constructor(private readonly policy: Policy) {}

  /** What `Walk.tune` does. */
  tune(check: Check, value: object, walk: Walk): number {
    const { round, rivals, samples, stride } = this.policy
    const keys = Array.isArray(value) ? [] : Object.keys(value)
    const profile = this.profiles.get(check) ?? this.newProfile(check)
    if (profile.probation > 0) {
      const isRecord = check instanceof ObjectCheck && isFullRecord(value, keys, check)
      profile.probation = isRecord ? profile.probation - 1 : 0
      if (isRecord && profile.probation === 0) check.holds = sharedReader
      return profile.probation > 0 ? 0 : round
    }
    if (!profile.samples) {
      if (this.clock - profile.since < rivals) profile.rounds++
      profile.since = ++this.clock
      if (!this.isHot(profile, walk)) return round
      profile.samples = []
    }
    if (keys.length >= HASHED || (check instanceof ObjectCheck && check.lone && keys.length > FEW_KEYS)) {
      profile.samples = undefined
      return FOREVER
    }
    return profile.samples.push(keys) < samples ? stride : this.fit(check, profile, profile.samples)
  }

  private newProfile(check: Check): Profile {
    const profile = {
      probation: PROBATION,
      since: this.clock,
      rounds: 0,
      samples: undefined,
      reader: undefined,
      fallback: check.holds.bind(check),
    }
    this.profiles.set(check, profile)
    return profile
  }

  private isHot({ rounds }: Profile, walk: Walk): boolean {
    if (this.hotRoots.has(walk)) return rounds > 0
    if (rounds < 1 + this.hotRootCount * this.policy.inflation) return false
    this.hotRoots.add(walk)
    this.hotRootCount++
    return true
  }

  /**
   * The reader of a check within the one that is being fitted. The two get hot at about the same time, so an inner check
   * that has half of its samples is fitted early: the outer reader can then call it directly.
   */
  private readerOf(check: Check): Check['holds'] | undefined {
    const profile = this.profiles.get(check)
    if (profile?.samples && 2 * profile.samples.length >= this.policy.samples)
      this.fit(check, profile, profile.samples)
    return profile?.reader
  }

  /** Gives a check a reader, if the stock has one that suits it, and answers the check's next countdown. */
  private fit(check: Check, profile: Profile, samples: readonly string[][]): number {
    profile.samples = undefined
    profile.rounds = 0
    if (check instanceof ArrayCheck) return this.fitList(check, profile)
    return check instanceof ObjectCheck ? this.fitObjects(check, profile, samples) : FOREVER
  }

  private fitList(check: ArrayCheck, profile: Profile): number {
    profile.isOffered = true
    check.countdown = FOREVER
    // The general path reads the rows of a matrix by itself, so their check has not been counting them.
    const { rows } = check
    if (rows && !this.profiles.get(rows)?.isOffered) this.fitList(rows, this.newProfile(rows))
    this.hand(this.fitter.list(check), check, profile)
    return FOREVER
  }

  /** Objects that a reader of records hands back go on being counted. If they get hot too, they are read key by key. */
  private fitObjects(check: ObjectCheck, profile: Profile, samples: readonly string[][]): number {
    const { fitter } = this
    check.countdown = FOREVER
    if (profile.reader) {
      profile.fallback = fitter.keys(check, samples) ?? profile.fallback
      return FOREVER
    }
    const ofRecords = fitter.record(check, samples, (object, walk, depth) =>
      profile.fallback(object, walk, depth),
    )
    this.hand(ofRecords ?? fitter.keys(check, samples), check, profile)
    if (ofRecords) check.countdown = this.policy.round
    return check.countdown
  }

  private hand<T>(reader: Check<T>['holds'] | undefined, check: Check<T>, profile: Profile): void {
    if (!reader) return
    profile.reader = check.holds = reader
    this.fitted++
  }

  /** A program in which nothing gets hot never unpacks the stock. */
  private get fitter(): Fitter {
    this.unpacked ??= new Fitter(fullStock(), (part) => this.readerOf(part))
    return this.unpacked
  }
}

/**
 * Whether an object has most of the properties that its check names, and few others. One hash table, or one key that is
 * a number, slows the shared reader for every schema. Maps and files that people write have those, and are seldom full.
 */
function isFullRecord(object: object, keys: readonly string[], check: ObjectCheck): boolean {
  if (check.patterned || check.lone || keys.length >= HASHED) return false
  const named = keys.filter((key) => check.members?.get(key)).length
  const isFull = 2 * named > keys.length && 2 * named >= check.size
  return isFull && Object.getPrototypeOf(object) === Object.prototype
}

let tuner: Tuner | undefined

/** The `Walk.tune` that draws on the package's one stock. */
export function tune(check: Check, value: object, walk: Walk): number {
  tuner ??= new Tuner(POLICY)
  return tuner.tune(check, value, walk)
}
