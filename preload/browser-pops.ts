// Opens screen pops as tabs. Their pages are someone else's, so none may navigate this tab.

const named = new Map<string, Window>();
let opener: HTMLIFrameElement | undefined;

/** Returns false if the browser's pop-up blocker stopped it. */
export function openPop(url: string, windowName: string): boolean {
  if (windowName) return openNamed(url, windowName);
  const tab = open('', '_blank');
  if (!tab) return false;
  tab.opener = null;
  tab.location.href = url;
  return true;
}

/** A browser lets a page close only the tabs that are still tied to it. */
export function closeNamedPops(): void {
  for (const tab of named.values()) tab.close();
  named.clear();
}

/**
 * A browser lets only a tab's opener send it to another page, and lets that tab navigate its opener
 * in return. So a named tab is opened by an empty frame, and cannot navigate the page around it.
 */
function openNamed(url: string, name: string): boolean {
  if (reuse(named.get(name), url)) return true;
  opener ??= document.documentElement.appendChild(
    Object.assign(document.createElement('iframe'), { hidden: true }),
  );
  const tab = opener.contentWindow?.open(url, '_blank');
  if (tab) named.set(name, tab);
  return Boolean(tab);
}

function reuse(tab: Window | undefined, url: string): boolean {
  if (!tab || tab.closed) return false;
  try {
    tab.location.href = url;
  } catch {
    // Its page has cut itself off from its opener.
    return false;
  }
  tab.focus();
  return true;
}
