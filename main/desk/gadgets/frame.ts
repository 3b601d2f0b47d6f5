import { describeFailure, toFailure } from '@common/failure';
import { frameMessage } from '@common/gadget-frame';
import type {
  ContainerMessage,
  FrameMessage,
  GadgetReply,
  GadgetRequest,
} from '@common/gadget-frame';
import type { WebSocket } from 'ws';
import type { HttpReply } from '../../net/http-client';
import { onAbort, type Clock } from '../../runtime/clock';
import { Scope } from '../../runtime/scope';
import type { Hub, Member } from './hub';
import { Allowance, LIMITS, MAX_BACKLOG_BYTES } from './limits';
import { statusFor } from './proxy';

/** What concerns how the gadget is shown, rather than the hub or the proxy. */
export type ViewMessage = Exclude<
  FrameMessage,
  { kind: 'subscribe' | 'unsubscribe' | 'publish' | 'request' }
>;

export interface FrameOwner extends Omit<Member, 'send'> {
  heard(message: ViewMessage): void;
  request(request: GadgetRequest): Promise<HttpReply>;
}

/** The socket of a gadget's frame. All that comes on it is someone else's, and is counted. */
export class Frame {
  readonly #scope: Scope;
  readonly #member: Member;

  constructor(
    private readonly socket: WebSocket,
    private readonly owner: FrameOwner,
    private readonly hub: Hub,
    { clock, signal }: { clock: Clock; signal: AbortSignal },
  ) {
    this.#scope = new Scope(signal);
    this.#member = { ...owner, send: (message) => this.send(message) };
    hub.join(this.#member, this.#scope.signal);
    const withdraw = onAbort(signal, () => socket.terminate());
    const messages = new Allowance(LIMITS.messages, clock);
    const bytes = new Allowance(LIMITS.bytes, clock);

    socket.on('close', () => {
      withdraw();
      this.#scope.close();
    });
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH')
        owner.stop('It sent too large a message.');
    });
    socket.on('message', (data: Buffer) => {
      if (this.#scope.closed) return;
      if (!messages.spend() || !bytes.spend(data.length))
        return owner.stop('It sent too many messages.');
      try {
        this.#receive(frameMessage.parse(JSON.parse(data.toString())));
      } catch {
        owner.log('The container ignored a message that it could not read.');
      }
    });
  }

  send(message: ContainerMessage): void {
    if (this.#scope.closed) return;
    if (this.socket.bufferedAmount > MAX_BACKLOG_BYTES) this.owner.stop('It fell too far behind.');
    else this.socket.send(JSON.stringify(message));
  }

  /** Another window has loaded the gadget, and two would each act on every call. */
  giveWay(): void {
    this.send({ kind: 'replaced' });
    this.#scope.close();
    this.socket.close();
  }

  #receive(message: FrameMessage): void {
    switch (message.kind) {
      case 'subscribe':
      case 'unsubscribe':
        return this.hub.setInterest(this.#member, message.topic, message.kind === 'subscribe');
      case 'publish':
        return this.hub.publish(this.#member, message.topic, message.data);
      case 'request':
        return void this.#ask(message).then((reply) =>
          this.send({ kind: 'reply', id: message.id, ...reply }),
        );
      default:
        return this.owner.heard(message);
    }
  }

  async #ask(request: GadgetRequest): Promise<GadgetReply> {
    try {
      const { status, body, headers } = await this.owner.request(request);
      const lists = Object.entries(headers).map(([name, value]) => [name, [value ?? []].flat()]);
      return { rc: status, text: body, headers: Object.fromEntries(lists) };
    } catch (error) {
      return { rc: statusFor(error), text: describeFailure(toFailure(error)), headers: {} };
    }
  }
}
