export { vercelAiTools, type VercelAiToolsOptions } from './vercel-ai-tools.js';
