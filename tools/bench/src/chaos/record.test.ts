import { expect, it } from 'vitest';
import { answerTo, findFaults } from './record.js';

const run = (job: string, isToldRepeat = false) => ({ job, isToldRepeat });
const done = (job: string) => ({ preview: job, state: 'completed', answer_preview: answerTo(job) });
const sound = {
  accepted: new Set(['a#1', 'a#2']),
  refused: new Set(['a#3']),
  runs: [run('a#1'), run('a#2'), run('a#2', true)],
  kills: 1,
  tasks: [done('a#1'), done('a#2')],
  delegated: new Set(['a#1']),
  replies: [answerTo('a#1')],
};

it.each([
  [[], {}],
  [['lost'], { runs: [run('a#1')] }],
  [['lost', 'left open'], { tasks: [done('a#1'), { ...done('a#2'), state: 'working' }] }],
  [['stored twice'], { tasks: [...sound.tasks, done('a#2')] }],
  [['answer not in the inbox'], { replies: [] }],
  [['refused, but run'], { runs: [...sound.runs, run('a#3')] }],
  [['out of order'], { runs: [run('a#2'), run('a#1')] }],
  [['repeated, and not told so'], { runs: [run('a#1'), run('a#2'), run('a#2')] }],
  [['repeats beyond the kills'], { kills: 0 }],
])('finds %j', (expected, changes) => {
  const faults = Object.entries(findFaults({ ...sound, ...changes }));
  expect(faults.filter(([, jobs]) => jobs.length > 0).map(([name]) => name)).toEqual(expected);
});
