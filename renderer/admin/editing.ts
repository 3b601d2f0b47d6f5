import type { Erasure } from '@common/admin/answers';
import { problemsAndWarningsIn, type Problem } from '@common/admin/checks';
import { blankValues } from '@common/admin/resource';
import type { Item, Resource, Target, Values } from '@common/admin/resource';
import type { Failure } from '@common/failure';
import { computed, proxyRefs, ref, shallowRef } from 'vue';
import { useAnswer, type Answer } from './answer';
import { useAdminSession } from './session';
import { useWorkspace } from './workspace';

/** The words of the button that saves all the same. */
const OVERRIDES: Record<string, string | undefined> = {
  objected: 'Save without the test',
  overtaken: 'Replace it with mine',
  repeated: 'Add this one too',
};

/** What the user has agreed to, for the values that are in the form now. */
export interface Consent {
  override?: boolean;
  erase?: boolean;
}

export interface Editing {
  resource: Resource;
  isNew: boolean;
  stored: Answer<Item>;
  /** What the server has, with what the user has typed over it. */
  values: Values;
  changes: Values;
  /** Those that are due: an empty field is no fault until the user has tried to save. */
  problems: Problem[];
  saving: boolean;
  refusal: { failure: Failure; override?: string } | null;
  /** What the last save would have erased, while the user is being asked. */
  erasures: Erasure[] | null;
  /** What the last save left out. */
  note: string | null;
  change(changes: Values): void;
  discard(): void;
  /** Resolves to the item's id once Finesse has stored it. */
  save(consent?: Consent): Promise<string | null>;
}

/** The form of one item. `items` is the list that it belongs to. */
export function useEditing(target: Target, items: () => Item[]): Editing {
  const session = useAdminSession();
  const workspace = useWorkspace();
  const resource = workspace.catalogue[target.kind];
  const isNew = resource.shape === 'list' && !target.id;
  const stored = useAnswer('adminRead', () => (isNew ? null : target));
  const tried = ref(false);
  const saving = ref(false);
  const refusal = shallowRef<Editing['refusal']>(null);
  const erasures = shallowRef<Editing['erasures']>(null);
  const note = ref<string | null>(null);
  let consent: Consent = {};

  const base = computed(() => stored.value?.values ?? blankValues(resource.fields));
  const changes = computed(() => workspace.changesTo(target));
  const values = computed(() => ({ ...base.value, ...changes.value }));
  const problems = computed(() => {
    const others = items().filter(({ id }) => id !== target.id);
    return problemsAndWarningsIn(resource, values.value, {
      stored: isNew ? null : base.value,
      others,
    });
  });

  async function save(more: Consent = {}): Promise<string | null> {
    tried.value = true;
    if (problems.value.some(({ isWarning }) => !isWarning) || saving.value) return null;
    const sent = changes.value;
    saving.value = true;
    refusal.value = note.value = null;
    consent = { ...consent, ...more };
    const seen = workspace.seenOf(target);
    const result = await session.ask('adminSave', { ...target, changes: sent, seen, ...consent });
    const saved = result.ok ? result.value : ({ outcome: 'refused', ...result } as const);
    if (saved.outcome === 'stored') await stored.reload();
    saving.value = false;
    if (saved.outcome === 'erases') {
      erasures.value = saved.erasures;
      return null;
    }
    consent = {};
    if (saved.outcome !== 'stored') {
      refusal.value = { failure: saved.failure, override: OVERRIDES[saved.outcome] };
      return null;
    }
    tried.value = false;
    note.value = saved.note ?? null;
    // What was typed while it was being saved stays, under the id that a new item has now.
    const since = changes.value;
    workspace.discard(target);
    workspace.keep({ ...target, id: saved.id || undefined }, since, sent);
    return saved.id;
  }

  // Not `reactive`, whose proxies could not be sent over the bridge.
  const editing = proxyRefs({
    resource,
    isNew,
    stored,
    values,
    changes,
    problems: computed(() => problems.value.filter(({ isOmission }) => tried.value || !isOmission)),
    saving,
    refusal,
    erasures,
    note,
    change(more: Values) {
      workspace.keep(target, { ...changes.value, ...more }, base.value);
      // An override is consent to the settings that were tested, and to no others.
      consent = {};
      if (refusal.value?.override) refusal.value = null;
    },
    discard() {
      workspace.discard(target);
      // A save that failed may have done part of its work.
      if (refusal.value) void stored.reload();
      tried.value = false;
      refusal.value = null;
      consent = {};
    },
    save,
  });
  return editing;
}
