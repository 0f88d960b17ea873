export type { PermissionLevel } from './hosts/host-facts.js';
export { findHosts, installAdapter, type FoundHost } from './hosts/installed.js';
export { runMember, type RunMemberOptions } from './member/run-member.js';
export { runTeam, type RunningMember, type RunTeamOptions } from './team/run-team.js';
export { readTeamFile, type TeamFile } from './team/team-file.js';
