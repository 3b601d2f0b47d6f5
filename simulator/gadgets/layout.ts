export const CUSTOMER_CARD_PATH = '/3rdpartygadget/files/CustomerCard.xml';

const TEAM_TAB = `
      <tab>
        <id>home</id>
        <label>finesse.container.tabs.supervisor.homeLabel</label>
        <gadgets>
          <gadget>/desktop/gadgets/TeamPerformance.jsp?maxRows=10</gadget>
          <gadget>/desktop/gadgets/QueueStatistics.jsp</gadget>
          <gadget>https://reports.invalid:8444/cuic/gadget/LiveData/LiveDataGadget.jsp?filterId=agent.id=CL%20teamName</gadget>
        </gadgets>
      </tab>`;

const layout = (role: string, tabs = ''): string => `
  <layout>
    <role>${role}</role>
    <page><gadget>/desktop/gadgets/CallControl.jsp</gadget></page>
    <tabs>${tabs}
      <tab>
        <id>customer</id>
        <label>Customer</label>
        <columns>
          <column><gadgets><gadget>${CUSTOMER_CARD_PATH}</gadget></gadgets></column>
          <column><gadgets><gadget>/desktop/gadgets/RecentCallHistory.jsp</gadget></gadgets></column>
        </columns>
      </tab>
    </tabs>
  </layout>`;

/** The desktop layout of a new cluster. */
export const DEFAULT_DESKTOP_LAYOUT = `<finesseLayout xmlns="http://www.cisco.com/vtg/finesse">${layout('Agent')}${layout('Supervisor', TEAM_TAB)}
</finesseLayout>`;
