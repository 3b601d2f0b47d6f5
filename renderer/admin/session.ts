import type { AdminSession } from '@common/admin/answers';
import type { CommandInput, CommandName, CommandOutput } from '@common/commands';
import type { Failure, FailureKind, Result } from '@common/failure';
import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { useDesk } from '../state/desk';

const ENDINGS: FailureKind[] = ['wrong-password', 'locked-out', 'signed-out'];

/** Whether an administrator is signed in. Main holds the session, so it outlasts a reload. */
export const useAdminSession = defineStore('admin-session', () => {
  const desk = useDesk();
  /** Undefined until main has said. */
  const current = shallowRef<AdminSession | null>();
  /** Why the last sign-in failed, or what ended the session. */
  const failure = shallowRef<Failure | null>(null);
  const signingIn = ref(false);
  /** Administration has the whole window, because nobody is signed in to a phone. */
  const standsAlone = ref(false);

  // The end of a phone session ends this one too.
  watch(
    () => desk.host === 'attached' && desk.session.phase,
    async (phase) => {
      if (!phase) return;
      current.value = undefined;
      const result = await window.floorwatch.run('adminSession', {});
      current.value = result.ok ? result.value : null;
      standsAlone.value = current.value !== null && desk.session.phase === 'signed-out';
    },
    { immediate: true },
  );

  /** With no credentials, as the demo's administrator. */
  async function signIn(credentials?: CommandInput<'adminSignIn'>): Promise<void> {
    if (signingIn.value) return;
    signingIn.value = true;
    failure.value = null;
    const result = await (credentials
      ? window.floorwatch.run('adminSignIn', credentials)
      : window.floorwatch.run('adminSignInToDemo', {}));
    signingIn.value = false;
    if (result.ok) current.value = result.value;
    else if (result.failure.kind !== 'cancelled') failure.value = result.failure;
  }

  /** Also cancels a sign-in. */
  async function signOut(): Promise<void> {
    await window.floorwatch.run('adminSignOut', {});
    current.value = failure.value = null;
    standsAlone.value = false;
  }

  async function ask<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
  ): Promise<Result<CommandOutput<Name>>> {
    const result = await window.floorwatch.run(name, input);
    if (!result.ok && ENDINGS.includes(result.failure.kind) && current.value) {
      current.value = null;
      failure.value = result.failure;
    }
    return result;
  }

  return { current, failure, signingIn, standsAlone, signIn, signOut, ask };
});
