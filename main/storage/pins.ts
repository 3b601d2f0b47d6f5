import type { Certificate } from '@common/model/connection';

/** For each host and port, the SHA-256 fingerprint that is trusted there, or a list of them. */
export type Pins = Record<string, string | string[]>;

export function pinsAt(pins: Pins, address: string): string[] {
  return [pins[address] ?? []].flat();
}

/** A changed certificate takes the place of the old one, which is then no longer trusted. */
export function withPin(pins: Pins, certificate: Certificate): Pins {
  const { address, fingerprint, previousFingerprint } = certificate;
  const replaced = pinsAt(pins, address).map((pin) =>
    pin === previousFingerprint ? fingerprint : pin,
  );
  return { ...pins, ...toPins([address], () => [...replaced, fingerprint]) };
}

export function mergePins(first: Pins, second: Pins): Pins {
  const both = (address: string): string[] => [
    ...pinsAt(first, address),
    ...pinsAt(second, address),
  ];
  return toPins(Object.keys({ ...first, ...second }), both);
}

export function withoutPins(pins: Pins, unwanted: Pins): Pins {
  return toPins(Object.keys(pins), (address) =>
    pinsAt(pins, address).filter((pin) => !pinsAt(unwanted, address).includes(pin)),
  );
}

/** A lone pin is written as text, which earlier releases can read. */
function toPins(addresses: string[], listFor: (address: string) => string[]): Pins {
  const pins: Pins = {};
  for (const address of addresses) {
    const [first, ...others] = new Set(listFor(address));
    if (first) pins[address] = others.length ? [first, ...others] : first;
  }
  return pins;
}
