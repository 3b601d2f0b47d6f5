import type { SimulatorOptions } from '../index';
import { startBench } from './bench';
import type { Tree } from './read-xml';
import type { XmppClient } from './xmpp-client';

export const PLATFORMS = ['cce', 'ccx'] as const;

/** The agent account, connected and signed in. */
export async function startAgent(options?: SimulatorOptions) {
  const bench = await startBench(options);
  const agent = bench.user(1);
  return { bench, agent, xmpp: await agent.start() };
}

/** The same, talking to a customer from a queue. */
export async function startCall(options?: SimulatorOptions) {
  const desk = await startAgent(options);
  const { dialogId } = await desk.bench.control(`/agents/${desk.agent.id}/call`, { answer: true });
  await desk.xmpp.drain();
  return { ...desk, id: dialogId as string };
}

export function legOf(dialog: Tree, address: string): Tree {
  return dialog.participants.Participant.find((leg: Tree) => leg.mediaAddress === address);
}

export function actionsOf(dialog: Tree, address: string): string[] {
  return legOf(dialog, address).actions.action;
}

/** The dialogs in the events so far, each with its `event`. */
export async function dialogEvents(xmpp: XmppClient): Promise<Tree[]> {
  return (await xmpp.updates()).flatMap(({ event, data }) => {
    const dialog = data.dialog ?? data.dialogs?.Dialog[0];
    return dialog ? [{ event, ...dialog }] : [];
  });
}

/** Those events as lines such as "POST CONSULT INITIATING". */
export async function steps(xmpp: XmppClient): Promise<string[]> {
  const events = await dialogEvents(xmpp);
  return events.map(
    ({ event, mediaProperties, state }) => `${event} ${mediaProperties.callType} ${state}`,
  );
}

export function param(name: string, value: string): Record<string, string> {
  return { actionParams: `<ActionParam><name>${name}</name><value>${value}</value></ActionParam>` };
}

export function variables(...pairs: [name: string, value: string][]): Record<string, string> {
  const list = pairs.map(
    ([name, value]) => `<CallVariable><name>${name}</name><value>${value}</value></CallVariable>`,
  );
  return { mediaProperties: `<callvariables>${list.join('')}</callvariables>` };
}
