<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import { useCallControls } from '../calls/controls';
import { useTones } from '../calls/tones';
import KeyGrid from '../components/KeyGrid.vue';
import { useDesk } from '../state/desk';

const query = defineModel<string>({ required: true });
const desk = useDesk();
const controls = useCallControls();
const tones = useTones();
const name = useId();

const call = computed(() => controls.callsOffering('SEND_DTMF').at(-1));
const sendsTones = ref(query.value === '');
// Someone who has begun a number in the box means to go on with it.
watch(
  [() => call.value?.id, () => query.value === ''],
  ([, isEmpty]) => (sendsTones.value = isEmpty),
);

const remark = computed(() => {
  if (!call.value || !sendsTones.value) return 'The keys fill the box above.';
  return desk.offline ?? `Sent to the call: ${tones.sentOn(call.value) || 'nothing yet'}`;
});

function press(key: string): void {
  if (call.value && sendsTones.value) void tones.send(call.value, key);
  else query.value += key;
}
</script>

<template>
  <div v-if="call" class="mode" role="radiogroup" aria-label="What the keys do">
    <label class="choice">
      <input v-model="sendsTones" type="radio" :name="name" :value="true" />Send tones
    </label>
    <label class="choice">
      <input v-model="sendsTones" type="radio" :name="name" :value="false" />Enter a number
    </label>
  </div>
  <KeyGrid label="Digits" keys="123456789*0#" :columns="3" @press="press" />
  <output v-if="call" class="caption figures">{{ remark }}</output>
</template>

<style scoped>
.mode {
  display: flex;
  flex-wrap: wrap;
  gap: 0 16px;
  font-size: var(--text-compact);
}

output {
  text-align: center;
}
</style>
