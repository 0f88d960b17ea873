import { renderJson, writeOutput } from '@ligand/cli-adapter/internal';
import { isEvent, type SocketEvent } from '@ligand/contracts';
import { connectToTeam } from '../../connect-to-team.js';
import { requireWorkspace } from '../../find-workspace.js';
import type { HubFlags } from '../../hub-options.js';
import { untilStopped } from '../../until-stopped.js';
import { Narrator } from './narrator.js';
import { recentEvents } from './recent-events.js';

export interface LogsFlags extends HubFlags {
  tail: number;
  follow: boolean;
}

export async function runLogs(name: string | undefined, flags: LogsFlags): Promise<void> {
  const team = await connectToTeam(flags);
  const only = name && requireWorkspace(team.agents, name).id;
  const narrator = new Narrator(team);
  const lineOf = async (event: SocketEvent): Promise<string | undefined> => {
    const sender = isEvent(event, 'TASK_CHANGED') && event.payload.sender_id;
    if (only && only !== event.workspace_id && only !== sender) return undefined;
    if (flags.json) return `${renderJson(event).replace(/\n */g, '')}\n`;
    const told = await narrator.tell(event);
    return told && `${clockTime(event.timestamp)}  ${told}\n`;
  };

  const printEarlier = async (): Promise<void> => {
    const lines = [];
    for (const event of await recentEvents(team.admin, only, flags.tail)) {
      const line = await lineOf(event);
      if (line) lines.push(line);
    }
    await writeOutput(process.stdout, lines.slice(Math.max(0, lines.length - flags.tail)).join(''));
  };
  if (!flags.follow) return printEarlier();

  // The earlier lines are read once the stream is open, so that nothing falls between the two.
  let earlier: Promise<void> | undefined;
  const done = new AbortController();
  const stream = team.admin.streams.team({
    onOpen: () => void (earlier ??= printEarlier().catch(warn)),
    onGap: () => process.stderr.write('Connected again. What happened in between is not shown.\n'),
  });
  void untilStopped(done.signal).then(() => stream.close());
  try {
    for await (const event of stream) {
      await earlier;
      const line = await lineOf(event);
      if (line && !(await writeOutput(process.stdout, line))) return;
    }
  } finally {
    done.abort();
  }
}

const warn = (): void => void process.stderr.write('The earlier lines could not be read.\n');

function clockTime(timestamp: string): string {
  const time = new Date(timestamp);
  const isToday = time.toDateString() === new Date().toDateString();
  // Sweden writes dates and times as ISO does.
  return isToday ? time.toLocaleTimeString('sv') : time.toLocaleString('sv');
}
