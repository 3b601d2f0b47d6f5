import type { Layout, LayoutEntry } from './model';

/** A call picks a layout by giving its name in `user.layout`. */
export const GOLD_LAYOUT = 'Gold customer';
export const OUTBOUND_LAYOUT = 'Outbound';

function shown(displayName: string, mediaProperty: string): LayoutEntry {
  return { displayName, mediaProperty, uiEditable: false };
}

function editable(displayName: string, mediaProperty: string): LayoutEntry {
  return { displayName, mediaProperty, uiEditable: true };
}

export function defaultLayouts(): Layout[] {
  return [
    {
      id: '1',
      name: 'Default Layout',
      description: 'For any call that names no other',
      type: 'DEFAULT',
      header: shown('Customer', 'callVariable1'),
      columns: [
        [
          shown('Account', 'callVariable2'),
          editable('Topic', 'callVariable3'),
          shown('Plan', 'callVariable4'),
        ],
        [
          shown('Language', 'callVariable5'),
          shown('Verified', 'user.verified'),
          editable('Notes', 'user.notes'),
          shown('Handled', 'callVariable10'),
        ],
      ],
    },
    {
      id: '2',
      name: GOLD_LAYOUT,
      description: 'For Premium and Business plans',
      type: 'CUSTOM',
      header: shown('Gold customer', 'callVariable1'),
      columns: [
        [
          shown('Account', 'callVariable2'),
          shown('Tier', 'user.tier'),
          editable('Topic', 'callVariable3'),
        ],
        [
          editable('Offer made', 'callVariable6'),
          editable('Notes', 'user.notes'),
          shown('Handled', 'callVariable10'),
        ],
      ],
    },
    {
      id: '3',
      name: OUTBOUND_LAYOUT,
      description: 'For campaign calls',
      type: 'CUSTOM',
      header: shown('Customer', 'BABuddyName'),
      columns: [
        [
          shown('Campaign', 'BACampaign'),
          shown('Account', 'BAAccountNumber'),
          shown('Plan', 'callVariable4'),
        ],
        [shown('Response', 'BAResponse'), editable('Notes', 'user.notes')],
      ],
    },
  ];
}
