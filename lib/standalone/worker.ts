// The entry point of every worker of `pitchplan.html`.

import { answerer } from '../run/threads/answer.ts';
import { supplyHighs } from './highs.ts';
import type { Answer, Call, FirstMessage } from './messages.ts';

self.onmessage = ({ data: { thread, ...programs } }: MessageEvent<FirstMessage>) => {
  supplyHighs(programs.highs);
  if (thread) {
    const answer = answerer(thread, (reply) => postMessage(reply));
    // A rejection alone would not reach the pool.
    self.onmessage = ({ data }) => answer(data).catch(reportError);
    return;
  }
  const opening = import('./service.ts').then(({ openService }) => openService(programs));
  opening.catch(reportError);
  self.onmessage = async ({ data: { path, init }, ports: [port] }: MessageEvent<Call>) => {
    const response = await (await opening).request(`/${path}`, init);
    const answer: Answer = {
      status: response.status,
      headers: [...response.headers],
      body: await response.arrayBuffer(),
    };
    port.postMessage(answer, [answer.body]);
  };
};
