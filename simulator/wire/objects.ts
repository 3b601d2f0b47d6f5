import { listedActions } from '../centre/actions';
import { CALL_VARIABLES, wrapUpElements } from '../centre/call-data';
import type { CtiError } from '../centre/cti-error';
import { hasDeviceSelection } from '../centre/devices';
import {
  isSupervisor,
  type Agent,
  type Dialog,
  type Queue,
  type ReasonCode,
  type Team,
  type Variables,
} from '../centre/model';
import type { Figures } from '../centre/statistics';
import type { TeamMessage } from '../cluster/team-messages';
import type { Deployment } from '../deployment';
import { SECOND } from '../runtime/clock';
import {
  dialogUri,
  queueUri,
  reasonCodeUri,
  teamMessageUri,
  teamUri,
  userDialogsUri,
  userUri,
} from './uris';
import type { Fields } from './xml';

const BLANK_VARIABLES = Object.fromEntries(CALL_VARIABLES.map((name) => [name, '']));

export function callVariables(variables: Variables): Fields {
  const entries = Object.entries({ ...BLANK_VARIABLES, ...variables });
  return { CallVariable: entries.map(([name, value]) => ({ name, value })) };
}

/** Finesse's objects, with the fields that this release has. */
export class Objects {
  constructor(private readonly deployment: Deployment) {}

  timestamp(ms: number): string {
    return new Date(ms + this.deployment.quirks.clockOffsetMs).toISOString();
  }

  /** For fields that came after 11.5. */
  later<T>(value: T): T | undefined {
    return this.deployment.release === '11.5' ? undefined : value;
  }

  /** A user as a team lists them. */
  member(agent: Agent): Fields {
    const mediaState = agent.isBusy ? 'BUSY' : '';
    return {
      dialogs: userDialogsUri(agent),
      extension: agent.extension,
      firstName: agent.firstName,
      lastName: agent.lastName,
      loginId: agent.id,
      mediaState: this.deployment.platform === 'ccx' ? this.later(mediaState) : undefined,
      pendingState: agent.pending?.state ?? '',
      reasonCode: agent.reason && this.reasonCode(agent.reason),
      state: agent.state,
      stateChangeTime: this.timestamp(agent.stateChangeTime),
      uri: userUri(agent),
    };
  }

  user(agent: Agent): Fields {
    const takesReason = agent.state === 'NOT_READY' || agent.state === 'LOGOUT';
    const mobileAgent = this.deployment.quirks.hideMobileAgent ? undefined : agent.mobileAgent;
    const teams = agent.supervises.map((team) => this.team(team));
    const hasDevices = hasDeviceSelection(this.deployment);
    const deviceSelection = agent.settings.deviceSelection ? 'enabled' : 'disabled';
    return {
      ...this.member(agent),
      activeDeviceId: hasDevices ? (agent.activeDeviceId ?? '') : undefined,
      loginName: agent.loginName,
      mediaType: this.later(1),
      mobileAgent: mobileAgent && { ...mobileAgent },
      reasonCodeId: takesReason ? (agent.reason?.id ?? -1) : undefined,
      roles: { role: isSupervisor(agent) ? ['Agent', 'Supervisor'] : 'Agent' },
      settings: {
        deviceSelection: hasDevices ? deviceSelection : undefined,
        wrapUpOnIncoming: agent.settings.wrapUpOnIncoming,
        wrapUpOnOutgoing: this.later('NOT_ALLOWED'),
      },
      teamId: agent.team.id,
      teamName: agent.team.name,
      teams: isSupervisor(agent) ? { Team: teams } : undefined,
      wrapUpTimer: this.later(agent.settings.wrapUpTimer),
    };
  }

  reasonCode(reason: ReasonCode): Fields {
    return {
      category: reason.category,
      code: reason.code,
      forAll: reason.forAll,
      id: this.later(reason.id),
      label: reason.label,
      systemCode: this.later(reason.system),
      uri: reasonCodeUri(reason),
    };
  }

  team(team: Team, members?: Agent[]): Fields {
    return {
      id: team.id,
      name: team.name,
      uri: teamUri(team),
      users: members && { User: members.map((agent) => this.member(agent)) },
    };
  }

  teamMessage(message: TeamMessage): Fields {
    const { id, firstName, lastName } = message.createdBy;
    return {
      uri: teamMessageUri(message),
      id: message.id,
      createdBy: { id, firstName, lastName },
      createdAt: Math.floor((message.createdAt + this.deployment.quirks.clockOffsetMs) / SECOND),
      duration: message.duration,
      content: message.content,
      teams: { team: message.teams.map((team) => team.id) },
    };
  }

  queue(queue: Queue, figures: Figures): Fields {
    return {
      name: queue.name,
      statistics: {
        ...figures,
        startTimeOfLongestCallInQueue: this.longestWaitStart(figures),
        agentsBusyOther: this.later(figures.agentsBusyOther),
        agentsLoggedOn: this.later(figures.agentsLoggedOn),
      },
      uri: queueUri(queue),
    };
  }

  /** Queue times have no milliseconds. */
  longestWaitStart({ startTimeOfLongestCallInQueue: since }: Figures): string {
    return since === undefined ? '' : this.timestamp(since).replace(/\.\d+/, '');
  }

  dialog(dialog: Dialog): Fields {
    const { callback, consultsFor, wrapUpReasons } = dialog;
    const elements = wrapUpReasons ? wrapUpElements(this.deployment) : [];
    return {
      associatedDialogUri: consultsFor ? dialogUri(consultsFor) : '',
      callbackNumber: this.later(dialog.callbackNumber),
      fromAddress: dialog.fromAddress,
      id: dialog.id,
      mediaProperties: {
        DNIS: dialog.dnis ?? dialog.toAddress,
        callType: dialog.callType,
        dialedNumber: dialog.toAddress,
        mediaId: 1,
        outboundClassification: dialog.callType === 'OUTBOUND' ? 'VOICE' : '',
        queueName: this.later(dialog.queue?.name),
        queueNumber: this.later(dialog.queue?.id),
        wrapUpItems: elements.includes('wrapUpItems') ? { wrapUpItem: wrapUpReasons } : undefined,
        wrapUpReason: elements.includes('wrapUpReason') ? wrapUpReasons?.[0] : undefined,
        callvariables: callVariables(dialog.variables),
      },
      mediaType: 'Voice',
      participants: {
        Participant: dialog.participants.map((leg) => ({
          actions: { action: listedActions(this.deployment, dialog, leg) },
          mediaAddress: leg.address,
          mediaAddressType: leg.agent ? 'AGENT_DEVICE' : '',
          startTime: this.timestamp(leg.startTime),
          state: leg.state,
          stateCause: leg.stateCause ?? '',
          stateChangeTime: this.timestamp(leg.stateChangeTime),
        })),
      },
      scheduledCallbackInfo: callback && { callbackTime: '', ...callback },
      secondaryId: this.later(dialog.secondaryId ?? ''),
      state: dialog.state,
      toAddress: dialog.toAddress,
      uri: dialogUri(dialog),
    };
  }

  ctiError({ type, data, message, mrdId }: CtiError): Fields {
    const peripheral = type === 'Invalid Device' && {
      peripheralErrorCode: this.later(10125),
      peripheralErrorMsg: this.later('PERERR_TELDRIVE_NODEVICETARGETFORNETTARGETID'),
      peripheralErrorText: this.later('No phone is configured for this extension'),
    };
    return {
      errorData: data,
      errorMedia: mrdId,
      errorMessage: message,
      errorType: type,
      ...peripheral,
    };
  }
}
