interface Column {
  id: string;
  label: string;
  /** Its width, as a track of the rows' grid. */
  track: string;
}

export const OPTIONAL_COLUMNS: Column[] = [
  { id: 'strip', label: 'Last hour', track: 'minmax(0, 5fr)' },
  { id: 'team', label: 'Team', track: 'minmax(84px, 4.4fr)' },
  { id: 'extension', label: 'Ext.', track: 'minmax(42px, 1.4fr)' },
];

export const COLUMNS: Column[] = [
  { id: 'name', label: 'Agent', track: 'minmax(110px, 5fr)' },
  { id: 'state', label: 'State', track: 'minmax(160px, 6.2fr)' },
  { id: 'time', label: 'In state', track: '78px' },
  ...OPTIONAL_COLUMNS,
];
