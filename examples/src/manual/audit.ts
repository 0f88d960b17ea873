import type { Agent } from '@ligand/agent';
// #region hooks
import { createLedgerHooks } from '@ligand/agent/audit';
// #endregion

export async function serveAudited(
  agent: Agent,
  askModel: (text: string) => Promise<string>,
): Promise<void> {
  // #region serve
  await agent.serve(
    async ({ text }, { ledger }) => {
      const answer = await askModel(text);
      ledger?.onLlmCall('my-model', text, answer);
      return answer;
    },
    { audit: true },
  );
  // #endregion
}

export async function record(question: string, results: string[], answer: string): Promise<void> {
  // #region hooks
  const ledger = createLedgerHooks({ sessionId: 'report-42' });
  ledger.onTaskStart(question, { humanOversightFlag: true });
  ledger.onToolCall('search', { q: question }, results, { riskFlag: true });
  ledger.onTaskEnd(answer);
  await ledger.close();
  // #endregion
}
