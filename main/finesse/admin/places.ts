// Finds, and makes, the element at a field's `at`. Letter case is ignored, as in all our reading.
import { Element } from '@xmpp/xml';
import { children, text } from '../../xml/read';

const STEP = /^(\w+)(?:\[(\d+)\]|\[name=(\w+)\])?$/;

function step(parent: Element, source: string, make: boolean): Element | undefined {
  const [, name = '', place = '1', key] = STEP.exec(source) ?? [];
  const named = children(parent, name.toLowerCase());
  const found = key
    ? named.find((each) => text(each, 'name').toLowerCase() === key.toLowerCase())
    : named[Number(place) - 1];
  if (found || !make) return found;
  const made = parent.cnode(new Element(name));
  if (key) made.c('name').t(key);
  return step(parent, source, make);
}

export function find(root: Element, at: string): Element | undefined {
  return stepsOf(at).reduce<Element | undefined>((from, to) => from && step(from, to, false), root);
}

export function ensure(root: Element, at: string): Element {
  return stepsOf(at).reduce((from, to) => step(from, to, true) ?? from, root);
}

/** A parameter's value takes the parameter with it. */
export function remove(root: Element, at: string): void {
  const element = find(root, at.replace(/(\[name=\w+\])\/\w+$/, '$1'));
  element?.parent?.remove(element);
}

/** The place of a list's holder, and the name of the element that it repeats. */
export function splitLast(at: string): [holder: string, name: string] {
  const steps = stepsOf(at);
  return [steps.slice(0, -1).join('/'), steps.at(-1) ?? ''];
}

function stepsOf(at: string): string[] {
  return at.split('/').filter(Boolean);
}
