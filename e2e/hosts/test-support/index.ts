export { openHost, openInTerminal, startHost, type HostName } from './host-process.js';
export { startModel, type Model } from './model.js';
export { createSandbox, type Sandbox } from './sandbox.js';
export { runCommand, writeFile, type Script, type Seen, type Step } from './script.js';
