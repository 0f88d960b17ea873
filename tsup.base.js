/** What every package's bundle has in common. Declarations come from tsc. */
export const bundleOptions = {
  format: 'esm',
  target: 'node20',
  outDir: 'dist/js',
  clean: true,
  silent: true,
  removeNodeProtocol: false,
};
