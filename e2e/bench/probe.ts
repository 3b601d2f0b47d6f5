// These functions run inside the page, so each stands alone.

/** The simulated agents whose rows are on screen. */
export function agentsOnScreen() {
  const rows = [...document.querySelectorAll('[id^=agent-]')];
  const ids = rows
    .filter((row) => row.getBoundingClientRect().bottom < innerHeight - 120)
    .map((row) => row.id.slice(6));
  return ids.filter((id) => /^\d+$/.test(id) && !/^100\d$/.test(id));
}

/** Counts every event, and times those of the sampled agents until a painted frame shows them. */
export function startProbe(sample: string[]) {
  const tally = { events: 0, latencies: [] as number[], unshown: 0 };
  const sampled = new Set(sample);
  const afterPaint = new MessageChannel();
  let due: { id: string; state: string; publishedAt: number }[] = [];
  let painting: typeof due = [];

  afterPaint.port1.onmessage = () => {
    for (const { publishedAt } of painting.splice(0))
      tally.latencies.push(Date.now() - publishedAt);
  };
  const atFrame = () => {
    const latest = new Map(due.map(({ id, state }) => [id, state.replace('_', ' ')]));
    for (const [id, state] of latest) {
      const shown = document.getElementById(`agent-${id}`)?.textContent?.toUpperCase() ?? '';
      if (!shown.includes(state) || shown.includes(`NOT ${state}`)) tally.unshown++;
    }
    painting = [...painting, ...due];
    due = [];
    afterPaint.port2.postMessage(null);
  };
  const probe = (id: string, state: string, publishedAt: number) => {
    tally.events++;
    if (sampled.has(id) && due.push({ id, state, publishedAt }) === 1)
      requestAnimationFrame(atFrame);
  };

  const unsubscribe = window.floorwatch?.onPatch((patch) => {
    for (const { id, state, stateChangeTime } of JSON.parse(patch).tables.agents?.put ?? [])
      probe(id, state, stateChangeTime);
  });
  const stopProbe = () => (unsubscribe?.(), (window.probe = undefined), tally);
  Object.assign(window, { probe, tally, stopProbe });
}

/** Times each key, from the system's receiving it to the frame that answers it. */
export function startTimingKeys() {
  const keyTimes: number[] = [];
  const input = document.querySelector<HTMLInputElement>('[aria-label="Find an agent"]');
  input?.focus();
  input?.addEventListener('keydown', ({ timeStamp }) =>
    requestAnimationFrame(() => setTimeout(() => keyTimes.push(performance.now() - timeStamp))),
  );
  Object.assign(window, { keyTimes });
}

export function sortLatestChangeFirst() {
  const time = document.querySelector<HTMLElement>('[role=columnheader].time button');
  if (!time) throw new Error('The floor has no time column');
  time.click();
  time.click();
}
