/** One setting of a channel. */
export interface ConfigField {
  readonly key: string;
  readonly label: string;
  readonly required?: boolean;
  readonly sensitive?: boolean;
  readonly pattern: RegExp;
  /** Says what fits, both in a form and when a value does not. */
  readonly help: string;
}

const username: ConfigField = {
  key: 'username',
  label: 'Agent name',
  pattern: /^.{1,80}$/u,
  help: 'Up to 80 characters. A message that starts with [name] goes to this agent.',
};

const notify: ConfigField = {
  key: 'notify',
  label: 'Post reports here',
  pattern: /^-?\w{1,40}(\s*,\s*-?\w{1,40}){0,99}$/,
  help: "true posts the agent's scheduled reports and its messages to the user in each of the chats. Or give the ids of some of them.",
};

const approvers: ConfigField = {
  key: 'approvers',
  label: 'Approvers',
  pattern: /^(\d{1,20}|[A-Z][A-Z\d]{1,39})(\s*,\s*(\d{1,20}|[A-Z][A-Z\d]{1,39})){0,99}$/,
  help: 'The user ids of those who may decide approvals in the chat, with commas between. Only an admin can set it.',
};

export const telegramToken: ConfigField = {
  key: 'bot_token',
  label: 'Bot token',
  required: true,
  sensitive: true,
  pattern: /^\d{1,20}:[\w-]{30,200}$/,
  help: 'The token from @BotFather: digits, a colon, then 30 or more characters.',
};

export const telegramFields: readonly ConfigField[] = [
  telegramToken,
  {
    key: 'chat_id',
    label: 'Chat ids',
    required: true,
    pattern: /^-?\d{1,20}(\s*,\s*-?\d{1,20}){0,99}$/,
    help: 'Up to 100 numeric chat ids, with commas between. Discovery finds them.',
  },
  {
    key: 'webhook_secret',
    label: 'Webhook secret',
    sensitive: true,
    pattern: /^[\w-]{1,256}$/,
    help: "The webhook's secret_token: letters, digits, _ and -. Without it the hub polls.",
  },
  username,
  notify,
  approvers,
];

export const slackFields: readonly ConfigField[] = [
  {
    key: 'bot_token',
    label: 'Bot token',
    sensitive: true,
    pattern: /^[\w.-]{1,500}$/,
    help: 'The Bot User OAuth Token, which starts with xoxb-.',
  },
  {
    key: 'channel_id',
    label: 'Channel id',
    pattern: /^\w{1,40}$/,
    help: "The id in the channel's details, such as C0123456789, and not its name.",
  },
  {
    key: 'chat_id',
    label: 'More channel ids',
    pattern: /^\w{1,40}(\s*,\s*\w{1,40}){0,99}$/,
    help: 'Up to 100 channel ids, with commas between.',
  },
  {
    key: 'webhook_url',
    label: 'Incoming webhook URL',
    sensitive: true,
    pattern: /^https:\/\/hooks\.slack\.com(\/[\w-]{1,200}){1,8}$/,
    help: 'In place of a bot token: an address that starts with https://hooks.slack.com/.',
  },
  {
    key: 'app_token',
    label: 'App-level token',
    sensitive: true,
    pattern: /^xapp-[\w.-]{1,500}$/,
    help: 'To receive by Socket Mode, with no public address: a token with connections:write, which starts with xapp-.',
  },
  {
    key: 'signing_secret',
    label: 'Signing secret',
    sensitive: true,
    pattern: /^[\x21-\x7e]{1,256}$/,
    help: "To receive by webhook: the Signing Secret in the app's Basic Information.",
  },
  username,
  {
    key: 'icon_emoji',
    label: 'Icon',
    pattern: /^:[^\s:]{1,100}:$/,
    help: 'An emoji name between colons, such as :robot_face:.',
  },
  notify,
  approvers,
];
