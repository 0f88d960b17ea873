/** The console's files by name. Bundling puts them here: see apps/console/embed.js. */
export const consoleFiles: Readonly<Record<string, string>> = {};
