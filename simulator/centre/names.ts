import { cycle } from '../runtime/random';

type Name = readonly [firstName: string, lastName: string];

const FIRST_NAMES = `
  Amara Mateo Priya Noah Zoë Kenji Fatima Liam Inès Tariq Sofía Kwame Hana Oscar Leila Dmitri
  Aroha Jonas Mei Rafael Niamh Idris Freya Arjun Chloé Tomás Yara Felix Imani Søren Lucia Omar
  Greta Nikhil Esme Andrés Thandi Hugo Anya Malik Rosa Emeka Linh Callum Noor Paolo Ingrid Ravi
  Maya Björn Ada Yusuf Elena Theo Sakura Diego Wren Farid Talia Łukasz Nadia`
  .trim()
  .split(/\s+/);

const LAST_NAMES = `
  Okafor Rivera Nair Lindqvist Whitlock Mori Haddad O'Connell Marchand Rahimi Ibáñez Boateng
  Novák Fairweather Karimi Volkov Parata Müller Zhao Duarte Gallagher Bello Ashdown Mehta Lefèvre
  Quiroga Mansour Brandt Mwangi Dahl D'Angelo Siddiqui Holloway Rao Larkin Peña Dlamini Moreau
  Petrova Sesay Villanueva Eze Nguyễn MacLeod Aziz Ferraro Solberg Iyer Goldberg Åkesson Kowalczyk
  Demir Popescu Papadakis Hayashi Castillo Merriweather Nazari Ben-Ari Wójcik Farouk`
  .trim()
  .split(/\s+/);

const HANGUL_NAME: Name = ['서연', '김'];
const HANGUL_INDEX = 5;

/** An invented name. Each pass through the first names pairs them with other last names. */
export function agentName(index: number): Name {
  if (index === HANGUL_INDEX) return HANGUL_NAME;
  const pass = Math.floor(index / FIRST_NAMES.length);
  return [cycle(FIRST_NAMES, index), cycle(LAST_NAMES, index + pass)];
}

const ACCOUNT_NAMES: Name[] = [
  ['Morgan', 'Ellery'],
  ['Jamie', 'Okonkwo'],
  ['Renée', 'Takahashi'],
  ['Sam', 'Thistlewood'],
];

export function accountName(index: number): Name {
  return ACCOUNT_NAMES[index] ?? ['Supervisor', String(index + 1)];
}
