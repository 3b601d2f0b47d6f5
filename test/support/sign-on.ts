import { CookieJar } from 'tough-cookie';
import type { SignOnPrompt } from '../../main/connection/identity';
import { HttpClient } from '../../main/net/http-client';
import type { Clock } from '../../main/runtime/clock';

/** A prompt that does as a browser and its user would: follows redirects, fills the form. */
export function signOnAs(account: { id: string; password: string }, clock: Clock): SignOnPrompt {
  return async (start, dialer, signal) => {
    const cookies = new CookieJar();
    let [url, body] = [start, undefined];
    for (;;) {
      const headers = {
        Cookie: cookies.getCookieStringSync(url.href),
        'Content-Type': 'application/x-www-form-urlencoded',
      };
      const reply = await new HttpClient(url, dialer, clock, signal).send({
        method: body ? 'POST' : 'GET',
        path: url.pathname + url.search,
        headers,
        body,
        timeoutMs: 1_000,
      });
      const { location, 'set-cookie': [cookie] = [] } = reply.headers;
      if (cookie) cookies.setCookieSync(cookie, url.href);
      if (!location && url.host === start.host) return { text: reply.body, cookies };
      body = location ? undefined : `username=${account.id}&password=${account.password}`;
      url = new URL(location ?? url, url);
    }
  };
}
