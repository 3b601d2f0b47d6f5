// A supervisor's page as integrators write it: Strophe.js, DOMParser, and a row updated in place.
/* global document, window, DOMParser, Strophe, $iq, $pres */
const parser = new DOMParser();
const rows = new Map();
const text = (element, selector) => element.querySelector(selector)?.textContent ?? '';

function show(user) {
  const id = text(user, 'loginId');
  if (!rows.has(id)) {
    const row = document.querySelector('tbody').insertRow();
    row.id = `agent-${id}`;
    const name = `${text(user, 'firstName')} ${text(user, 'lastName')}`;
    for (const value of [name, '', '', '', text(user, 'extension')])
      row.insertCell().textContent = value;
    rows.set(id, row);
  }
  const [, state, reason, since] = rows.get(id).cells;
  const changedAt = text(user, 'stateChangeTime');
  state.textContent = text(user, 'state').replace('_', ' ');
  reason.textContent = text(user, 'label');
  since.textContent = changedAt.slice(11, 19);
  window.probe?.(id, state.textContent, Date.parse(changedAt));
}

window.signIn = async ({ server, id, password }) => {
  const headers = { Authorization: `Basic ${btoa(`${id}:${password}`)}` };
  const get = async (path) => {
    const response = await fetch(`${server}/finesse/api/${path}`, { headers });
    return parser.parseFromString(await response.text(), 'text/xml');
  };
  const [info, user] = await Promise.all([get('SystemInfo'), get(`User/${id}`)]);
  const domain = text(info, 'xmppDomain');

  const connection = new Strophe.Connection(`${server}/http-bind/`);
  await new Promise((resolve) =>
    connection.connect(`${id}@${domain}/baseline`, password, (status) => {
      if (status === Strophe.Status.CONNECTED) resolve();
    }),
  );
  const onMessage = (message) => {
    const changed = parser
      .parseFromString(text(message, 'notification'), 'text/xml')
      .querySelector('user');
    if (changed) show(changed);
    return true;
  };
  connection.addHandler(onMessage, null, 'message');
  connection.send($pres());

  const follow = async (team) => {
    const request = $iq({ type: 'set', to: `pubsub.${domain}` })
      .c('pubsub', { xmlns: 'http://jabber.org/protocol/pubsub' })
      .c('subscribe', { node: `/finesse/api/Team/${team}/Users`, jid: connection.jid });
    await new Promise((resolve) => connection.sendIQ(request, resolve));
    (await get(`Team/${team}`)).querySelectorAll('User').forEach(show);
  };
  await Promise.all([...user.querySelectorAll('teams id')].map((team) => follow(team.textContent)));
};
