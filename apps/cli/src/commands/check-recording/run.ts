import { LigandError, platformContract } from '@ligand/contracts';
import {
  checkRecording,
  type RecordingFinding,
  type RecordingReport,
} from '@ligand/contracts/recording';
import { printable } from '@ligand/cli-adapter/internal';
import { readRecording } from './read-recording.js';

export async function runCheckRecording(file: string): Promise<void> {
  const report = await checkRecording(platformContract, await readRecording(file));
  const faulty = report.misfitting + report.unreadable;
  if (report.fitting + faulty === 0) {
    throw new LigandError({
      code: 'empty_recording',
      message: `${file} holds no exchanges.`,
      hint: 'Give a file with a request and its response on each line.',
    });
  }
  process.stdout.write([...report.findings.map(describe), summarise(report), ''].join('\n'));
  if (faulty > 0) process.exitCode = 1;
}

function describe({ kind, line, name, route, field, reason }: RecordingFinding): string {
  const label = route ? kind : 'unreadable';
  const place = [`line ${line}`, name && `"${name}"`, route].filter(Boolean).join(', ');
  return printable(`${label}: ${place}: ${field}: ${reason}`);
}

function summarise({ fitting, misfitting, unreadable, findings }: RecordingReport): string {
  const notes = findings.filter(({ kind }) => kind === 'note').length;
  const total = fitting + misfitting;
  return `${fitting} of ${total} exchanges fit. Misfits: ${misfitting}. Unreadable lines: ${unreadable}. Notes: ${notes}.`;
}
