// The entry point of the page that `pitchplan serve` serves.
import { mount } from './app.tsx';

mount({
  send: (path, init) =>
    fetch(path, init).catch(() => {
      throw new Error('The server does not answer. Is "pitchplan serve" still running?');
    }),
});
