import type { Locator, Page } from '@playwright/test';

export interface Credentials {
  server: string;
  id: string;
  password: string;
  extension: string;
}

export class SignInPage {
  readonly form: Locator;
  readonly server: Locator;
  readonly id: Locator;
  readonly password: Locator;
  readonly extension: Locator;
  readonly failure: Locator;

  constructor(page: Page) {
    this.form = page.getByRole('form', { name: 'Sign in to Finesse' });
    this.server = this.form.getByLabel('Server', { exact: true });
    this.id = this.form.getByLabel('ID', { exact: true });
    this.password = this.form.getByLabel('Password', { exact: true });
    this.extension = this.form.getByLabel('Extension', { exact: true });
    this.failure = this.form.getByRole('alert');
  }

  button(name: string): Locator {
    return this.form.getByRole('button', { name, exact: true });
  }

  async submit({ server, id, password, extension }: Credentials): Promise<void> {
    await this.server.fill(server);
    await this.id.fill(id);
    await this.password.fill(password);
    await this.extension.fill(extension);
    await this.button('Sign in').click();
  }
}
