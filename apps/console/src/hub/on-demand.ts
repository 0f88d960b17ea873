import { useEffect, useState } from 'preact/hooks';

/** Makes a hook that fetches a heavy part of the console when it is first shown. */
export function onDemand<Module>(load: () => Promise<Module>): () => Module | undefined {
  let loaded: Module | undefined;
  return function useModule() {
    const [module, setModule] = useState(loaded);
    useEffect(() => {
      // Whoever uses it has a plain form to show meanwhile, which stays if the hub is away.
      load().then(
        (fetched) => setModule((loaded = fetched)),
        () => undefined,
      );
    }, []);
    return module;
  };
}
