import {
  isSameServer,
  PROXY_ADVICE,
  proxyUrl,
  SERVER_ADVICE,
  serverUrl,
} from '@common/server-address';
import { computed, nextTick, ref, type ComputedRef } from 'vue';
import { useDesk } from '../state/desk';

type Addresses = Record<'server' | 'secondary' | 'proxy', string>;
export type AddressProblems = Partial<Addresses>;

function problemWithSecondary({ server, secondary }: Addresses): string | undefined {
  const [first, second] = [serverUrl(server.trim()), serverUrl(secondary.trim())];
  if (!second) return SERVER_ADVICE;
  return first && isSameServer(first, second)
    ? 'This is the same as the server. Enter the other node, or leave it empty.'
    : undefined;
}

/** Checks a sign-in form's addresses, from the first time that it is submitted. */
export function useAddressProblems(
  draft: Addresses,
  form: () => HTMLFormElement | null,
): { problems: ComputedRef<AddressProblems>; passes(): boolean } {
  const desk = useDesk();
  const wasSubmitted = ref(false);

  // What the policy has locked is not checked, because the user could not correct it.
  const problems = computed((): AddressProblems => {
    if (!wasSubmitted.value) return {};
    const { locked } = desk.workstation;
    const isTyped = (field: keyof Addresses): boolean =>
      draft[field].trim() !== '' && !locked.includes(field === 'proxy' ? 'proxy' : 'servers');
    return {
      server: isTyped('server') && !serverUrl(draft.server.trim()) ? SERVER_ADVICE : undefined,
      secondary: isTyped('secondary') ? problemWithSecondary(draft) : undefined,
      proxy: isTyped('proxy') && !proxyUrl(draft.proxy.trim()) ? PROXY_ADVICE : undefined,
    };
  });

  function showFirstProblem(): void {
    const field = form()?.querySelector<HTMLElement>('[data-problem]');
    field?.closest('details')?.setAttribute('open', '');
    field?.focus();
  }

  function passes(): boolean {
    wasSubmitted.value = true;
    if (!Object.values(problems.value).some(Boolean)) return true;
    void nextTick(showFirstProblem);
    return false;
  }

  return { problems, passes };
}
