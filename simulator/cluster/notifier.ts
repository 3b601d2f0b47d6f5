import type { Verb } from '../centre/centre';
import { CtiError } from '../centre/cti-error';
import type { Agent, Queue } from '../centre/model';
import { mediaFields, taskFields } from '../wire/media';
import {
  dialogUri,
  mediaDialogsUri,
  mediaUri,
  queueUri,
  SYSTEM_INFO_URI,
  teamMessagesUri,
  teamMessageUri,
  teamUsersUri,
  userDialogsUri,
  userMediaUri,
  userQueuesUri,
  userTasksUri,
  userUri,
} from '../wire/uris';
import { writeDocument, type Fields } from '../wire/xml';
import type { Publisher } from '../xmpp/pubsub';
import type { Cluster } from './cluster';

/** A request that has had its 202 and is on its way to the CTI server. */
export interface Command {
  /** The node whose events confirm it. A team's event about the same user does too. */
  confirmedOn: string;
  /** The node on which a refusal is published, and the source that it names. */
  refusedOn: string;
  source: string;
  /** On Media requests the requestId comes back with a refusal, and never with success. */
  onlyErrorsEchoId?: boolean;
  run(): void;
}

interface Update {
  node: string;
  event: Verb | 'put';
  source: string;
  /** Called only if somebody is listening. */
  data(): Fields;
}

/** Turns the centre's events into one node's notifications. */
export class Notifier {
  /** The centre's events are synchronous, so those that fire while this is set are its effects. */
  private running?: { confirmedOn: string; requestId: string };

  constructor(
    private readonly cluster: Cluster,
    private readonly pubsub: Publisher,
    private readonly reachesCti: () => boolean,
  ) {
    const { centre, objects } = cluster;
    centre.on('agent', (agent) => this.agentChanged(agent));
    centre.on('dialog', (holder, event, dialog) => {
      const node = userDialogsUri(holder);
      this.dialogChanged({ node, event, source: node, data: () => objects.dialog(dialog) }, dialog);
    });
    cluster.teamMessages.on('change', (event, message) => {
      if (!cluster.deployment.quirks.teamMessageEvents) return;
      const source = teamMessageUri(message);
      const data = (): Fields => ({ teamMessage: objects.teamMessage(message) });
      for (const team of message.teams)
        this.relay({ node: teamMessagesUri(team), event, source, data });
    });
    if (centre.isCcx) return;
    centre.on('media', (media) => {
      const data = (): Fields => ({ Media: mediaFields(objects, media) });
      this.relay({ node: userMediaUri(media.agent), event: 'PUT', source: mediaUri(media), data });
    });
    centre.on('task', (event, task) => {
      const node = userTasksUri(task.media.agent);
      const source = mediaDialogsUri(task.media);
      this.dialogChanged({ node, event, source, data: () => taskFields(objects, task) }, task);
    });
    centre.on('statistics', (queue) => {
      const node = queueUri(queue);
      this.relay({ node, event: 'PUT', source: node, data: () => this.queue(queue) });
    });
    centre.on('assignment', (agent, event, queue) => {
      const node = userQueuesUri(agent);
      this.relay({ node, event, source: node, data: () => ({ Queues: this.queue(queue) }) });
    });
  }

  execute(command: Command, requestId: string): void {
    if (!this.reachesCti()) return;
    const { confirmedOn, refusedOn: node, source } = command;
    this.running = { confirmedOn, requestId: command.onlyErrorsEchoId ? '' : requestId };
    try {
      command.run();
    } catch (error) {
      if (!(error instanceof CtiError)) throw error;
      // Real servers lose the request's id on this one refusal.
      this.running.requestId = error.type === 'Invalid Device' ? '' : requestId;
      const data = (): Fields => ({
        apiErrors: { apiError: this.cluster.objects.ctiError(error) },
      });
      this.relay({ node, event: 'put', source, data }, confirmedOn);
    } finally {
      this.running = undefined;
    }
  }

  systemInfoChanged(SystemInfo: Fields): void {
    const node = SYSTEM_INFO_URI;
    this.publish({ node, event: 'PUT', source: node, data: () => ({ SystemInfo }) }, '');
  }

  private agentChanged(agent: Agent): void {
    const { objects, deployment } = this.cluster;
    const { team } = agent;
    const source = userUri(agent);
    const summary = (): Fields =>
      deployment.quirks.teamEventShape === 'team'
        ? { team: objects.team(team, team.members) }
        : { user: objects.member(agent) };
    this.relay({ node: source, event: 'PUT', source, data: () => ({ user: objects.user(agent) }) });
    this.relay({ node: teamUsersUri(team), event: 'PUT', source, data: summary }, source);
  }

  /** A change comes from the dialog itself; an arrival or a removal comes from its list. */
  private dialogChanged(inList: Update, dialog: { id: string }): void {
    const fields = inList.data;
    this.relay(
      inList.event === 'PUT'
        ? { ...inList, source: dialogUri(dialog), data: () => ({ dialog: fields() }) }
        : { ...inList, data: () => ({ dialogs: { Dialog: fields() } }) },
    );
  }

  private queue(queue: Queue): Fields {
    const { objects, statistics } = this.cluster;
    return { Queue: objects.queue(queue, statistics.reported(queue)) };
  }

  /** Passes on news from the CTI server, marked if it is what the running command waits for. */
  private relay(update: Update, subject = update.node): void {
    if (!this.reachesCti()) return;
    const { confirmation, echoRequestId } = this.cluster.deployment.quirks;
    const confirmed = this.running?.confirmedOn === subject ? this.running : undefined;
    if (confirmed && confirmation === 'never') return;
    this.publish(update, confirmed && echoRequestId ? confirmed.requestId : '');
  }

  private publish({ node, event, source, data }: Update, requestId: string): void {
    this.pubsub.publish(node, () =>
      writeDocument({ Update: { data: data(), event, requestId, source } }, this.cluster.random),
    );
  }
}
