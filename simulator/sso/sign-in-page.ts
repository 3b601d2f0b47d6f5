import { escapeXML } from 'ltx';
import type { Reply } from '../net/http';

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif;
    --text: #1b2230; --quiet: #525c6e; --page: #fff; --accent: #1f56c9; --alarm: #b3261e }
  @media (prefers-color-scheme: dark) {
    :root { --text: #e8ebf1; --quiet: #a6afbf; --page: #161a22; --accent: #8fb4ff; --alarm: #ffb4ab }
  }
  body { margin: 0; color: var(--text); background: var(--page) }
  main { max-width: 20rem; margin: 3rem auto; padding: 0 1rem }
  h1 { margin: 0; font-size: 1.5rem }
  p { margin: 0.25rem 0 0; color: var(--quiet) }
  [role='alert'] { margin-top: 1rem; color: var(--alarm); font-weight: 600 }
  label { display: block; margin: 1rem 0 0.25rem; font-weight: 600 }
  input, button { box-sizing: border-box; width: 100%; padding: 0.5rem 0.75rem; font: inherit;
    border: 1px solid var(--quiet); border-radius: 6px; color: inherit; background: none }
  button { margin-top: 1.5rem; border-color: var(--accent); color: var(--page);
    background: var(--accent); font-weight: 600; cursor: pointer }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }`;

export function signInPage(action: string, name: string, problem?: string): Reply {
  const alert = problem ? `<p role="alert" id="problem">${problem}</p>` : '';
  const described = problem ? 'aria-invalid="true" aria-describedby="problem"' : '';
  return {
    status: 200,
    type: 'text/html',
    headers: {
      'Cache-Control': 'no-store',
      'Content-Security-Policy':
        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    },
    body: `<!DOCTYPE html><html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Example Identity</title><style>${STYLE}</style>
      <main><h1>Example Identity</h1><p>A simulated identity provider.</p>${alert}
      <form method="post" action="${escapeXML(action)}">
        <label for="username">User name</label>
        <input id="username" name="username" value="${escapeXML(name)}" autocomplete="username" required>
        <label for="password">Password</label>
        <input id="password" name="password" type="password" autocomplete="current-password"
          required autofocus ${described}>
        <button>Sign in</button>
      </form></main></html>`,
  };
}
