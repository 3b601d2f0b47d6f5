// What a CSV heading or an XML tag means.
import type { Contact } from '@common/model/phone';

export const FINESSE_HEADER = ['First Name', 'Last Name', 'Phone Number', 'Notes'];

export function finesseRow({ firstName, lastName, phoneNumber, description }: Contact): string[] {
  return [firstName, lastName, phoneNumber, description];
}

/** In the form that `plain` gives. Finesse's own word comes first. */
const HEADINGS = {
  firstName: `firstname first fname givenname forename vorname prenom voornaam fornamn fornavn
    etunimi imie primeironome имя`,
  lastName: `lastname last lname surname familyname nachname familienname nomdefamille apellido
    apellidos cognome sobrenome apelido achternaam efternamn efternavn etternavn sukunimi nazwisko
    prijmeni soyad soyadı фамилия`,
  // A first name beside "Apellido", a last name beside "Vorname", and the whole name when alone.
  name: 'name nom nombre nome naam namn navn nimi nazwa jmeno ad adı',
  fullName: `fullname displayname contactname contact nomcomplet nombrecompleto nomecompleto
    anzeigename kontakt фио`,
  company: `company companyname organization organisation organizationname organization1name firma
    societe empresa azienda bedrijf`,
  description: `notes description note comment comments remark remarks desc memo notiz notizen
    bemerkung bemerkungen beschreibung kommentar remarque remarques commentaire commentaires notas
    nota descripcion comentarios observaciones observacoes descricao descrizione notities opmerking
    opmerkingen omschrijving anteckningar uwagi notatki opis poznamka poznamky notlar заметки
    примечание описание`,
  phoneNumber: `phonenumber phonenumbers phone phoneno phonenr phonenum telephone telephonenumber
    telephoneno tel telno telnr contactnumber telefon telefonnummer telefonnr rufnummer
    numerodetelephone ndetelephone telefono numerodetelefono numeroditelefono telefone
    numerodetelefone telefoon telefoonnummer puhelin puhelinnumero numertelefonu телефон
    номертелефона`,
  // These may as well count the rows, so they serve only where nothing else holds a number.
  bareNumber: 'number nummer numero numer номер extension ext durchwahl dn',
};

export type Meaning = keyof typeof HEADINGS | 'kindOfPhone';

const MEANINGS = new Map(
  Object.entries(HEADINGS).flatMap(([meaning, headings]) =>
    headings.split(/\s+/).map((heading) => [heading, meaning as Meaning] as const),
  ),
);

/** Address books have a column for each of a person's phones. */
const PLACE = `business|work|office|home|other|primary|main|companymain|direct|car|geschaftlich|privat|buro|bureau|domicile|professionnel|trabajo|casa|particular|ufficio|werk|thuis`;
const MOBILE = 'mobile?|cell|cellular|cellulare|celular|handy|portable|movil|mobiel|мобильныи';
const PHONE = '(?:tele)?phone|tel|telefono?|telefoon|телефон';
const KIND_OF_PHONE = new RegExp(
  `^(?:(?:${PLACE}|${MOBILE})(?:${PHONE})|(?:${PHONE})(?:${PLACE}|${MOBILE}|\\d)|${MOBILE})(?:number|nummer|no)?\\d?(?:value)?$`,
);

/** Without case, accents, spaces or punctuation. */
export function plain(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

export function meaningOf(heading: string): Meaning | null {
  const word = plain(heading);
  if (KIND_OF_PHONE.test(word)) return 'kindOfPhone';
  // A template may add a hint, as in "Phone Number (required)".
  return MEANINGS.get(word) ?? MEANINGS.get(plain(heading.replace(/\([^()]*\)\s*$/, ''))) ?? null;
}

export function isNumberHeading(heading: string): boolean {
  return ['phoneNumber', 'bareNumber', 'kindOfPhone'].includes(meaningOf(heading) ?? '');
}
