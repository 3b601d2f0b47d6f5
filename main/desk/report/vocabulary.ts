// The words of Finesse's API that say nothing about a site. Only these survive masking.
import { CALL_CONTROLS, CLASSIFICATIONS, TASK_CONTROLS } from '@common/model/dialog';
import { QUEUE_COUNTS } from '@common/model/queue';

/** Letter case is ignored, because releases differ in it. */
class Words {
  readonly #words: Set<string>;

  constructor(text: string, more: readonly string[] = []) {
    this.#words = new Set([...text.trim().split(/\s+/), ...more].map((word) => word.toLowerCase()));
  }

  has(word: string): boolean {
    return /^\w+$/.test(word) && this.#words.has(word.toLowerCase());
  }
}

/** Elements whose text is kept if it is one of the CONSTANTS. */
export const CONSTANT_ELEMENTS = new Words(`
  action allowOverlappingCallWorkflow applyMethod callType category comparator ctiMMode
  deploymentType deviceSelection dialogLogoutAction finesseMMode forAll handledBy interruptAction
  interruptible lastCTIHeartbeatStatus mediaAddressType mediaState mediaType mode
  outboundClassification pendingState role routable showInPopOver state stateCause status
  systemAuthMode systemCode type uiEditable wrapUpOnIncoming wrapUpOnOutgoing errorType
`);

export const CONSTANTS = new Words(
  `
  true false enabled disabled success failure UCCE UCCX IN_SERVICE OUT_OF_SERVICE IN_PROGRESS
  COMPLETED NON_SSO SSO HYBRID Agent Supervisor Administrator
  LOGIN LOGOUT NOT_READY READY RESERVED RESERVED_OUTBOUND RESERVED_OUTBOUND_PREVIEW TALKING HOLD WORK
  WORK_READY NOT_ACTIVE UNKNOWN IDLE REQUIRED OPTIONAL NOT_ALLOWED REQUIRED_WITH_WRAP_UP_DATA
  CALL_BY_CALL NAILED_CONNECTION IGNORE
  INITIATING INITIATED ALERTING ACTIVE FAILED DROPPED ACCEPTED HELD OFFERED PAUSED WRAPPING_UP
  INTERRUPTED CLOSED AGENT_DEVICE BAD_DESTINATION DEVICE_RESOURCE_NOT_AVAILABLE OTHER NonVoice
  CONSULT_CALL TRANSFER_SST SEND_DTMF UPDATE_CALL_DATA RECLASSIFY UPDATE_SCHEDULED_CALLBACK
  BARGE_CALL PARTICIPANT_DROP START_RECORDING SILENT_MONITOR MAKE_CALL
  ACD_IN PREROUTE_ACD_IN PREROUTE_DIRECT_AGENT OTHER_IN OUT AGENT_INSIDE CONSULT CONSULT_OFFERED
  SUPERVISOR_MONITOR OUTBOUND OUTBOUND_PREVIEW OUTBOUND_DIRECT_PREVIEW OUTBOUND_CALLBACK
  DEFAULT CUSTOM GLOBAL TEAM SYSTEM ALL ANY BROWSER_POP HTTP_REQUEST FINESSE_DESKTOP
  IS_EQUAL IS_NOT_EQUAL BEGINS_WITH ENDS_WITH CONTAINS IS_EMPTY IS_NOT_EMPTY IS_IN_LIST IS_NOT_IN_LIST
  Authorization Authentication Not Found Invalid Input Parameter Missing Service Unavailable
  Internal Server Error Method Allowed Generic Operation User Specified
  `,
  [...CALL_CONTROLS, ...TASK_CONTROLS, ...CLASSIFICATIONS],
);

/** Elements that hold an amount, of which only the sign is kept. */
export const FIGURE_ELEMENTS = new Words(
  'duration maxDialogLimit timezoneOffset wrapUpTimer',
  QUEUE_COUNTS,
);

export const TIME_ELEMENTS = new Words(
  'currentTimestamp startTime startTimeOfLongestCallInQueue stateChangeTime',
);

export const URI_ELEMENTS = new Words('associatedDialogUri contacts dialogs uri');

/** Any other element that is known. These are also the fixed parts of URIs. */
export const OTHER_ELEMENTS = new Words(`
  SystemInfo license peripheralId primaryNode secondaryNode host httpsPort xmppPort xmppSecurePort
  statusReason xmppDomain xmppPubSubDomain
  User Users Team Teams TeamResource id name description loginId loginName firstName lastName
  extension teamId teamName roles settings mobileAgent dialNumber activeDeviceId skillTargetId
  ReasonCode ReasonCodes reasonCodeId code label WrapUpReason WrapUpReasons wrapUpItems wrapUpItem
  Device Devices deviceId deviceType deviceTypeName
  Dialog fromAddress toAddress secondaryId mediaProperties mediaId DNIS dialedNumber queueName
  queueNumber callbackNumber callbackTime scheduledCallbackInfo dispositionCode callvariables
  CallVariable value callKeyCallId callKeyPrefix callKeySequenceNum participants Participant
  mediaAddress actions Queue Queues statistics Media Medias MediaList
  MediaPropertiesLayout MediaPropertiesLayouts header column entry displayName mediaProperty
  PhoneBook PhoneBooks Contact phoneNumber
  Workflow Workflows TriggerSet triggers Trigger ConditionSet conditions Condition Variable node
  workflowActions WorkflowAction params Param actionVariables ActionVariable testValue
  TeamMessage TeamMessages content createdAt createdBy
  ApiErrors ApiError errorData errorMessage
`);
