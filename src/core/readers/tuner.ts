import { ArrayCheck } from '../checks/array-check.js'
import { ObjectCheck } from '../checks/object-check.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import { Fitter } from './fitter.js'
import { fullStock, sharedCopies } from './stock.js'

/** When a check counts as hot, and how closely it is then looked at. */
export interface Policy {
  /** A check's use is counted in rounds of this many values. */
  readonly round: number
  /**
   * Each reader that is handed out raises the price of the next by this many rounds. A new reader is slow until the
   * engine has compiled it, and is gone for good, so schemas that come and go must not run through the stock.
   */
  readonly inflation: number
  /** A round counts only if fewer than this many rounds of other checks end meanwhile. */
  readonly rivals: number
  /** How many values of a hot check are looked at. */
  readonly samples: number
  /** How many values go by between two of those. */
  readonly stride: number
}

const POLICY: Policy = { round: 4096, inflation: 1 / 4, rivals: 128, samples: 64, stride: 6 }

/** V8 parses an object with this many keys into a hash table, which no reader is any quicker on. */
const HASHED = 128

/** Where only one property matters, looking it up is quicker than going through more keys than this. */
const FEW_KEYS = 3

/** The countdown of a check that there is nothing more to do for. Engines keep an integer of this size unboxed. */
const FOREVER = 2 ** 30 - 1

interface Profile {
  /** The time on the tuner's clock when the check's round began. */
  since: number
  /** How many of its rounds have counted. */
  rounds: number
  /** The keys of the values that were looked at, from when it is found hot until it is fitted. */
  samples: string[][] | undefined
  /** The reader that it has to itself. */
  reader: Check['holds'] | undefined
}

/**
 * Moves checks off the general path: a check of objects to a shared reader as soon as it is in use, and any check to a
 * reader of its own once it is hot. That changes how soon a verdict comes, and never the verdict.
 */
export class Tuner {
  /** How many rounds have ended, of all checks together. */
  private clock = 0
  /** How many checks have been given a reader of their own. */
  fitted = 0
  private readonly profiles = new WeakMap<Check, Profile>()
  private readonly shared = sharedCopies().map((reader) => reader(accepts))
  private fitter: Fitter | undefined = undefined

  constructor(private readonly policy: Policy) {}

  /** What `Walk.tune` does. */
  tune(check: Check, value: object): number {
    const { round, inflation, rivals, samples, stride } = this.policy
    const keys = Array.isArray(value) ? [] : Object.keys(value)
    const profile = this.profiles.get(check)
    if (!profile) {
      this.profiles.set(check, { since: this.clock, rounds: 0, samples: undefined, reader: undefined })
      if (check instanceof ObjectCheck && canShare(check, value, keys)) this.share(check)
      return round
    }
    if (!profile.samples) {
      if (this.clock - profile.since < rivals) profile.rounds++
      profile.since = ++this.clock
      if (profile.rounds < 1 + this.fitted * inflation) return round
      profile.samples = []
    }
    if (keys.length >= HASHED || (check instanceof ObjectCheck && check.lone && keys.length > FEW_KEYS)) {
      profile.samples = undefined
      return FOREVER
    }
    return profile.samples.push(keys) < samples ? stride : this.fit(check, profile, profile.samples)
  }

  private share(check: ObjectCheck): void {
    const reader = this.shared.shift()
    if (!reader) return
    check.holds = reader
    this.shared.push(reader)
  }

  /** A part gets hot along with its whole. One that is nearly due is fitted first, so that the whole can call it directly. */
  private readerOf(check: Check): Check['holds'] | undefined {
    const profile = this.profiles.get(check)
    if (profile?.samples && 2 * profile.samples.length >= this.policy.samples)
      this.fit(check, profile, profile.samples)
    return profile?.reader
  }

  /** Gives a check a reader, if the stock has one that suits it, and answers the check's next countdown. */
  private fit(check: Check, profile: Profile, samples: readonly string[][]): number {
    if (!(check instanceof ArrayCheck || check instanceof ObjectCheck)) return FOREVER
    this.fitter ??= new Fitter(fullStock(), (part) => this.readerOf(part))
    profile.samples = undefined
    profile.rounds = 0
    // Records that a reader hands back go on being counted. If they get hot too, they are read key by key instead.
    const ofRecords = check instanceof ObjectCheck && !profile.reader && this.fitter.record(check, samples)
    const reader =
      check instanceof ArrayCheck ? this.fitter.list(check) : ofRecords || this.fitter.keys(check, samples)
    if (reader) {
      profile.reader = check.holds = reader
      this.fitted++
    }
    check.countdown = ofRecords ? this.policy.round : FOREVER
    return check.countdown
  }
}

/** Whether a check can use a shared reader, and its objects show no sign of being hash tables, as maps often are. */
function canShare(check: ObjectCheck, object: object, keys: readonly string[]): boolean {
  if (check.patterned || check.lone || keys.length >= HASHED) return false
  const named = keys.filter((key) => check.members?.get(key))
  return 2 * named.length > keys.length && Object.getPrototypeOf(object) === Object.prototype
}

let tuner: Tuner | undefined

/** The `Walk.tune` that draws on the package's one stock. */
export function tune(check: Check, value: object): number {
  tuner ??= new Tuner(POLICY)
  return tuner.tune(check, value)
}
