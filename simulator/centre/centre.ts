import { EventEmitter } from 'node:events';
import type { Configuration } from '../configuration/model';
import type { Deployment } from '../deployment';
import { Alarms, type Clock } from '../runtime/clock';
import type { Media, Task } from './media-model';
import type { Agent, Dialog, Participant, Queue, Team } from './model';
import type { Population } from './population';

const FIRST_DIALOG_ID = 16_800_001;

export type Verb = 'POST' | 'PUT' | 'DELETE';

/** Emitted synchronously, while the objects are as the event describes them. */
interface Events {
  agent: [agent: Agent];
  /** The agent has no call or wrap-up left. */
  idle: [agent: Agent];
  ownSignOut: [agent: Agent];
  dialog: [holder: Agent, verb: Verb, dialog: Dialog];
  media: [media: Media];
  task: [verb: Verb, task: Task];
  statistics: [queue: Queue];
  assignment: [agent: Agent, verb: Verb, queue: Queue];
}

/**
 * The contact centre behind both nodes: who exists and which calls are up. It knows nothing of
 * nodes or XML. The modules beside it hold the rules that change it.
 */
export class Centre extends EventEmitter<Events> {
  readonly agents: ReadonlyMap<string, Agent>;
  readonly teams: ReadonlyMap<string, Team>;
  readonly queues: ReadonlyMap<string, Queue>;
  readonly extensions: ReadonlySet<string>;
  /** By extension. */
  readonly signedIn = new Map<string, Agent>();
  readonly dialogs = new Map<string, Dialog>();
  readonly tasks = new Map<string, Task>();
  readonly wrapUpTimers: Alarms<Participant>;
  readonly taskTimers: Alarms<Task>;
  private readonly loginNames: ReadonlyMap<string, Agent>;
  dialogsSoFar = 0;
  failedCalls = 0;

  constructor(
    readonly deployment: Deployment,
    readonly clock: Clock,
    readonly configuration: Configuration,
    population: Population,
  ) {
    super();
    const everyone = [...population.staff, ...population.accounts];
    this.agents = byId(everyone);
    this.teams = byId(population.teams);
    this.queues = byId(population.queues);
    this.extensions = population.extensions;
    this.wrapUpTimers = new Alarms(clock);
    this.taskTimers = new Alarms(clock);
    this.loginNames = new Map(everyone.map((agent) => [agent.loginName, agent]));
    this.on('agent', (agent) => this.listIfReady(agent));
    this.on('assignment', (agent) => this.listIfReady(agent));
  }

  get isCcx(): boolean {
    return this.deployment.platform === 'ccx';
  }

  /** On CCX a login name stands for the id everywhere. */
  findUser(idOrName: string): Agent | undefined {
    return this.isCcx ? this.lookUp(idOrName) : this.agents.get(idOrName);
  }

  /** For the few requests that take a login name on CCE too, as they do from 12.5. */
  lookUp(idOrName: string): Agent | undefined {
    const knowsNames = this.isCcx || this.deployment.release !== '11.5';
    return this.agents.get(idOrName) ?? (knowsNames ? this.loginNames.get(idOrName) : undefined);
  }

  nextDialogId(): string {
    return String(FIRST_DIALOG_ID + this.dialogsSoFar++);
  }

  private listIfReady(agent: Agent): void {
    for (const queue of this.queues.values()) {
      if (agent.state === 'READY' && agent.queues.has(queue)) queue.ready.add(agent);
      else queue.ready.delete(agent);
    }
  }
}

function byId<T extends { id: string }>(items: T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}
