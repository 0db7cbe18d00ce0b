import { type ComponentChild, h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { sha256Of } from '../../input/bytes.ts';

/** One page that needs no network, and whose own policy forbids it any. */
export function pageOfHtml(title: string, styles: string, content: ComponentChild, script?: string): string {
  const scripts = script ? `; script-src 'sha256-${btoa(String.fromCharCode(...sha256Of(script)))}'` : '';
  const head = [
    h('meta', { charset: 'utf-8' }),
    h('meta', {
      'http-equiv': 'Content-Security-Policy',
      content: `default-src 'none'; style-src 'unsafe-inline'${scripts}`,
    }),
    h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    h('title', null, title),
    h('style', { dangerouslySetInnerHTML: { __html: styles } }),
  ];
  const body = [
    h('main', null, content),
    script && h('script', { type: 'module', dangerouslySetInnerHTML: { __html: script } }),
  ];
  return `<!doctype html>\n${renderToString(h('html', { lang: 'en' }, h('head', null, head), h('body', null, body)))}\n`;
}
