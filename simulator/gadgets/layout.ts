const layout = (role: string): string => `
  <layout>
    <role>${role}</role>
    <page><gadget>/desktop/gadgets/CallControl.jsp</gadget></page>
    <tabs></tabs>
  </layout>`;

/** The desktop layout of a new cluster. */
export const DEFAULT_DESKTOP_LAYOUT = `<finesseLayout xmlns="http://www.cisco.com/vtg/finesse">${layout('Agent')}${layout('Supervisor')}
</finesseLayout>`;
