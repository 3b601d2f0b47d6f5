// Passes a node's XMPP paths on to the outside server, so that clients need only the node's address.
import { request as post, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import { errorPage, send } from '../net/http';

export function relayBosh(url: URL, request: IncomingMessage, response: ServerResponse): void {
  const { method, url: path, headers } = request;
  const onward = post(url, { method, path, headers, agent: false }, (reply) => {
    const { 'content-type': type = 'text/xml', 'content-encoding': encoding } = reply.headers;
    const passed = { 'Content-Type': type, ...(encoding && { 'Content-Encoding': encoding }) };
    response.writeHead(reply.statusCode ?? 502, passed);
    pipeline(reply, response, () => undefined);
  });
  onward.on('error', () => {
    if (!response.headersSent) send(response, errorPage(503, 'Service unavailable'));
  });
  response.on('close', () => onward.destroy());
  request.pipe(onward);
}

export function relayWebSocket(
  url: URL,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const onward = connect(Number(url.port || 80), url.hostname.replace(/^\[|\]$/g, ''));
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`);
  onward.write(`GET ${request.url} HTTP/1.1\r\n${headers.join('')}\r\n`);
  onward.write(head);
  pipeline(socket, onward, socket, () => {
    socket.destroy();
    onward.destroy();
  });
}
