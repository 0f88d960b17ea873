import { LigandError } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import { wrapForeignText } from '../common/foreign-text.js';
import { cutJson, type Remainder } from './cut-json.js';
import { estimateTokens, startWithin } from './estimate-tokens.js';
import { heldResult, holdResult, type HeldResult } from './held-results.js';

export const READ_MORE = 'read_more';

/** Claude Code refuses a result above 25,000 tokens, and other hosts cut one at about 10,000. */
export const RESULT_TOKENS = 8000;
/** The rest is for the note on what was left out, and for a wrapper. */
const PAGE_TOKENS = 6800;
/** Text around a wrapper, such as the next step after an error, is kept whole up to this size. */
const FRAME_TOKENS = 600;
const MOST_PARTS_NAMED = 3;
const LONGEST_PATH = 60;

const OPENING_TAG = /\[TOOL_RESULT tool=\w+\]\n/;
const CLOSING_TAG = '\n[/TOOL_RESULT]';

/** Keeps what is left, and gives the cursor that leads to it. */
type Hold = (remainders: readonly Remainder[]) => string;

/**
 * A tool's text as a model should get it: as it is if it fits the budget, or else its first page.
 * A page of JSON is JSON, a wrapper stays closed, and `read_more` gives what was left out.
 */
export function fitResult(text: string, tool?: { readonly keepsEnd?: boolean }): string {
  if (estimateTokens(text) <= RESULT_TOKENS) return text;
  const json = readJson(text);
  const fromEnd = tool?.keepsEnd === true;
  const hold: Hold = (remainders) => cursorOf(holdResult(text.length, fromEnd), 0, remainders);
  return json ? jsonPage(json, '', [], hold, fromEnd) : firstTextPage(text, hold);
}

/** Shortens a text for a reader that has another way to the rest. */
export function cutToBudget(text: string): { kept: string; leftOut?: string } {
  if (estimateTokens(text) <= RESULT_TOKENS) return { kept: text };
  const kept = startWithin(text, PAGE_TOKENS);
  return { kept, leftOut: describe([{ path: '', value: text.slice(kept.length) }]) };
}

/** The page that a cursor leads to. Asking again gives the same page. */
export function nextPage(cursor: string): string {
  const [, id = '', digits = ''] = /^(\w+)-(\d+)$/.exec(cursor) ?? [];
  const result = heldResult(id);
  const [next, ...later] = result?.unread[Number(digits)] ?? [];
  if (!result || !next) {
    throw new LigandError({
      code: 'unknown_cursor',
      message: 'No result is held under that cursor: it is mistyped, or has expired.',
      hint: 'Call the tool again if it only reads. For the answer to a task, use check_task_status.',
    });
  }
  const hold: Hold = (remainders) => cursorOf(result, Number(digits) + 1, remainders);
  const { path, value } = next;
  if (typeof value !== 'string') return jsonPage(value, path, later, hold, result.fromEnd);
  const kept = startWithin(value, PAGE_TOKENS);
  const rest = kept === value ? later : [{ path, value: value.slice(kept.length) }, ...later];
  return wrapForeignText(READ_MORE, kept) + (rest.length > 0 ? textNote(rest, hold) : '');
}

function cursorOf(result: HeldResult, page: number, remainders: readonly Remainder[]): string {
  result.unread[page] = remainders;
  return `${result.id}-${page}`;
}

function firstTextPage(text: string, hold: Hold): string {
  const [before, body, after] = splitAtWrapper(text);
  const kept = startWithin(body, PAGE_TOKENS);
  const note = textNote([{ path: '', value: body.slice(kept.length) }], hold);
  const isLeftOpen = kept.lastIndexOf('[TOOL_RESULT ') > kept.lastIndexOf(CLOSING_TAG);
  return before + kept + (isLeftOpen ? CLOSING_TAG : '') + after + note;
}

function splitAtWrapper(text: string): [before: string, body: string, after: string] {
  const opening = OPENING_TAG.exec(text);
  const start = opening ? opening.index + opening[0].length : Infinity;
  const end = text.indexOf(CLOSING_TAG, start);
  const [before, after] = [text.slice(0, start), text.slice(end)];
  return end !== -1 && estimateTokens(before + after) <= FRAME_TOKENS
    ? [before, text.slice(start, end), after]
    : ['', text, ''];
}

const textNote = (remainders: readonly Remainder[], hold: Hold): string =>
  `\n[Truncated. Left out: ${describe(remainders)}. For the rest, call ${READ_MORE}(cursor="${hold(remainders)}").]`;

function jsonPage(
  value: object,
  path: string,
  later: readonly Remainder[],
  hold: Hold,
  fromEnd: boolean,
): string {
  const turn = (part: unknown): unknown =>
    fromEnd && path === '' && Array.isArray(part) ? part.toReversed() : part;
  const cut = cutJson(turn(value), PAGE_TOKENS, path);
  // Only a name of absurd length can leave it too long. The JSON is then read as text.
  const fits = estimateTokens(JSON.stringify(cut.kept)) <= PAGE_TOKENS + FRAME_TOKENS;
  const kept = fits ? turn(cut.kept) : Array.isArray(value) ? [] : {};
  const own = fits
    ? cut.remainders.map((part) => (part.path ? part : { ...part, value: turn(part.value) }))
    : [{ path, value: JSON.stringify(value) }];
  const remainders = [...(own as Remainder[]), ...later];
  if (remainders.length === 0) return JSON.stringify(kept);

  const truncated = {
    left_out: describe(remainders),
    next: `For the rest, call ${READ_MORE} with this cursor.`,
    cursor: hold(remainders),
  };
  if (!isRecord(kept)) return JSON.stringify([...(kept as unknown[]), { truncated }]);
  return JSON.stringify({ ...kept, ['truncated' in kept ? '_truncated' : 'truncated']: truncated });
}

function describe(remainders: readonly Remainder[]): string {
  const named = remainders.slice(0, MOST_PARTS_NAMED).map(({ path, value }) => {
    // A field's name may be anyone's text, and the note stands outside the wrapper.
    const place = path && ` of ${path.slice(0, LONGEST_PATH).replace(/[^\w.[\]-]/g, '_')}`;
    return sizeOf(value) + place;
  });
  return named.join(', ') + (remainders.length > MOST_PARTS_NAMED ? ', and more' : '');
}

function sizeOf(value: Remainder['value']): string {
  const counted = (count: number, unit: string): string =>
    `${count} more ${unit}${count === 1 ? '' : 's'}`;
  if (Array.isArray(value)) return counted(value.length, 'item');
  if (typeof value !== 'string') return counted(Object.keys(value).length, 'field');
  const lines = value.trimEnd().split('\n').length;
  return counted(value.length, 'character') + (lines > 1 ? ` in ${lines} lines` : '');
}

/** Undefined for other text, and for JSON whose long numbers would not survive being parsed. */
function readJson(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    const isExact =
      JSON.stringify(value) === text ||
      !/\d{16}/.test(text) ||
      JSON.stringify(value, null, 2) === text;
    return isExact && typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
