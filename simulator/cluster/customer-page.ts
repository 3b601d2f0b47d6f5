import { escapeXML } from 'ltx';
import type { Reply } from '../net/http';

const ROWS = { account: 'Account', topic: 'Calling about', tier: 'Tier' };

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
  body { max-width: 32rem; margin: 4rem auto; padding: 0 1rem }
  dl { display: grid; grid-template-columns: 9rem 1fr; gap: 0.5rem }
  dt, p { color: GrayText }
  dd { margin: 0 }`;

/** Stands in for a customer database: it shows what the address says, which a caller can influence. */
export function customerPage(query: URLSearchParams): Reply {
  const field = (name: string): string => escapeXML(query.get(name) || 'Unknown');
  const rows = Object.entries(ROWS).map(
    ([name, label]) => `<dt>${label}</dt><dd>${field(name)}</dd>`,
  );
  return {
    status: 200,
    type: 'text/html',
    headers: { 'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'" },
    body: `<!DOCTYPE html><html lang="en"><title>${field('name')}</title><style>${STYLE}</style>
      <h1>${field('name')}</h1><dl>${rows.join('')}</dl>
      <p>A workflow opened this invented customer record.</p></html>`,
  };
}
