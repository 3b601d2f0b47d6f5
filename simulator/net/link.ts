import { Duplex } from 'node:stream';

type Done = () => void;

/**
 * The server's end of one connection. It passes everything to and from the wire until it is
 * swallowed; from then on neither end hears from the other, not even that it has closed.
 */
export class Link extends Duplex {
  swallowed = false;

  constructor(private readonly wire: Duplex) {
    super();
    wire.on('data', (chunk: Buffer) => {
      if (!this.swallowed && !this.push(chunk)) wire.pause();
    });
    wire.on('end', () => {
      // A client that gave up on a black hole need not cost a descriptor until the restore.
      if (this.swallowed) wire.destroy();
      else this.push(null);
    });
    wire.on('error', () => wire.destroy());
    wire.on('close', () => {
      if (!this.swallowed) this.destroy();
    });
  }

  swallow(): void {
    this.swallowed = true;
  }

  reset(): void {
    this.wire.destroy();
    this.destroy();
  }

  override _read(): void {
    this.wire.resume();
  }

  // Taking the chunks together keeps a reply's head and body in one packet.
  override _writev(chunks: { chunk: Buffer }[], done: Done): void {
    if (this.swallowed) done();
    else this.wire.write(Buffer.concat(chunks.map(({ chunk }) => chunk)), () => done());
  }

  override _final(done: Done): void {
    if (this.swallowed) done();
    else this.wire.end(() => done());
  }

  override _destroy(_error: Error | null, done: Done): void {
    if (!this.swallowed) this.wire.destroy();
    done();
  }
}
