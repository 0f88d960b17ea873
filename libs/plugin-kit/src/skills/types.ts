/** A skill's front matter, with the gaps filled. */
export interface SkillMetadata {
  /** The name of its folder. */
  readonly id: string;
  /** The id by default. */
  readonly name: string;
  readonly description: string;
  readonly tags: readonly string[];
  readonly examples: readonly string[];
  /** The runtimes that it is for. `*` is all of them. */
  readonly runtime: readonly string[];
}

/** What a skill's script exports. A plain object will do, and so will a LangChain tool. */
export interface SkillTool {
  readonly name: string;
  readonly description: string;
  /** Its input, as JSON Schema or zod. */
  readonly schema?: unknown;
  invoke(input: unknown): unknown;
}

export interface LoadedSkill {
  readonly metadata: SkillMetadata;
  /** The body of `SKILL.md`, trimmed. */
  readonly instructions: string;
  readonly tools: readonly SkillTool[];
}
