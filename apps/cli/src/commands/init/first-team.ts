export interface FirstTeam {
  readonly name: string;
  /** At least one. They take the roles in turn. */
  readonly runtimes: readonly string[];
  /** Whether the folder is in a Git repository that has a commit. */
  readonly hasRepository: boolean;
}

/** A team file for a lead, a coder and a reviewer. */
export function firstTeam({ name, runtimes, hasRepository }: FirstTeam): string {
  const runtime = (index: number): string => runtimes[index % runtimes.length] ?? '';
  const coder = hasRepository
    ? `role: Writes, tests and commits the code, and names its branch in its answer
        worktree: true # works on a Git branch of its own`
    : 'role: Writes and tests the code';
  return `# Run this team with \`ligand up\`, and give it a job with \`ligand ask lead "..."\`.
name: ${JSON.stringify(name)}
defaults:
  workspace_dir: .
  permissions: ask # ask before each edit and command, allow \`edits\`, or allow \`all\`
workspaces:
  - name: lead
    runtime: ${runtime(0)}
    role: Plans the work, has it written and reviewed, and reports back
    children:
      - name: coder
        runtime: ${runtime(1)}
        ${coder}
      - name: reviewer
        runtime: ${runtime(2)}
        role: Reviews changes for faults, and changes nothing itself
`;
}
