import { randomUUID } from 'node:crypto';
import { printableLines, renderJson, writeOutput } from '@ligand/cli-adapter/internal';
import { LigandError, type TaskDetail } from '@ligand/contracts';
import { commandLine } from '@ligand/std/text';
import { askPerson, isPersonAtTerminal } from '../../ask-person.js';
import { connectToAgent, nameOf, requireTasks, type Team } from '../../connect-to-team.js';
import { shortId } from '../../find-by-id.js';
import { findTaskId } from '../../find-task.js';
import type { HubFlags } from '../../hub-options.js';
import { LOCAL_SHELL } from '../../local-launcher.js';
import { printResult } from '../../print-result.js';
import { readStdin } from '../../read-stdin.js';
import { untilStopped } from '../../until-stopped.js';
import { counted } from '../../wording.js';
import { followJob, needsSender } from './follow-job.js';

export interface AskFlags extends HubFlags {
  task?: string;
  context?: string;
  timeout?: number;
  wait: boolean;
  quiet?: boolean;
}

const EXIT = { failed: 1, question: 3, timedOut: 124, interrupted: 130 };

const say = (text: string): void => void process.stderr.write(`${text}\n`);

export async function runAsk(wanted: string, given: string, flags: AskFlags): Promise<void> {
  const job = await readJob(given);
  const team = await connectToAgent(flags, wanted);
  const { admin, params, name } = team;
  await requireTasks(team);
  const send = async (text: string, task_id?: string): Promise<TaskDetail> => {
    const body = { text, task_id, context_id: flags.context, message_id: randomUUID() };
    const task = await admin.tasks.create({ params, body });
    if (task.waiting_for === 'offline_agent')
      say(`${name} is not running. The job is stored, and waits for it.`);
    return task;
  };
  const answered = flags.task && (await findTaskId(admin, flags.task));
  if (!flags.wait) {
    const task = await send(job, answered);
    return printResult(flags, task, task.id);
  }

  const over = new AbortController();
  void untilStopped(over.signal).then(() => over.abort(EXIT.interrupted));
  const timer = flags.timeout
    ? setTimeout(() => over.abort(EXIT.timedOut), flags.timeout * 1000)
    : undefined;
  const options = { signal: over.signal, isQuiet: flags.quiet === true };
  try {
    let task = await followJob(team, () => send(job, answered), options);
    while (task.state === 'input-required' && isPersonAtTerminal() && !flags.json) {
      const { id, status_text } = task;
      const answer = await askPerson(
        `${name} asks: ${printableLines(status_text)}\n> `,
        over.signal,
      );
      if (!answer) break;
      task = await followJob(team, () => send(answer, id), options);
    }
    if (needsSender(task)) await markSeen(team, task).catch(() => undefined);
    process.exitCode = (await report(team, task, flags)) ?? Number(over.signal.reason);
  } finally {
    clearTimeout(timer);
    over.abort();
  }
}

/** The console need not ask for attention, unless the agent has written something else too. */
async function markSeen({ admin }: Team, { target_id: id, created_at }: TaskDetail): Promise<void> {
  const unseen = (await admin.activity.unseen()).find(({ workspace_id }) => workspace_id === id);
  if (unseen?.count === 1 && Date.parse(unseen.oldest_at) >= Date.parse(created_at))
    await admin.activity.markSeen({ params: { id }, body: {} });
}

async function readJob(given: string): Promise<string> {
  const isPiped = given === '-' || (given === '' && !process.stdin.isTTY);
  const job = isPiped ? await readStdin() : given;
  if (job.trim()) return job;
  throw new LigandError({
    code: 'invalid_request',
    message: 'The job is empty.',
    hint: 'Write it after the name, or pipe it in.',
  });
}

/** Gives the exit code, unless the task is still under way. */
async function report(
  { admin, agents }: Team,
  task: TaskDetail,
  { json }: HubFlags,
): Promise<number | undefined> {
  const [name, id] = [nameOf(agents, task.target_id), shortId(task.id)];
  const text = { completed: task.answer_text, 'input-required': task.status_text }[
    task.state as string
  ];
  // A file or a pipe gets the exact text.
  const shown =
    text && (process.stdout.isTTY ? printableLines(text) : text).replace(/(?<!\n)$/, '\n');
  await writeOutput(process.stdout, json ? renderJson(task) : (shown ?? ''));

  if (!needsSender(task)) {
    say(
      `The job goes on. See it with \`ligand tasks ${id}\`, or stop it with \`ligand cancel ${id}\`.`,
    );
    return undefined;
  }
  if (task.state === 'input-required') {
    const command = commandLine(['ligand', 'ask', name, '--task', id, 'ANSWER'], LOCAL_SHELL);
    say(`${name} has a question. Answer it with \`${command}\`.`);
    return EXIT.question;
  }
  if (task.state !== 'completed') {
    const outcome = task.state === 'failed' ? 'failed' : `was ${task.state}`;
    say(`ligand: The job for ${name} ${outcome}. ${printableLines(task.status_text)}`.trimEnd());
    return EXIT.failed;
  }
  const tree = await admin.tasks.tree({ params: { task_id: task.id } }).catch(() => []);
  const open = tree.filter(({ ended_at }) => ended_at === null).length;
  if (open > 0)
    say(
      `${name} answered with ${counted(open, 'task')} of the job still open: \`ligand tasks ${id}\`.`,
    );
  return 0;
}
