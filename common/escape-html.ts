/** Safe as text and in a quoted attribute. OpenSocial escapes the backslash too, for scripts' sake. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}
