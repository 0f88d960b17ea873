const LONGEST_LABEL = 64;
const CHANNEL_TAG = /[<＜](?=[\s\p{Cf}/／]*channel)/giu;
/** A bracket that opens a line as our own lines open, whatever invisible characters surround it. */
const OWN_LINE =
  /((?:^|[\v\f\x85])[\t\p{Zs}\p{Cf}]*)[[［](?=[\s\p{Cf}]*(?:from|attached|to answer|no answer))/gimu;

/** A peer's name or role, made safe for the header line and a tag's attribute. */
export function safeLabel(text: string | null | undefined): string {
  const label = (text ?? '').replace(/[^\w.\-/+:@()]+/g, ' ').trim();
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

/** A person's or a chat's name, in any script, made safe for the header line. */
export const safeName = (text: string): string =>
  text
    .replace(/[^\p{L}\p{M}\p{N}_.@-]+/gu, ' ')
    .trim()
    .slice(0, LONGEST_LABEL);

/** A sender's text, unable to pass for a line of ours, or to open or close the host's tag. */
export function safeBody(text: string): string {
  return text.replace(CHANNEL_TAG, '&lt;').replace(OWN_LINE, '$1&#91;');
}
