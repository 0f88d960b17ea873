import { printable } from '@ligand/cli-adapter/internal';
import { checkAgent } from './check-agent.js';
import { checkLocalHub } from './check-local-hub.js';
import type { Finding } from './finding.js';

const AGENT_VARIABLES = [
  'PLATFORM_URL',
  'WORKSPACE_ID',
  'MOLECULE_WORKSPACE_TOKEN',
  'MOLECULE_WORKSPACES',
];

export interface DoctorFlags {
  data?: string;
  json?: boolean;
  sendTest?: boolean;
}

/** Prints the findings, and gives the exit code. */
export async function runDoctor({ data, json, sendTest }: DoctorFlags): Promise<number> {
  const hasAgent = AGENT_VARIABLES.some((name) => process.env[name]?.trim());
  const checks = await (hasAgent ? checkAgent(process.env, sendTest) : checkLocalHub({ data }));
  const ok = checks.every(({ status }) => status !== 'fail');
  process.stdout.write(`${json ? JSON.stringify({ ok, checks }, undefined, 2) : asText(checks)}\n`);
  return ok ? 0 : 1;
}

function asText(findings: Finding[]): string {
  const lines = findings.flatMap(({ check, status, detail, remedy, workspace_id: id }, index) => {
    const label = `  ${status.padEnd(4)}  ${check.padEnd(12)}  `;
    return [
      ...(id === findings[index - 1]?.workspace_id ? [] : [`Workspace ${id}`]),
      label + printable(detail),
      ...(remedy ? [' '.repeat(label.length) + printable(remedy)] : []),
    ];
  });
  return lines.join('\n');
}
