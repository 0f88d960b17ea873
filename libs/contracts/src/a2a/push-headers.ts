/** What the hub says about a push. A sender writes the body only, so it cannot forge these. */
export const pushHeaders = {
  /** The sending workspace. Absent when the user is the sender. */
  caller: 'x-ligand-caller',
  /** The message's row in the target's log. */
  activityId: 'x-ligand-activity-id',
} as const;
