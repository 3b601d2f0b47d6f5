/** The parts of a `multipart/form-data` body (RFC 7578) by name, or nothing if it is malformed. */
export function readParts(contentType: string, body: Buffer): Map<string, Buffer> | undefined {
  const [, quoted, boundary = quoted] =
    /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType) ?? [];
  if (!boundary) return undefined;
  // Latin-1 gives each byte a character of its own, so nothing is changed on the way back.
  const [, ...sections] = `\r\n${body.toString('latin1')}`.split(`\r\n--${boundary}`);
  if (!sections.pop()?.startsWith('--')) return undefined;

  const parts = new Map<string, Buffer>();
  for (const section of sections) {
    const end = section.indexOf('\r\n\r\n');
    const headers = section.slice(0, Math.max(end, 0));
    const name = /^content-disposition:\s*form-data\b.*?;\s*name="([^"]*)"/im.exec(headers)?.[1];
    if (name === undefined) return undefined;
    parts.set(name, Buffer.from(section.slice(end + 4), 'latin1'));
  }
  return parts;
}
