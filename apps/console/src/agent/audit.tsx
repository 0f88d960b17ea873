import type { AuditEvent, PlatformApi } from '@ligand/contracts';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { counted } from '../parts/format.js';
import { Progress } from '../parts/notices.js';
import { Time } from '../parts/text.js';
import { Entry, type TabProps } from './tab.js';

const PAGE = 500;
const SHOWN = 20;

interface Ledger {
  isValid: boolean | null;
  total: number;
  newest: AuditEvent[];
}

/** The hub's verdict covers one page, so every page is read, up to the first that fails. */
async function checkLedger(api: PlatformApi, id: string): Promise<Ledger> {
  let newest: AuditEvent[] = [];
  for (let offset = 0; ; offset += PAGE) {
    const page = await api.audit.list({ params: { id }, query: { limit: PAGE, offset } });
    const { chain_valid: isValid, total, events } = page;
    newest = [...newest, ...(events ?? [])].slice(-SHOWN);
    if (!isValid) return { isValid, total, newest: [] };
    if (offset + PAGE >= total) return { isValid, total, newest: newest.reverse() };
  }
}

export function Audit({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const ledger = useQuery(id, { load: () => checkLedger(api, id) });
  if (!ledger.data) return <Progress of={ledger} />;
  const { isValid, total, newest } = ledger.data;
  if (isValid === null)
    return (
      <Entry
        title="Not checked"
        facts="The hub keeps a signed ledger only with AUDIT_LEDGER_SALT set."
      />
    );
  if (!isValid) {
    return (
      <Entry title="The chain is broken">
        <p class="failure">An event was changed or removed, or the hub has another key now.</p>
      </Entry>
    );
  }
  if (total === 0)
    return <Entry title="No events" facts="This agent has added nothing to its ledger." />;
  return (
    <Entry
      title="The chain is intact"
      facts={`Checked ${counted(total, 'event')}. The newest are below.`}
    >
      {newest.map(({ id: key, timestamp, operation, model_used, risk_flag }) => (
        <p key={key} class="facts">
          <Time at={timestamp} />
          <span>{operation.replace('_', ' ')}</span>
          <code>{model_used}</code>
          {risk_flag && <span class="tag">flagged as a risk</span>}
        </p>
      ))}
    </Entry>
  );
}
