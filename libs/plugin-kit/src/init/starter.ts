import { stringify } from 'yaml';

const RUNTIMES = ['claude_code', 'deepagents'];
const SKILL = 'skills/release-notes';

const ADAPTOR = `// The default adaptor installs the rules, skills, hooks and commands. To do more, return your own
// object with install(context) and uninstall(context).
export function getAdaptor(pluginName, runtime, { AgentskillsAdaptor }) {
  return new AgentskillsAdaptor(pluginName, runtime);
}
`;

const SKILL_MD = `---
name: release-notes
description: Drafts release notes from a Git history. Use it when asked what changed in a release.
---

# Release notes

1. Run \`bash scripts/changes.sh TAG\` to list the commits since the last release.
2. Fill in \`assets/template.md\`, following \`references/style.md\`.
`;

/** The files of a new plugin, by their paths. */
export function starterFiles(name: string): Record<string, string> {
  const manifest = {
    name,
    version: '0.1.0',
    description: 'Helps an agent to write release notes.',
    author: '',
    tags: ['example'],
    runtimes: RUNTIMES,
  };
  return {
    'plugin.yaml': stringify(manifest, { version: '1.1' }),
    [`${SKILL}/SKILL.md`]: SKILL_MD,
    [`${SKILL}/scripts/changes.sh`]:
      '#!/usr/bin/env bash\ngit log --format=%s "${1:?Give a tag}..HEAD"\n',
    [`${SKILL}/references/style.md`]: 'Say what a user can now do. Put breaking changes first.\n',
    [`${SKILL}/assets/template.md`]: '# Version\n\n## Breaking\n\n## Added\n\n## Fixed\n',
    // Without it, the package.json of any folder above would decide how Node reads the adaptors.
    'adapters/package.json': '{ "type": "module" }\n',
    ...Object.fromEntries(RUNTIMES.map((runtime) => [`adapters/${runtime}.js`, ADAPTOR])),
  };
}
