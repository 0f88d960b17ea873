import { basename } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

/** Builds the console from source, so it needs no other package to be built first. */
async function buildConsole() {
  const { outputFiles } = await build({
    // Not import.meta.dirname, which moves when tsup bundles its config.
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: [
      ...['src/main.tsx', 'src/styles/main.css', 'src/index.html', 'src/icon.svg'],
      ...['tsx', 'css', 'html'].map((kind) => `src/terminal/terminal.${kind}`),
    ],
    entryNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy' },
    conditions: ['@ligand/source'],
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    jsxImportSource: 'preact',
    bundle: true,
    // What only some views need, such as the highlighter, is fetched when they need it.
    splitting: true,
    minify: true,
    outdir: 'dist',
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** An esbuild plugin for any bundle of the hub's source. It puts the console's files inside. */
export const embedConsole = {
  name: 'embed-console',
  setup(bundle) {
    bundle.onLoad({ filter: /[\\/]console-files\.ts$/ }, async () => ({
      contents: `export const consoleFiles = ${JSON.stringify(await buildConsole())};`,
    }));
  },
};
