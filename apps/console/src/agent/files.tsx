import { decodeText } from '@ligand/std/text';
import type { VNode } from 'preact';
import { useConnection } from '../hub/connection.js';
import { useQuery } from '../hub/use-query.js';
import { ActionButton } from '../parts/action-button.js';
import { Disclosure } from '../parts/disclosure.js';
import { Field, Form, type Entries } from '../parts/form.js';
import { fileSize } from '../parts/format.js';
import { Progress } from '../parts/notices.js';
import { saveFile } from '../parts/save-file.js';
import { Entry, List, type TabProps } from './tab.js';

const MOST_DEPTH = 5;

interface FileParams {
  id: string;
  path: string;
}

export function Files({ agent: { id } }: TabProps): VNode {
  const { api } = useConnection();
  const listBelow = async (path?: string): Promise<{ path: string; size: number }[]> => {
    const found = await api.files.list({ params: { id }, query: { path, depth: MOST_DEPTH } });
    const all = [];
    for (const entry of found) {
      const whole = path ? `${path}/${entry.path}` : entry.path;
      if (!entry.dir) all.push({ ...entry, path: whole });
      else if (entry.path.split('/').length === MOST_DEPTH) all.push(...(await listBelow(whole)));
    }
    return all;
  };
  const files = useQuery(id, { load: listBelow });
  const add = async (entries: Entries): Promise<void> => {
    const upload = entries.file('upload');
    const path = entries.text('path') || upload?.name;
    if (!path) throw new Error('Give the file a path, or choose one to upload.');
    if (files.data?.some((file) => file.path === path))
      throw new Error(`${path} exists already. Edit it in its card, or delete it first.`);
    const content = upload?.name
      ? decodeText(new Uint8Array(await upload.arrayBuffer()), upload.name)
      : entries.exact('content');
    await api.files.write({ params: { id, path }, body: { content } }).finally(files.reload);
  };
  const download = async (params: FileParams): Promise<void> =>
    saveFile(params.path, (await api.files.read({ params })).content);

  return (
    <>
      <List of={files} none="The hub keeps no files for it, such as instructions or skills.">
        {({ path, size }) => (
          <Entry
            key={path}
            title={path}
            facts={fileSize(size)}
            actions={
              <>
                <ActionButton
                  label="Download"
                  subject={path}
                  action={() => download({ id, path })}
                />
                <ActionButton
                  label="Delete"
                  subject={path}
                  warning={{ question: `Delete ${path}?`, consequence: 'This cannot be undone.' }}
                  action={() => api.files.remove({ params: { id, path } }).finally(files.reload)}
                />
              </>
            }
          >
            <Disclosure summary="Edit">
              <Editor params={{ id, path }} onSaved={files.reload} />
            </Disclosure>
          </Entry>
        )}
      </List>
      <Form title="New file" submitLabel="Add file" onSubmit={add}>
        <Field label="Path" name="path" placeholder="Such as system-prompt.md" />
        <Field label="Content" name="content" rows={6} />
        <Field label="Or upload a text file" name="upload" type="file" />
      </Form>
    </>
  );
}

function Editor({ params, onSaved }: { params: FileParams; onSaved: () => void }): VNode {
  const { api } = useConnection();
  const file = useQuery(params.path, { load: () => api.files.read({ params }) });
  if (!file.data) return <Progress of={file} />;
  // A text area turns every line end into a line feed.
  const lineEnd = file.data.content.includes('\r\n') ? '\r\n' : '\n';
  const save = (entries: Entries): Promise<unknown> => {
    const content = entries.exact('content').replace(/\r?\n/g, lineEnd);
    return api.files.write({ params, body: { content } }).finally(onSaved);
  };
  return (
    <Form submitLabel="Save" isEdit onSubmit={save}>
      <Field
        label={`Content of ${params.path}`}
        name="content"
        rows={14}
        initial={file.data.content}
      />
    </Form>
  );
}
