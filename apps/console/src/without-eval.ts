import { config } from 'zod';

// The page's policy forbids eval, which zod would otherwise try as it makes the first schema.
config({ jitless: true });
