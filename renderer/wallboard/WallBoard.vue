<script setup lang="ts">
import { isMissing } from '@common/state';
import type { Views } from '@common/views';
import { Unplug } from '@lucide/vue';
import { computed } from 'vue';
import { countByGroup } from '../agents/states';
import { byName } from '../components/by-name';
import { useLastingOutage } from '../connection/lasting-outage';
import { useFloorView } from '../floor/view';
import { useQueueTrends } from '../history/queue-trends';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import ElapsedTime from '../time/ElapsedTime.vue';
import { formatHourAndMinute } from '../time/format';
import { usePage } from './paging';
import WallQueue from './WallQueue.vue';
import WallTeam from './WallTeam.vue';
import WallTotals from './WallTotals.vue';

const { choice } = defineProps<{ choice: Views['wallboard'] }>();
const desk = useDesk();
const floor = useFloorView();
const clock = useClock();
const outage = useLastingOutage();

const queues = computed(() =>
  [...desk.queues.values()].filter(({ id }) => choice.queueIds?.includes(id) ?? true).sort(byName),
);
const teams = computed(() =>
  floor.teams
    .filter(({ id }) => choice.teamIds?.includes(id) ?? true)
    .filter(({ id }) => !isMissing(desk.teamsFeed, id))
    .map((team) => ({ ...team, counts: floor.countsByTeam.get(team.id) ?? countByGroup([]) })),
);
const { items: queuesShown, label: queuePage } = usePage(queues, 6);
const { items: teamsShown, label: teamPage } = usePage(teams, 4);
const trends = useQueueTrends(() => queuesShown.value.map(({ id }) => id));

const statuses = computed(() => [desk.queuesFeed.status, desk.teamsFeed.status]);
const isStale = computed(
  () => desk.isHostSilent || outage.value !== null || statuses.value.includes('failed'),
);
const minute = computed(() => Math.floor(clock.toLocal(clock.now) / 60_000));
</script>

<template>
  <div class="frame">
    <div class="wall">
      <p v-if="isStale" class="warning" role="alert">
        <Unplug /><strong>Stale</strong>
        <span v-if="desk.isHostSilent">Floorwatch is not responding</span>
        <span v-else-if="outage"
          >No connection to Finesse for <ElapsedTime :since="outage.since"
        /></span>
        <span v-else>Finesse did not send some of these figures</span>
      </p>
      <p v-if="queues.length + teams.length === 0" class="nothing muted">
        {{
          statuses.includes('loading')
            ? 'Loading…'
            : 'No queue or team is chosen for the wallboard.'
        }}
      </p>
      <div v-else class="figures-shown" :class="{ stale: isStale }">
        <WallTotals :queues="queues" :teams="teams" />
        <div
          v-if="queues.length > 0"
          class="queues"
          :class="{ few: [1, 2, 4].includes(queues.length) }"
        >
          <WallQueue
            v-for="queue in queuesShown"
            :key="queue.id"
            :queue="queue"
            :trend="trends.get(queue.id)"
          />
        </div>
        <div v-if="teams.length > 0" class="teams" :class="{ alone: queues.length === 0 }">
          <WallTeam
            v-for="{ id, name, counts } in teamsShown"
            :key="id"
            :name="name"
            :counts="counts"
          />
        </div>
      </div>
      <footer class="muted">
        <span class="figures">{{ formatHourAndMinute(minute * 60_000) }}</span>
        <span v-if="desk.demo">Demo</span>
        <span v-if="queuePage">Queues {{ queuePage }}</span>
        <span v-if="teamPage">Teams {{ teamPage }}</span>
        <span v-if="queues.length > 0">Lines show calls waiting in the last hour</span>
        <slot />
      </footer>
    </div>
  </div>
</template>

<style scoped>
.frame {
  background: var(--canvas);
  container-type: size;
}

/* Every size is in ems of this, so that the board fills any display. */
.wall {
  --text-small: 1em;

  display: flex;
  flex-direction: column;
  gap: 0.5em;
  height: 100%;
  padding: 0.7em 0.9em 0.5em;
  font-size: min(1.5cqw, 2.6cqh);
}

.figures-shown {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 0.6em;
  min-height: 0;
}

.stale {
  filter: grayscale(1);
  opacity: 0.85;
}

.queues,
.teams {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: 0.6em;
}

.queues {
  flex: 1;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  min-height: 0;
}

.teams {
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
}

.few,
.alone {
  flex: 1;
  grid-auto-flow: row;
  grid-template-columns: repeat(auto-fit, minmax(40%, 1fr));
}

.few {
  font-size: 1.15em;
}

.alone {
  font-size: 1.8em;
}

.warning {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 0.6em;
  padding: 0.15em;
  border-radius: var(--radius-large);
  background: var(--danger-fill);
  color: var(--on-fill);
  font-size: 1.7em;
}

.nothing {
  margin: auto;
  font-size: 1.5em;
}

footer {
  display: flex;
  align-items: center;
  gap: 2em;
  font-size: 0.75em;
}
</style>
