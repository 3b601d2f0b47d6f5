import type { AgentState } from '@common/model/agent';
import type { Component } from 'vue';
import { fold, wordsOf } from '../components/search';

/** A line of the palette: something to do, or someone with a list of things to do. */
export type PaletteEntry = {
  key: string;
  label: string;
  icon: Component;
  detail?: string;
  state?: AgentState;
  obstacle?: string | null;
} & ({ run(): unknown } | { actions(): PaletteEntry[] });

export function matching<Entry extends { label: string }>(
  entries: Entry[],
  query: string,
): Entry[] {
  const words = wordsOf(query);
  return entries.filter(({ label }) => words.every((word) => fold(label).includes(word)));
}
