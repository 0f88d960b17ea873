import { badRequest } from '@ligand/server-kit';
import { cutToBytes } from '@ligand/std/text';
import { takeDecision } from '../approvals.js';
import { describePerson, type ChatEvent, type ChatMessage } from '../chat-event.js';
import { chatsOf } from '../config.js';
import type { ChannelDeps } from '../deps.js';
import { code } from '../formatting/write-markdown.js';
import { moveChat } from '../move-chat.js';
import { isOwnPost } from '../own-posts.js';
import { rememberChat } from '../seen-chats.js';
import { findChannels, noteError, noteIgnored, openReadable, type OpenChannel } from '../store.js';
import { chooseAgent, slugsOf } from './choose-agent.js';
import { deliver, wasDelivered } from './deliver.js';
import { isEndlessExchange, LOOP_STOPPED } from './loop-limit.js';
import type { Reception } from './reception.js';

/** Far above the ids of both services, and far below what an index can hold. */
const LONGEST_ID = 200;
const MOST_REMEMBERED = 1000;

/** Sees to it that what a person sends reaches an agent, or else that the chat or the channel says why. */
export class Receiver {
  /** By chat. A message waits for the files of the one before, and a retry for its first try. */
  private readonly underWay = new Map<string, Promise<unknown>>();
  /** The messages whose senders were told, since Slack sends a mention twice. */
  private readonly explained = new Set<string>();

  constructor(private readonly hub: ChannelDeps) {}

  /** Listing a chat's id proves nothing, so `proven` has only channels whose secret or bot it came by. */
  async receive(
    proven: OpenChannel[],
    event: ChatEvent | undefined,
    signal: AbortSignal,
  ): Promise<Reception> {
    const { hub } = this;
    if (event && 'chat' in event) await rememberChat(hub.db, proven, event.chat);
    switch (event?.kind) {
      case 'message':
        return this.inOrder(`${proven[0]?.id} ${event.chat.id}`, () =>
          this.take(proven, event, signal),
        );
      case 'button':
        return takeDecision(hub, proven, event, signal);
      case 'moved':
        for (const { id } of proven) await moveChat(hub, id, event);
        return { status: 'accepted' };
      case 'unreadable':
        for (const { id } of proven)
          await noteError(hub.db, { id }, 'An update could not be read, and was passed over.');
        return { status: 'ignored' };
      default:
        return { status: 'ignored' };
    }
  }

  private inOrder(key: string, work: () => Promise<Reception>): Promise<Reception> {
    const done = (this.underWay.get(key) ?? Promise.resolve()).then(work, work).finally(() => {
      if (this.underWay.get(key) === done) this.underWay.delete(key);
    });
    this.underWay.set(key, done);
    return done;
  }

  private async take(
    proven: OpenChannel[],
    message: ChatMessage,
    signal: AbortSignal,
  ): Promise<Reception> {
    const { db } = this.hub;
    const { chat, sender, isDirect } = message;
    if (message.messageId.length > LONGEST_ID)
      throw badRequest("The message's id is too long.", "Send the service's own request.");
    if (await isOwnPost(db, message)) return { status: 'ignored' };

    const ignore = (channels: OpenChannel[], why: string): Promise<void> =>
      noteIgnored(
        db,
        channels,
        cutToBytes(`${describePerson(sender)} wrote in chat ${chat.id}, but ${why}.`, 500, '…'),
      );
    // Only a bot can answer a direct message where it was written.
    const listing = proven.filter(
      ({ config }) => chatsOf(config).includes(chat.id) || (isDirect && config.bot_token),
    );
    const enabled = listing.filter((channel) => channel.enabled);
    if (!isNotEmpty(enabled)) {
      await (listing.length > 0
        ? ignore(listing, 'the channel is disabled')
        : ignore(proven, 'the channel does not list that chat'));
      return {
        status: 'no_channel',
        explanation: `No agent is listening in this chat (${chat.id}).`,
      };
    }

    const allows = ({ allowed_users: ids }: OpenChannel): boolean =>
      ids.length === 0 || ids.includes(sender.id) || ids.includes(chat.id);
    const allowing = enabled.filter(allows);
    const choice = await chooseAgent(
      db,
      isDirect && isNotEmpty(allowing) ? allowing : enabled,
      message,
    );
    const meant = 'channel' in choice ? [choice.channel] : enabled;
    if (!meant.some(allows)) {
      await ignore(meant, 'is not in allowed_users');
      const explanation = `You may not write to this agent. Its admin can add your id, ${sender.id}, to allowed_users.`;
      if (isDirect) await this.explain(enabled[0], message, explanation);
      return { status: 'ignored', explanation };
    }
    if (!('channel' in choice)) return this.noSuchAgent(enabled, message, choice.unknownSlug);

    const { channel, text } = choice;
    if (await wasDelivered(db, channel, message)) return { status: 'accepted' };
    if (await isEndlessExchange(db, channel, message)) {
      await noteError(db, { id: channel.id }, LOOP_STOPPED);
      await ignore([channel], 'the hub took it for a loop between bots');
      return { status: 'ignored' };
    }
    return deliver(this.hub, channel, { ...message, text }, signal);
  }

  private async noSuchAgent(
    channels: [OpenChannel, ...OpenChannel[]],
    message: ChatMessage,
    slug: string,
  ): Promise<Reception> {
    const { db, vault } = this.hub;
    const [channel] = channels;
    const available_slugs = slugsOf(channels).filter(Boolean);
    const tags = available_slugs.map((each) => code(`[${each}]`)).join(' or ');
    const explanation = `No agent here is called ${code(slug)}, so nobody got that. Start with ${tags}, or with no tag.`;
    // An agent with a bot of its own has got the same message.
    const inChat = openReadable(
      vault,
      await findChannels(db, { channel_type: channel.channel_type, enabled: true }),
    ).filter(({ config }) => chatsOf(config).includes(message.chat.id));
    await noteIgnored(db, channels, `A message in chat ${message.chat.id} was for [${slug}].`);
    // Another bot could answer the explanation, and be explained to in turn.
    const isSafeToTell = message.anonymousText === undefined;
    if (isSafeToTell && !slugsOf(inChat).some((each) => each.startsWith(slug)))
      await this.explain(channel, message, explanation);
    return { status: 'unknown_agent', explanation, requested_slug: slug, available_slugs };
  }

  private async explain(
    { id: channel_id }: OpenChannel,
    message: ChatMessage,
    text: string,
  ): Promise<void> {
    const key = `${channel_id} ${message.chat.id} ${message.messageId}`;
    if (message.isCommand || this.explained.has(key)) return;
    const reply = { channel_id, chat_id: message.chat.id, thread_id: message.threadId, text };
    await this.hub.activity.change((log) => this.hub.chatOutbox.add(log, reply));
    if (this.explained.size >= MOST_REMEMBERED) this.explained.clear();
    this.explained.add(key);
  }
}

const isNotEmpty = <Item>(items: Item[]): items is [Item, ...Item[]] => items.length > 0;
