// Kept by hand, as hosts and scripts rely on it: name, request, and the arguments that are not in
// the path. `W` is /workspaces/:workspace_id, and `?` marks an optional argument.
const TABLE = `
list_workspaces GET /workspaces
create_workspace POST /workspaces name role? template? tier? parent_id? runtime? workspace_dir? workspace_access?
get_workspace GET W
update_workspace PATCH W name? role? tier? parent_id?
delete_workspace DELETE W
restart_workspace POST W/restart
pause_workspace POST W/pause
resume_workspace POST W/resume
expand_team POST W/expand
collapse_team POST W/collapse
chat_with_agent POST W/a2a message
assign_agent POST W/agent model
replace_agent PATCH W/agent model
remove_agent DELETE W/agent
move_agent POST W/agent/move target_workspace_id
get_model GET W/model
list_secrets GET W/secrets
set_secret POST W/secrets key value
delete_secret DELETE W/secrets/:key
list_global_secrets GET /settings/secrets
set_global_secret PUT /settings/secrets key value
delete_global_secret DELETE /settings/secrets/:key
list_files GET W/files
read_file GET W/files/:path
write_file PUT W/files/:path content
delete_file DELETE W/files/:path
replace_all_files PUT W/files files
get_config GET W/config
update_config PATCH W/config config
commit_memory POST W/memories content scope?
search_memory GET W/memories query? scope?
delete_memory DELETE W/memories/:memory_id
session_search GET W/session-search q? limit?
get_shared_context GET W/shared-context
memory_list GET W/memory
memory_set POST W/memory key value ttl_seconds?
memory_get GET W/memory/:key
memory_delete_kv DELETE W/memory/:key
list_plugin_registry GET /plugins
list_plugin_sources GET /plugins/sources
list_installed_plugins GET W/plugins
list_available_plugins GET W/plugins/available
install_plugin POST W/plugins source
uninstall_plugin DELETE W/plugins/:name
check_plugin_compatibility GET W/plugins/compatibility runtime
list_channel_adapters GET /channels/adapters
list_channels GET W/channels
add_channel POST W/channels channel_type config allowed_users?
update_channel PATCH W/channels/:channel_id config? enabled? allowed_users?
remove_channel DELETE W/channels/:channel_id
send_channel_message POST W/channels/:channel_id/send text
test_channel POST W/channels/:channel_id/test
discover_channel_chats POST /channels/discover type config workspace_id?
async_delegate POST W/delegate target_id task
check_delegations GET W/delegations
record_delegation POST W/delegations/record target_id task delegation_id
update_delegation_status POST W/delegations/:delegation_id/update status error? response_preview?
report_activity POST W/activity activity_type method? summary? status? error_detail? request_body? response_body? duration_ms?
list_activity GET W/activity type? limit?
notify_user POST W/notify message type?
list_traces GET W/traces
list_events GET /events/:workspace_id?
list_schedules GET W/schedules
create_schedule POST W/schedules name cron_expr prompt timezone? enabled?
update_schedule PATCH W/schedules/:schedule_id name? cron_expr? prompt? timezone? enabled?
delete_schedule DELETE W/schedules/:schedule_id
run_schedule POST W/schedules/:schedule_id/run
get_schedule_history GET W/schedules/:schedule_id/history
list_pending_approvals GET /approvals/pending
get_workspace_approvals GET W/approvals
create_approval POST W/approvals action reason?
decide_approval POST W/approvals/:approval_id/decide decision
list_peers GET /registry/:workspace_id/peers
discover_workspace GET /registry/discover/:workspace_id
check_access POST /registry/check-access caller_id target_id
list_templates GET /templates
list_org_templates GET /org/templates
import_template POST /templates/import name files
import_org POST /org/import dir
export_bundle GET /bundles/export/:workspace_id
import_bundle POST /bundles/import bundle
get_canvas_viewport GET /canvas/viewport
set_canvas_viewport PUT /canvas/viewport x y zoom
list_remote_agents GET /workspaces
get_remote_agent_state GET W
get_remote_agent_setup_command GET W platform_url_override?
check_remote_agent_freshness GET W threshold_seconds?`;

export const promisedTools = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [name, method, short, ...others] = line.split(' ') as [string, string, string];
    const path = short.replace(/^W/, '/workspaces/:workspace_id');
    const args: string[] = [...(path.match(/(?<=:)[\w?]+/g) ?? []), ...others];
    return { name, method, path, args };
  });
