/** Finesse's limit, in characters. */
export const MAX_TEAM_MESSAGE = 255;

/** A supervisor's banner for whole teams, from Finesse 12.0. */
export interface TeamMessage {
  id: string;
  content: string;
  senderId: string;
  senderName: string;
  teamIds: string[];
  sentAt: number;
  expiresAt: number;
}
