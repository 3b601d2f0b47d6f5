import type { ContainerMessage, FrameMessage } from '@common/gadget-frame';
import { HUB_PATH } from '@common/gadget-paths';

type Kind = ContainerMessage['kind'];

// Taken now, since a gadget's libraries may replace it.
const { stringify, parse } = JSON;

const socket = new WebSocket(`ws://${location.host}${HUB_PATH}`);
const early: string[] = [];
socket.addEventListener('open', () => early.splice(0).forEach((text) => socket.send(text)));

/** Goes straight to the main process. The desktop's page sees none of it. */
export function send(message: FrameMessage): void {
  if (socket.readyState === socket.CONNECTING) early.push(stringify(message));
  else if (socket.readyState === socket.OPEN) socket.send(stringify(message));
}

const listeners = new Map<Kind, (message: never) => void>();
socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
  const message = parse(data) as ContainerMessage;
  listeners.get(message.kind)?.(message as never);
});

export function on<Wanted extends Kind>(
  kind: Wanted,
  listener: (message: Extract<ContainerMessage, { kind: Wanted }>) => void,
): void {
  listeners.set(kind, listener);
}

/** One handler's error is reported, and does not keep the next from running. */
export function attempt(run: () => void): void {
  try {
    run();
  } catch (error) {
    reportError(error);
  }
}
