import { isDeepStrictEqual } from 'node:util';
import type { SignInForm } from '@common/commands';
import { FailureError } from '@common/failure';
import { DEFAULT_ALERT_RULES, type AlertRule } from '@common/model/alert';
import { LOCKABLE, type Lockable } from '@common/model/workstation';
import { dataFolder } from './folder';
import { mergePins, withoutPins } from './pins';
import { policyPath, readPolicy, type Policy } from './policy';
import { openSettings, type Edit, type Settings, type SettingsStore } from './settings';

const NAMES: Record<Lockable, string> = {
  servers: 'servers',
  certificates: 'trusted certificates',
  proxy: 'proxy',
  alertRules: 'alert rules',
  pops: 'hosts for screen pops',
};

export function refuseIfLocked({ locked }: SettingsStore, what: Lockable): void {
  if (!locked.includes(what)) return;
  const message = `Your administrator has fixed the ${NAMES[what]} on this computer.`;
  throw new FailureError('forbidden', message);
}

/**
 * The user's settings under the machine's policy. A preset stands in for what the user has not
 * chosen, and a locked one for what they have. Neither is copied into their file, so a change that
 * IT makes later still reaches them, and their own choice returns when a lock is lifted.
 */
export class ManagedSettings implements SettingsStore {
  readonly locked: Lockable[];
  readonly problem: string | null;

  constructor(
    private readonly own: SettingsStore,
    private readonly policy: Policy,
    private readonly policyProblem: string | null = null,
  ) {
    this.problem = [policyProblem, own.problem].filter(Boolean).join(' ') || null;
    this.locked = LOCKABLE.filter((name) => policy[name]?.locked);
  }

  get presetPopHosts(): string[] {
    return this.policy.pops?.allowedHosts ?? [];
  }

  get current(): Settings {
    const own = this.own.current;
    const { certificates } = this.policy;
    return {
      ...own,
      signIn: Object.assign({ ...own.signIn }, ...this.#formPresets()),
      pins: certificates?.locked
        ? certificates.pins
        : mergePins(own.pins, certificates?.pins ?? {}),
    };
  }

  rulesFor(own: AlertRule[]): AlertRule[] {
    const { alertRules } = this.policy;
    const followsPreset = alertRules?.locked || isDeepStrictEqual(own, DEFAULT_ALERT_RULES);
    return alertRules && followsPreset ? alertRules.rules : own;
  }

  /** The edit sees the user's own settings, without the policy. */
  edit(edit: Edit): Promise<void> {
    return this.own.edit(edit);
  }

  async refresh(): Promise<boolean> {
    return (await this.own.refresh()) && !this.policyProblem;
  }

  async update(change: Partial<Settings>): Promise<void> {
    const { signIn, pins } = change;
    if (pins) refuseIfLocked(this, 'certificates');
    await this.own.update({
      ...change,
      ...(signIn && { signIn: this.#withoutPresets(signIn) }),
      ...(pins && { pins: withoutPins(pins, this.policy.certificates?.pins ?? {}) }),
    });
  }

  /** The groups of fields that the policy is supplying. */
  #formPresets(): Partial<SignInForm>[] {
    const { servers, proxy } = this.policy;
    const { signIn } = this.own.current;
    const presets: Partial<SignInForm>[] = [];
    if (servers) {
      const { locked, ...fields } = servers;
      if (locked || !signIn.server) presets.push(fields);
    }
    if (proxy && (proxy.locked || !signIn.proxy)) presets.push({ proxy: proxy.address });
    return presets;
  }

  #withoutPresets(form: SignInForm): SignInForm {
    const own = this.own.current.signIn;
    const untouched = this.#formPresets()
      .filter((preset) => isDeepStrictEqual({ ...form, ...preset }, form))
      .flatMap((preset) => Object.keys(preset) as (keyof SignInForm)[]);
    return { ...form, ...Object.fromEntries(untouched.map((key) => [key, own[key]])) };
  }
}

/** The settings that every host runs with. */
export async function openManagedSettings(
  folder = dataFolder(),
  policyFile = policyPath(),
): Promise<SettingsStore> {
  const [own, { policy, problem }] = await Promise.all([
    openSettings(folder),
    readPolicy(policyFile),
  ]);
  return new ManagedSettings(own, policy, problem);
}
