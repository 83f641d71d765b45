import { keepBlob, readBlob } from './blobs.js';

async function send(address, request) {
  let response;
  try {
    response = await fetch(`api/${address}`, request);
  } catch (error) {
    throw error.name === 'AbortError' ? error : new Error('The workbench does not answer. Start it again with “warrantor serve”; your work is kept.');
  }
  if (response.ok) return response;
  const refusal = await response.json();
  throw Object.assign(new Error(refusal.text), refusal);
}

const upload = async blob => (await (await send('files', { method: 'POST', body: blob })).json()).id;

// The server lets go of uploads when it is full or restarted, so they are sent again on demand.
export async function post(address, body, signal) {
  const attempt = () => send(address, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body), signal });
  try {
    return await attempt();
  } catch (error) {
    if (error.status !== 410) throw error;
    for (const [name, id] of [body.files, body.pinned?.files, body.from?.files].flatMap(files => Object.entries(files ?? {}))) {
      const blob = await readBlob(id);
      if (!blob) throw new Error(`This browser no longer has ${name}. Drop it in again.`);
      await upload(blob);
    }
    return attempt();
  }
}

const channel = crypto.randomUUID();

export const catalogue = await (await send('catalogue')).json();
export const studyNamed = name => catalogue.studies.find(study => study.name === name);
export const exampleFile = async name => new File([await (await send(`examples/${name}`)).blob()], name);
export const scenario = async (edit, signal) => (await post('scenario', edit, signal)).json();
export const run = async (request, signal) => (await post(`run?channel=${channel}`, request, signal)).json();
export const report = async (request, format) => (await post(`report/${format}`, request)).blob();

// Uploads a file, keeps a copy for after a reload, and returns its id.
export async function store(file) {
  if (file.size > catalogue.most_file_bytes) {
    throw new Error(`${file.name} passes the workbench's limit of ${catalogue.most_file_bytes / 2 ** 20} MB. The command line takes larger files.`);
  }
  const copy = new Blob([await file.arrayBuffer()]);
  const id = await upload(copy);
  await keepBlob(id, copy);
  return id;
}
