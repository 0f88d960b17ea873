const WRAPPER_TAG = /\[(?=[\s\p{Cf}]*(?:\/[\s\p{Cf}]*)?TOOL_RESULT)/giu;

/** Marks text that someone else wrote as data. The text can neither close nor reopen the wrapper. */
export function wrapForeignText(toolName: string, text: string): string {
  return `[TOOL_RESULT tool=${toolName}]\n${text.replace(WRAPPER_TAG, '[_')}\n[/TOOL_RESULT]`;
}

/** Keeps a name or role on its line, so that it cannot pass for another entry of a list. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
