import { serveMemoryStore } from '@ligand/memory';
import { createMapStore } from './map-store.js';

const port = Number(process.argv[2] ?? 9100);
const { url } = await serveMemoryStore(createMapStore(), { port });
console.log(`Serving a memory plugin. Check it with: ligand memory check ${url}`);
