import type { CommandInput } from '@common/commands';
import type { Failure, FailureKind, Result } from '@common/failure';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { useDesk } from '../state/desk';

export type Credentials = CommandInput<'signIn'>;
type Field = 'server' | 'proxy' | 'password' | 'extension' | 'mobile';

const FIELD_AT_FAULT: Partial<Record<FailureKind, Field>> = {
  'invalid-server': 'server',
  unreachable: 'server',
  'invalid-proxy': 'proxy',
  'wrong-password': 'password',
  'locked-out': 'password',
  'invalid-device': 'extension',
  'device-busy': 'extension',
  'mobile-refused': 'mobile',
};

/** What the user has typed, and how their last attempt went. */
export const useSignIn = defineStore('sign-in', () => {
  const desk = useDesk();
  // Shallow, because a nested proxy could not be sent over the bridge.
  const draft = shallowReactive<Credentials>({
    ...desk.signInForm,
    password: '',
    rememberPassword: desk.workstation.rememberedAccount !== null,
  });
  const attempt = ref<'form' | 'demo' | null>(null);
  const failure = shallowRef<Failure | null>(null);
  const demoFailure = shallowRef<Failure | null>(null);
  const fieldAtFault = computed(() => failure.value && FIELD_AT_FAULT[failure.value.kind]);

  // Consent to plain HTTP is given for one server.
  watch(
    () => draft.server,
    () => {
      draft.allowPlainHttp = false;
      if (failure.value?.kind === 'plain-http') failure.value = null;
    },
  );

  // A phone is chosen for one user at one extension.
  watch(
    [() => draft.server, () => draft.id, () => draft.extension],
    () => (draft.deviceId = undefined),
  );

  // Main may learn each of these after the form is drawn.
  watch(
    () => desk.workstation.rememberedAccount,
    (account) => (draft.rememberPassword ||= account !== null),
  );
  watch(
    () => desk.signInForm.singleSignOn,
    (singleSignOn) => (draft.singleSignOn = singleSignOn),
  );

  watch(
    () => desk.session.phase === 'signed-in',
    (signedIn) => signedIn && (draft.password = ''),
  );

  async function run(
    kind: 'form' | 'demo',
    command: () => Promise<Result<undefined>>,
  ): Promise<Failure | null> {
    attempt.value = kind;
    failure.value = demoFailure.value = null;
    const result = await command();
    attempt.value = null;
    return result.ok || result.failure.kind === 'cancelled' ? null : result.failure;
  }

  async function submit(): Promise<void> {
    if (attempt.value) return;
    failure.value = await run('form', () => window.floorwatch.run('signIn', { ...draft }));
    // Five refusals lock the account, so a stray Enter must not send the same password again.
    if (fieldAtFault.value === 'password') draft.password = '';
  }

  async function startDemo(demo: CommandInput<'startDemo'>): Promise<void> {
    demoFailure.value = await run('demo', () => window.floorwatch.run('startDemo', demo));
  }

  function cancel(): void {
    void window.floorwatch.run('disconnect', {});
  }

  return { draft, attempt, failure, demoFailure, fieldAtFault, submit, startDemo, cancel };
});
