import type { User } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import { evaluateXPath, isSameName, parseDialog, USER_VARIABLES } from '@common/workflow-variables';
import type { Element } from '@xmpp/xml';
import type { Variable } from '../../finesse/read-workflow';
import { child, text } from '../../xml/read';
import { writeXml } from '../../xml/write';

/** The values that a workflow can see for one call. Whatever is missing is empty. */
export class CallFacts {
  #document: Node | undefined;

  constructor(
    private readonly dialog: Dialog,
    private readonly source: Element | undefined,
    private readonly user: User,
  ) {}

  get dialogId(): string {
    return this.dialog.id;
  }

  valueOf({ name, node }: Variable): string {
    return node ? this.#query(node) : this.#system(name.toLowerCase());
  }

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
    const key = USER_VARIABLES.find((each) => isSameName(each, name));
    return key ? known[key] : '';
  }

  #query(expression: string): string {
    this.#document ??= this.#parseSource();
    return evaluateXPath(expression, this.#document, (name) => this.#ofUser(name));
  }

  #parseSource(): Node {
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
    return parseDialog(parts.join(''));
  }
}
