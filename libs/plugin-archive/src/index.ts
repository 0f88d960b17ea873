export { archiveLimits, type Archive, type ArchivedFile } from './archive.js';
export { readArchive } from './read-archive.js';
export { readFolder } from './read-folder.js';
export { MANIFEST, parseManifest, verifyArchive, type Verified } from './verify-archive.js';
export { writeArchive } from './write-archive.js';
