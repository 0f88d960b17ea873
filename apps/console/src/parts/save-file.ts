import { safeFileName } from '@ligand/contracts/internal/wire';

const KEEP_URL_MS = 60_000;

export function saveFile(name: string, content: BlobPart): void {
  // With its own type, an agent's HTML could open as a page of this origin.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
