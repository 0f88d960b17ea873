// What Ligand's own packages share. They are released together; nobody else should import this.

export { inspectWorkspaceDir } from './state/inspect.js';
export { saveToken, startInboxAfter } from './state/carry-over.js';
export { primaryWorkspace, type Workspace } from './workspace.js';
