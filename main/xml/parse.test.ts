import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_DOCUMENT_BYTES, parseXml } from './parse';
import { writeXml } from './write';

test.each([
  ['<a>&#233;&#x1F600;&amp;lt;</a>', 'é😀&lt;'],
  ['<?xml version="1.0"?>\n<!-- note --><a>x<!-- <b> -->y</a>\n', 'xy'],
  ['<a>1<![CDATA[<!DOCTYPE &>]]>2</a>', '1<!DOCTYPE &>2'],
  ['<a>one\r\ntwo</a>', 'one\ntwo'],
  ['\uFEFF<a>x</a>', 'x'],
  ['<a>x</a>\0', 'x'],
])('%j reads as %j', (source, text) => {
  expect(parseXml(source).getText()).toBe(text);
});

test.each([
  ['nothing', '', 'no element'],
  ['a cut-off document', '<a><b>1</b><c>', 'ends before </c>'],
  ['crossed tags', '<a><b></a></b>', 'closes nothing'],
  ['two roots', '<a/><b/>', 'more than one root'],
  ['an unknown entity', '<a>&nbsp;</a>', 'invalid entity'],
  ['a DOCTYPE', '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 'DOCTYPE'],
  ['deep nesting', '<a>'.repeat(100_000), 'deeper than 32'],
  ['too many elements', `<a>${'<b/>'.repeat(500_000)}</a>`, 'more than 500000 elements'],
  ['too many bytes', `<a>${'x'.repeat(MAX_DOCUMENT_BYTES)}</a>`, 'larger than 16 MiB'],
  ['unclosed comments', `<a>${'<!--'.repeat(200_000)}`, 'ends before </a>'],
  ['endless text', `<a>${'x'.repeat(8_000_000)}`, 'ends before </a>'],
  ['an endless value', `<a><b c="${'x'.repeat(8_000_000)}`, 'ends before </a>'],
  ['an endless value in single quotes', `<a><b c='${'x'.repeat(8_000_000)}`, 'ends before </a>'],
  ['an endless declaration', `<a><b!${'x'.repeat(8_000_000)}`, 'ends before </a>'],
  ['a cut-off end tag', '<a></a ', 'ends before </a>'],
])('%s is refused', (_name, source, why) => {
  const failure = expect.objectContaining({ detail: expect.stringContaining(why) });
  expect(() => parseXml(source)).toThrow(expect.objectContaining({ failure }));
});

test('any text that is written reads back as that text, and as nothing else', () => {
  const unit = fc.oneof(
    fc.constantFrom('<', '>', '&', '"', ']]>', '<!--', '&amp;'),
    fc.string({ unit: 'grapheme', maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      const root = parseXml(writeXml('User', { extension: value }));
      expect(root.getChildElements().map((each) => each.getText())).toEqual([value]);
    }),
    { seed: 1 },
  );
});
