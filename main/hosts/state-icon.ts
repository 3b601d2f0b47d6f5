import type { StateGroup } from '@common/state-groups';

/** Whether a point is in the shape, on a square that runs from -1 to 1. */
type Shape = (x: number, y: number) => boolean;
type Colour = [red: number, green: number, blue: number];

const box =
  (halfWidth: number, halfHeight: number, centreX = 0, centreY = 0): Shape =>
  (x, y) =>
    Math.abs(x - centreX) < halfWidth && Math.abs(y - centreY) < halfHeight;
const disc =
  (radius: number): Shape =>
  (x, y) =>
    Math.hypot(x, y) < radius;
const either =
  (a: Shape, b: Shape): Shape =>
  (x, y) =>
    a(x, y) || b(x, y);
const tilted =
  (shape: Shape): Shape =>
  (x, y) =>
    shape((x - y) * Math.SQRT1_2, (x + y) * Math.SQRT1_2);

/** A white mark on a coloured disc. The marks differ too, since not everyone can tell the colours. */
const ICONS: Record<StateGroup, [Colour, Shape]> = {
  ready: [[22, 140, 74], tilted(either(box(0.5, 0.12, 0, 0.24), box(0.12, 0.3, -0.38, 0.06)))],
  'not-ready': [[200, 52, 52], box(0.52, 0.13)],
  reserved: [[124, 77, 204], (x, y) => disc(0.56)(x, y) && !disc(0.34)(x, y)],
  talking: [[37, 99, 220], disc(0.42)],
  hold: [[184, 110, 0], either(box(0.12, 0.44, -0.24), box(0.12, 0.44, 0.24))],
  'wrap-up': [[14, 128, 140], box(0.36, 0.36)],
  unknown: [[184, 110, 0], either(box(0.12, 0.32, 0, -0.2), box(0.12, 0.12, 0, 0.42))],
  'signed-out': [[107, 114, 128], tilted(either(box(0.52, 0.11), box(0.11, 0.52)))],
};

const SAMPLES = [0.125, 0.375, 0.625, 0.875];

/** A square bitmap, as premultiplied BGRA. */
export function stateIcon(group: StateGroup, size: number): Buffer {
  const [[red, green, blue], mark] = ICONS[group];
  const pixels = Buffer.alloc(size * size * 4);
  for (let index = 0; index < size * size; index++) {
    const cover = (shape: Shape): number =>
      coverage(shape, index % size, Math.floor(index / size), size);
    const [alpha, white] = [cover(disc(0.96)), cover(mark)];
    const mixed = [blue, green, red].map((value) => (value + (255 - value) * white) * alpha);
    pixels.set([...mixed, 255 * alpha], index * 4);
  }
  return pixels;
}

function coverage(shape: Shape, column: number, row: number, size: number): number {
  const at = (pixel: number): number[] => SAMPLES.map((part) => ((pixel + part) / size) * 2 - 1);
  const inside = at(column).flatMap((x) => at(row).filter((y) => shape(x, y)));
  return inside.length / SAMPLES.length ** 2;
}
