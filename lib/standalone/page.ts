// The entry point of `pitchplan.html`: the page, with a worker where its server would be.

import { mount } from '../web/app.tsx';
import { keepsNothing } from '../web/draft.ts';
import { type Answer, type Call, DATABASE, KEEPS_NOTHING, startWorker } from './messages.ts';

const embedded = (id: string): Blob =>
  new Blob([document.getElementById(id)?.textContent ?? ''], { type: 'text/javascript' });
const service = startWorker({ script: embedded('worker'), highs: embedded('highs') });
service.onmessage = ({ data }) => data === KEEPS_NOTHING && keepsNothing.set(true);

const failure = new Promise<never>((_, reject) => {
  service.onerror = ({ message = '' }) => reject(new Error(`This browser could not run the search. ${message}`));
});

mount({
  send(path, init) {
    const { port1, port2 } = new MessageChannel();
    service.postMessage({ path, init } satisfies Call, [port2]);
    const answer = new Promise<Response>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Answer>) => {
        port1.close();
        resolve(new Response(data.body, data));
      };
    });
    return Promise.race([answer, failure]);
  },
  forget() {
    service.terminate();
    indexedDB.deleteDatabase(DATABASE);
  },
});
