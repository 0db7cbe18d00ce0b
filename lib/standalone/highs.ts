// The build puts this in the place of the package `highs`, which would fetch its WebAssembly from a file.

import type { Highs } from 'highs';

let packed: Blob;

export function supplyHighs(base64: Blob): void {
  packed = base64;
}

export default async function loadEmbeddedHighs(): Promise<Highs> {
  const [{ default: load }, { gunzipSync }] = await Promise.all([import('highs'), import('fflate')]);
  const module = await WebAssembly.compile(
    gunzipSync(Uint8Array.from(atob(await packed.text()), (byte) => byte.charCodeAt(0))) as BufferSource,
  );
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(module, imports).then(receive);
  return (load as unknown as (options: object) => Promise<Highs>)({
    instantiateWasm,
    locateFile: (name: string) => name,
  });
}
