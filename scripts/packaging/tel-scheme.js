// electron-builder registers a scheme on macOS and Linux only, so each Windows installer gets these.
import { readFileSync, writeFileSync } from 'node:fs';

const HANDLER = 'Software\\Classes\\Floorwatch.tel';
const APPLICATION = 'Software\\Floorwatch';
const CAPABILITIES = `${APPLICATION}\\Capabilities`;
const REGISTERED = 'Software\\RegisteredApplications';

/**
 * They offer Floorwatch under Default apps, and take `tel:` from no other program.
 * @param {string} program
 * @returns {[key: string, name: string, value: string][]}
 */
function registryValues(program) {
  return [
    [HANDLER, '', 'Telephone link'],
    // After `--`, nothing in a link can be read as one of Chromium's switches.
    [`${HANDLER}\\shell\\open\\command`, '', `"${program}" -- "%1"`],
    [CAPABILITIES, 'ApplicationName', 'Floorwatch'],
    [CAPABILITIES, 'ApplicationDescription', 'Puts a telephone link in the dial pad'],
    [`${CAPABILITIES}\\URLAssociations`, 'tel', 'Floorwatch.tel'],
    [REGISTERED, 'Floorwatch', CAPABILITIES],
  ];
}

/** @returns {string} */
export function nsisMacros() {
  return [
    '!macro customInstall',
    ...registryValues('$INSTDIR\\Floorwatch.exe').map(
      ([key, name, value]) => `WriteRegStr HKLM "${key}" "${name}" '${value}'`,
    ),
    '!macroend',
    '!macro customUnInstall',
    `DeleteRegKey HKLM "${HANDLER}"`,
    `DeleteRegKey HKLM "${CAPABILITIES}"`,
    `DeleteRegKey /ifempty HKLM "${APPLICATION}"`,
    `DeleteRegValue HKLM "${REGISTERED}" "Floorwatch"`,
    '!macroend',
    '',
  ].join('\n');
}

/** @param {string} path of the WiX source */
export function addToMsiProject(path) {
  const values = registryValues('[APPLICATIONFOLDER]Floorwatch.exe').map(
    ([key, name, value], index) =>
      `<RegistryValue Root="HKLM" Key="${key}" ${name && `Name="${name}" `}Type="string" ` +
      `Value='${value}' KeyPath="${index ? 'no' : 'yes'}"/>`,
  );
  const project = readFileSync(path, 'utf8');
  const end = '</ComponentGroup>';
  if (!project.includes(end)) throw new Error(`The MSI project has no ${end}.`);
  const component = `<Component Id="TelLinks">${values.join('')}</Component>`;
  writeFileSync(path, project.replace(end, component + end));
}
