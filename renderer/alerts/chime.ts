const PITCHES_HZ = [660, 880];
const NOTE_S = 0.18;
const FADE_S = 0.7;
const VOLUME = 0.15;

/** Two rising notes, which nobody takes for a ring. The audio clock times them, even while hidden. */
export function playChime(): void {
  const audio = new AudioContext();
  const notes = PITCHES_HZ.map((frequency, index) => {
    const start = audio.currentTime + index * NOTE_S;
    const note = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(VOLUME, start).exponentialRampToValueAtTime(0.001, start + FADE_S);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + FADE_S);
    return note;
  });
  notes.at(-1)?.addEventListener('ended', () => void audio.close());
}
