import type { CommandInput, CommandName, CommandOutput } from './commands';
import type { Result } from './failure';
import type { Packed } from './packed';
import type { Patch, Snapshot } from './state';

/** All that a window can reach, as `window.floorwatch`. Every host supplies the same one. */
export interface Bridge {
  /** Rejects when the host has gone. */
  snapshot(): Promise<Snapshot>;
  /** Returns the function that stops listening. */
  onPatch(listener: (patch: Packed<Patch>) => void): () => void;
  /** Fires when the host process is lost, which only a browser tab outlives. */
  onHostLost(listener: () => void): () => void;
  /** Never rejects, and resolves after the patches that it caused. The input must be plain data. */
  run<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
  ): Promise<Result<CommandOutput<Name>>>;
}

export const IPC_CHANNELS = {
  snapshot: 'floorwatch:snapshot',
  patch: 'floorwatch:patch',
  command: 'floorwatch:command',
  result: 'floorwatch:result',
} as const;

/** What the browser host sends to a tab. The tab answers a pop with `{ isPopOpen }`. */
export type HostMessage =
  { patch: Patch } | { pop: { url: string; windowName: string } } | { id: number; reply: unknown };
