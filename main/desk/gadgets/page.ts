// The HTML that a gadget's frame loads.
import { escapeHtml } from '@common/escape-html';
import type { FrameStart } from '@common/gadget-frame';
import { SHIM_PATH } from '@common/gadget-paths';
import type { Spec } from './read-spec';

/** Gadgets are written for a white page, whatever the theme around them. */
const STYLE =
  'html{background:#fff;color:#000}body,td{font-family:Arial,sans-serif}body{font-size:13px}';
const DIRECTIONS: Record<string, string> = {
  START_EDGE: 'left',
  END_EDGE: 'right',
  DIR: 'ltr',
  REVERSE_DIR: 'rtl',
};

export function gadgetPage({ content, hasDoctype }: Spec, start: FrameStart): string {
  const body =
    'html' in content
      ? substitute(content.html, start, escapeHtml)
      : framed(substitute(content.href, start, encodeURIComponent));
  const json = JSON.stringify(start).replaceAll('<', '\\u003c');
  return `${hasDoctype ? '<!doctype html>' : ''}<html lang="${escapeHtml(start.preferences.language ?? '')}"><head>
<style>${STYLE}</style>
<script type="application/json" id="container-start">${json}</script>
<script src="${SHIM_PATH}"></script>
${body}`;
}

/** Messages are the gadget's own markup. Preferences come from elsewhere, so they are encoded. */
export function substitute(
  text: string,
  { messages, preferences, gadgetId }: FrameStart,
  encode = (value: string): string => value,
): string {
  const fill = (
    source: string,
    kind: string,
    values: Record<string, string>,
    encodeValue = encode,
  ): string =>
    source.replace(new RegExp(`__${kind}_([\\w.-]{1,200}?)__`, 'g'), (whole, name: string) =>
      Object.hasOwn(values, name) ? encodeValue(values[name] ?? '') : whole,
    );
  const inWords = fill(fill(text, 'MSG', messages, String), 'BIDI', DIRECTIONS);
  return fill(inWords.replaceAll('__MODULE_ID__', gadgetId), 'UP', preferences);
}

function framed(href: string): string {
  const style = 'position:fixed;inset:0;width:100%;height:100%;border:0';
  return `<iframe title="Content" style="${style}" src="${escapeHtml(href)}"></iframe>`;
}
