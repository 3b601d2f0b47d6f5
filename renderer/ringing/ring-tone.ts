const PITCHES_HZ = [400, 450];
const BURST_STARTS_S = [0, 0.6];
const BURST_S = 0.4;
const CYCLE_S = 3;
const VOLUME = 0.12;

/** Rings until the returned function is called. The sound loops by itself: a hidden page's timers stall. */
export function startRingTone(): () => void {
  const audio = new AudioContext();
  const source = new AudioBufferSourceNode(audio, { buffer: oneCycle(audio), loop: true });
  source.connect(audio.destination);
  source.start();
  return () => void audio.close();
}

function oneCycle(audio: AudioContext): AudioBuffer {
  const rate = audio.sampleRate;
  const burst = Float32Array.from({ length: BURST_S * rate }, (_, index) => {
    const time = index / rate;
    // Fading in and out avoids a click at each end.
    const envelope = Math.sqrt(Math.sin((Math.PI * time) / BURST_S));
    return (
      VOLUME *
      envelope *
      PITCHES_HZ.reduce((sum, pitch) => sum + Math.sin(2 * Math.PI * pitch * time), 0)
    );
  });
  const cycle = audio.createBuffer(1, CYCLE_S * rate, rate);
  for (const start of BURST_STARTS_S) cycle.copyToChannel(burst, 0, start * rate);
  return cycle;
}
