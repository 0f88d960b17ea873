import type { Part } from '@a2a-js/sdk';
import type { A2aPart } from '@ligand/contracts';
import { isRecord } from '@ligand/std/json';

// The hub stores parts as A2A 0.3 spells them, and the SDK works in the form of 1.0.

export function toStoredParts(parts: readonly Part[]): A2aPart[] {
  return parts.flatMap(({ content, filename, mediaType, metadata }): A2aPart | [] => {
    const noted = metadata && { metadata };
    const about = {
      ...(filename && { name: filename }),
      ...(mediaType && { mimeType: mediaType }),
    };
    switch (content?.$case) {
      case 'text':
        return { kind: 'text', text: content.value, ...noted };
      case 'data':
        return { kind: 'data', data: content.value as unknown, ...noted };
      case 'url':
        return { kind: 'file', file: { ...about, uri: content.value }, ...noted };
      case 'raw':
        return {
          kind: 'file',
          file: { ...about, bytes: Buffer.from(content.value).toString('base64') },
          ...noted,
        };
      default:
        return [];
    }
  });
}

export function toSdkParts(parts: readonly A2aPart[] = []): Part[] {
  return parts.flatMap((part): Part | [] => {
    const { file, metadata }: A2aPart & { metadata?: unknown } = part;
    const content = contentOf(part);
    if (!content) return [];
    const about = { filename: file?.name ?? '', mediaType: file?.mimeType ?? '' };
    return { content, ...about, metadata: isRecord(metadata) ? metadata : undefined };
  });
}

function contentOf({ text, file, data }: A2aPart): Part['content'] {
  if (file?.bytes !== undefined) return { $case: 'raw', value: Buffer.from(file.bytes, 'base64') };
  if (file?.uri !== undefined) return { $case: 'url', value: file.uri };
  if (data !== undefined) return { $case: 'data', value: data };
  return text === undefined ? undefined : { $case: 'text', value: text };
}
