<script setup lang="ts">
import { TIMED_STATES, URGENCIES, type AlertRule } from '@common/model/alert';
import { GROUP_LABELS } from '@common/state-groups';
import { computed, ref, shallowReactive } from 'vue';
import { URGENCY_LABELS } from '../alerts/wording';
import CheckList from '../components/CheckList.vue';
import FormDialog from '../components/FormDialog.vue';
import { draftOf, RULE_KINDS, ruleObstacle, ruleOf } from './rules';
import { useScopes } from './scopes';

const props = defineProps<{ rule?: AlertRule }>();
defineEmits<{ save: [rule: AlertRule] }>();
const scopes = useScopes();

const draft = shallowReactive(draftOf(props.rule));
const minutes = ref<number | ''>(Math.floor(draft.seconds / 60));
const seconds = ref<number | ''>(draft.seconds % 60);
const edited = computed(() =>
  ruleOf({ ...draft, seconds: Number(minutes.value) * 60 + Number(seconds.value) }),
);
</script>

<template>
  <FormDialog
    :heading="rule ? 'Edit the rule' : 'Add a rule'"
    description="A rule that names a reason, team or queue replaces the general one there."
    action="Save"
    :obstacle="ruleObstacle(edited)"
    @submit="$emit('save', edited)"
  >
    <label class="labelled"
      >Alert when
      <select v-model="draft.kind" class="input">
        <option v-for="(label, kind) in RULE_KINDS" :key="kind" :value="kind">{{ label }}</option>
      </select>
    </label>
    <div class="limits">
      <label v-if="'state' in edited" class="labelled wide"
        >State
        <select v-model="draft.state" class="input">
          <option v-for="state in TIMED_STATES" :key="state" :value="state">
            {{ GROUP_LABELS[state] }}
          </option>
        </select>
      </label>
      <template v-if="'seconds' in edited">
        <label class="labelled"
          >Minutes<input v-model="minutes" class="input" type="number" min="0" max="1440"
        /></label>
        <label class="labelled"
          >Seconds<input v-model="seconds" class="input" type="number" min="0" max="59"
        /></label>
      </template>
      <label v-if="'calls' in edited" class="labelled"
        >Calls, at least<input v-model="draft.calls" class="input" type="number" min="1"
      /></label>
      <label class="labelled wide"
        >Urgency
        <select v-model="draft.urgency" class="input">
          <option v-for="urgency in URGENCIES" :key="urgency" :value="urgency">
            {{ URGENCY_LABELS[urgency] }}
          </option>
        </select>
      </label>
    </div>
    <CheckList
      v-if="'state' in edited && edited.state === 'not-ready' && scopes.reasons.length > 0"
      v-model="draft.reasonCodes"
      legend="Reasons"
      hint="Tick none for all"
      :choices="scopes.reasons"
    />
    <CheckList
      v-if="'teamIds' in edited"
      v-model="draft.teamIds"
      legend="Teams"
      hint="Tick none for all"
      :choices="scopes.teams"
    />
    <CheckList
      v-else
      v-model="draft.queueIds"
      legend="Queues"
      hint="Tick none for all"
      :choices="scopes.queues"
    />
  </FormDialog>
</template>

<style scoped>
.limits {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
}

.limits > * {
  flex: 2 1 70px;
}

.limits > .wide {
  flex: 3 1 110px;
}
</style>
