import type { User } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import { DOMParser } from '@xmldom/xmldom';
import type { Element } from '@xmpp/xml';
import { parse, type XPathEvaluateOptions } from 'xpath';
import type { Variable } from '../../finesse/read-workflow';
import { child, text } from '../../xml/read';
import { writeXml } from '../../xml/write';

/** The values that a workflow can see for one call. Whatever is missing is empty. */
export class CallFacts {
  #document: XPathEvaluateOptions['node'];

  constructor(
    private readonly dialog: Dialog,
    private readonly source: Element | undefined,
    private readonly user: User,
  ) {}

  valueOf({ name, node }: Variable): string {
    return node ? this.#query(node) : this.#system(name.toLowerCase());
  }

  /** Cisco's own examples vary the case of names, so it is ignored. */
  #system(name: string): string {
    const { dialog } = this;
    const variable = dialog.variables.find((each) => each.name.toLowerCase() === name);
    if (variable) return variable.value;
    if (name === 'dialogid') return dialog.id;
    if (name === 'wrapupreason') return dialog.wrapUpReason;
    // The rest of a call's own: DNIS, fromAddress, queueNumber, callKeyCallId and so on.
    const property = text(child(this.source, 'mediaproperties'), name) || text(this.source, name);
    return property || this.#ofUser(name);
  }

  #ofUser(name: string): string {
    const { id, extension, loginName, firstName, lastName, teamId, teamName } = this.user;
    const known = {
      loginId: id,
      extension,
      userExtension: extension,
      loginName,
      firstName,
      lastName,
      teamId,
      teamName,
    };
    return (
      Object.entries(known).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1] ?? ''
    );
  }

  #query(expression: string): string {
    this.#document ??= this.#parseSource();
    const { path, names } = withVariables(expression);
    const variables = Object.fromEntries(names.map((name, i) => [`v${i}`, this.#ofUser(name)]));
    return parse(path).evaluateString({ node: this.#document, variables });
  }

  #parseSource(): XPathEvaluateOptions['node'] {
    const { variables: CallVariable, variablesAreLastKnown } = this.dialog;
    const parts = this.source?.getChildElements().map(String) ?? [];
    // Put first, they are what an expression finds before the blanks that a failover left.
    if (variablesAreLastKnown) {
      parts.unshift(
        writeXml('mediaProperties', {
          callvariables: { CallVariable: CallVariable.map((each) => ({ ...each })) },
        }),
      );
    }
    // Events spell the root `dialog`, while administrators write `//Dialog`.
    const xml = `<Dialog>${parts.join('')}</Dialog>`;
    return new DOMParser().parseFromString(xml, 'text/xml') as unknown as Node;
  }
}

/** Turns each `${name}`, quoted or not, into an XPath variable, so that its value stays a value. */
function withVariables(expression: string): { path: string; names: string[] } {
  const names: string[] = [];
  const refer = (name: string): string => `$v${names.push(name) - 1}`;
  const path = expression.replace(/"[^"]*"|'[^']*'|\$\{([^}]*)\}/g, (token, bare?: string) => {
    if (bare !== undefined) return refer(bare);
    if (!token.includes('${')) return token;
    const quote = token[0];
    const parts = token.replace(
      /\$\{([^}]*)\}/g,
      (_, name: string) => `${quote},${refer(name)},${quote}`,
    );
    return `concat(${parts})`;
  });
  return { path, names };
}
