import { defineTool } from '../define-tool.js';
import { ADDS } from '../common/hints.js';
import { commitInput, commitToNamespace, showCommitted } from './commit-to-namespace.js';

const NAME = 'commit_summary';
const KEPT_DAYS = 30;

export const commitSummary = defineTool({
  name: NAME,
  short: `Save a digest as you end a session. Expires in ${KEPT_DAYS} days by default.`,
  whenToUse: `Use it when a session or a long task ends: say what was done, what is open and what comes next. It expires after ${KEPT_DAYS} days unless you give expires_at, so save lasting facts separately.`,
  section: 'memory',
  input: commitInput,
  hints: ADDS,
  permission: 'memory.write',
  run: (context, input) =>
    commitToNamespace(context, NAME, input, {
      kind: 'summary',
      expires_at: new Date(Date.now() + KEPT_DAYS * 86_400_000).toISOString(),
    }),
  cli: { command: 'memory summary', positionals: { content: '<content...>' }, show: showCommitted },
});
