// The contents of dropped files, by id, in the browser's own database.
import { tell } from './notice.js';

const database = new Promise((resolve, reject) => {
  const opening = indexedDB.open('warrantor', 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore('blobs');
  opening.onsuccess = () => resolve(opening.result);
  opening.onerror = () => reject(opening.error);
});

async function transact(mode, action) {
  const transaction = (await database).transaction('blobs', mode);
  const request = action(transaction.objectStore('blobs'));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export const readBlob = id => transact('readonly', blobs => blobs.get(id));

export const keepBlob = (id, blob) => transact('readwrite', blobs => blobs.put(blob, id))
  .catch(() => tell('This browser could not keep a copy of the file. If the workbench is restarted, drop it in again.'));

export async function forgetBlobsExcept(isUsed) {
  for (const id of await transact('readonly', blobs => blobs.getAllKeys())) {
    if (!isUsed(id)) await transact('readwrite', blobs => blobs.delete(id));
  }
}
