import { app } from 'electron';
import { numberInLink } from '../tel-link';

/** The start of the program, or an attempt to start a second copy, with any `tel:` link's number. */
type Listener = (number: string | null) => void;

/** Must be made before the app is ready: macOS reports the link that started it that early. */
export class Launches {
  #waiting: (string | null)[] = [];
  #listener: Listener = (number) => this.#waiting.push(number);

  constructor() {
    const launched = (args: string[]): void =>
      this.#listener(args.map(numberInLink).find(Boolean) ?? null);
    launched(process.argv);
    app.on('second-instance', (_event, args) => launched(args));
    app.on('open-url', (event, url) => {
      event.preventDefault();
      launched([url]);
    });
  }

  listen(listener: Listener): void {
    this.#listener = listener;
    for (const number of this.#waiting.splice(0)) listener(number);
  }
}
