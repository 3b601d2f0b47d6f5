import type { Page } from '@playwright/test';

interface Announcements {
  /** Every notification so far, as "open" or "closed", its title and its body. */
  notifications: string[];
  ringing: boolean;
}

/** Stands in for the system's notifications, which no test can see, and listens for the ring. */
export async function watchAnnouncements(page: Page) {
  const spy = await page.evaluateHandle(() => {
    const raised: Recorded[] = [];
    const contexts: AudioContext[] = [];
    class Recorded {
      static permission = Notification.permission;
      state = 'open';
      text: string;
      onclick?: () => void;
      constructor(title: string, { body }: NotificationOptions) {
        this.text = `${title}: ${body}`;
        raised.push(this);
      }
      close() {
        this.state = 'closed';
      }
    }
    class Heard extends AudioContext {
      constructor() {
        super();
        contexts.push(this);
      }
    }
    Object.assign(window, { Notification: Recorded, AudioContext: Heard });
    return { raised, contexts };
  });

  return {
    read: (): Promise<Announcements> =>
      spy.evaluate(({ raised, contexts }) => ({
        notifications: raised.map(({ state, text }) => `${state} ${text}`),
        ringing: contexts.some(({ state }) => state === 'running'),
      })),
    soundsPlayed: () => spy.evaluate(({ contexts }) => contexts.length),
    clickLast: () => spy.evaluate(({ raised }) => raised.at(-1)?.onclick?.()),
  };
}
