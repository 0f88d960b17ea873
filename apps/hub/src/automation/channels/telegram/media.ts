import type { Document, Location, Message, Voice } from '@grammyjs/types';
import type { RemoteFile } from '../chat-event.js';

/** Each kind of file, with the name and type of one that has none. An animation is a document too. */
const KINDS = [
  ['photo', 'photo.jpg', 'image/jpeg'],
  ['live_photo', 'live-photo.mp4', 'video/mp4'],
  ['animation', 'animation.mp4', 'video/mp4'],
  ['document', 'document', undefined],
  ['voice', 'voice.ogg', 'audio/ogg'],
  ['voice_note', 'voice.ogg', 'audio/ogg'],
  ['audio', 'audio.mp3', 'audio/mpeg'],
  ['video', 'video.mp4', 'video/mp4'],
  ['video_note', 'video.mp4', 'video/mp4'],
] as const;

/** A message, or a block of a rich one. */
type Holder = Partial<Pick<Message, Exclude<(typeof KINDS)[number][0], 'voice_note'>>> & {
  voice_note?: Voice;
};

export function mediaIn(holder: Holder): { kind: string; file: RemoteFile } | undefined {
  for (const [key, usualName, usualType] of KINDS) {
    // A photo comes in several sizes, the largest last.
    const found: Document | undefined = [holder[key]].flat().at(-1);
    if (!found) continue;
    const { file_id: source, file_name: name = usualName, mime_type: mimeType = usualType } = found;
    return { kind: key.replace('_', ' '), file: { source, name, mimeType, size: found.file_size } };
  }
  return undefined;
}

export const placeOf = ({ latitude, longitude }: Location): string =>
  `[location: ${latitude}, ${longitude}]`;
