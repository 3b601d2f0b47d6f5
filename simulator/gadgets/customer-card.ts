/** A gadget that follows the user's call through the hub alone, without Cisco's library. */
export const CUSTOMER_CARD = `<?xml version="1.0" encoding="UTF-8"?>
<Module>
  <ModulePrefs title="__MSG_title__" height="120">
    <Require feature="pubsub-2"/>
    <Require feature="dynamic-height"/>
    <Locale>
      <msg name="title">Customer card</msg>
      <msg name="idle">No call. The caller’s details appear here when the phone rings.</msg>
      <msg name="offline">Finesse cannot be reached, so this may be out of date.</msg>
    </Locale>
  </ModulePrefs>
  <Content type="html"><![CDATA[<!doctype html>
<title>__MSG_title__</title>
<style>
  html { color-scheme: light dark; background: #fff; color: #161a22; --muted: #59616f; }
  @media (prefers-color-scheme: dark) {
    html { background: #181c22; color: #e8eaee; --muted: #a3abb8; }
  }
  body { margin: 16px; font: 14px/1.5 system-ui, sans-serif; }
  h1 { margin: 0; font-size: 20px; }
  p, dt { margin: 0; color: var(--muted); }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 24px; margin: 12px 0 0; }
  dd { margin: 0; overflow-wrap: anywhere; }
</style>
<p id="offline" role="status" hidden>__MSG_offline__</p>
<p id="idle">__MSG_idle__</p>
<main id="card" hidden><h1 id="name"></h1><p id="state"></p><dl id="facts"></dl></main>
<script>
  const prefs = new gadgets.Prefs();
  const node = '/finesse/api/User/' + prefs.getString('id') + '/Dialogs';
  const FACTS = { callVariable2: 'Account', callVariable3: 'Topic', callVariable4: 'Plan', callVariable5: 'Language' };
  const STATES = { ALERTING: 'Ringing', ACTIVE: 'Talking', HELD: 'On hold', WRAP_UP: 'Wrapping up' };
  const calls = new Map();
  let events = 0;

  const byId = (id) => document.getElementById(id);
  const element = (name, textContent) => Object.assign(document.createElement(name), { textContent });
  const all = (parent, name) => [...parent.querySelectorAll('*')].filter((each) => each.localName.toLowerCase() === name);
  const text = (parent, name) => [...parent.children].find((each) => each.localName.toLowerCase() === name)?.textContent ?? '';
  const parse = (xml) => new DOMParser().parseFromString(xml, 'application/xml');

  function draw() {
    const call = [...calls.values()].at(-1);
    byId('idle').hidden = Boolean(call);
    byId('card').hidden = !call;
    if (call) {
      const values = Object.fromEntries(all(call, 'callvariable').map((each) => [text(each, 'name'), text(each, 'value')]));
      const own = all(call, 'participant').find((each) => text(each, 'mediaaddress') === prefs.getString('extension'));
      const from = text(call, 'fromaddress');
      const number = from === prefs.getString('extension') ? text(call, 'toaddress') : from;
      byId('name').textContent = values.callVariable1 || 'Unknown customer';
      byId('state').textContent = [own && STATES[text(own, 'state')], number].filter(Boolean).join(' · ');
      byId('facts').replaceChildren(
        ...Object.entries(FACTS)
          .filter(([name]) => values[name])
          .flatMap(([name, label]) => [element('dt', label), element('dd', values[name])]),
      );
    }
    gadgets.window.adjustHeight();
  }

  function apply(xml, isGone) {
    for (const dialog of all(xml, 'dialog')) {
      if (isGone) calls.delete(text(dialog, 'uri'));
      else calls.set(text(dialog, 'uri'), dialog);
    }
    draw();
  }

  function read() {
    const before = events;
    gadgets.io.makeRequest(node, (reply) => {
      if (reply.rc !== 200) return;
      // An event that came meanwhile may be newer than this reply.
      if (events !== before) return read();
      calls.clear();
      apply(parse(reply.text), false);
    });
  }

  gadgets.HubSettings.onConnect = () => {
    new ResizeObserver(() => gadgets.window.adjustHeight()).observe(document.body);
    gadgets.Hub.subscribe(node.slice(1).replaceAll('/', '.'), (_topic, { content }) => {
      const update = parse(content);
      events++;
      apply(update, text(update.documentElement, 'event').toUpperCase() === 'DELETE');
    });
    gadgets.Hub.subscribe('finesse.info.connection', (_topic, { status }) => {
      byId('offline').hidden = status !== 'failing';
      if (status !== 'failing') read();
      draw();
    });
    gadgets.Hub.publish('finesse.info.requests', { type: 'ConnectionInfoReq' });
  };
</script>]]></Content>
</Module>
`;
