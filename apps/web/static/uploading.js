// Sending chosen or dropped files to the server, a piece at a time.
import { complain, send } from "./connection.js";

const PIECE = 2 * 1024 * 1024;

function encoded(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

// Each file comes with its path, as a subfolder may be one translation.
async function upload(files, purpose = "") {
  const total = files.reduce((sum, [, file]) => sum + file.size, 1);
  let sent = 0;
  if ((await send("uploading", purpose)).problem) return;
  for (const [name, file] of files) {
    if (/(^|\/)\.[^/]/.test(name)) continue;
    for (let offset = 0; offset < Math.max(file.size, 1); offset += PIECE) {
      const content = file.size ? await encoded(file.slice(offset, offset + PIECE)) : "";
      const answer = await send("upload", { name, offset, content, share: (sent + offset) / total });
      if (answer.refused || answer.problem) return;
    }
    sent += file.size;
  }
  await send("uploaded", purpose);
}

async function filesIn(entry) {
  if (entry.isFile) return [[entry.fullPath, await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files;
    for (const inner of batch) files.push(...(await filesIn(inner)));
  }
}

const unreadable = (error) => complain(`The files could not be read (${error.message}). Choose them again.`);

document.addEventListener("change", ({ target }) => {
  if (!("upload" in target.dataset) || !target.files.length) return;
  const files = [...target.files];
  target.value = "";
  upload(files.map((file) => [file.webkitRelativePath || file.name, file]), target.dataset.upload).catch(unreadable);
});

if (document.querySelector("[data-drop]")) {
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
    const loose = [...event.dataTransfer.files].map((file) => [file.name, file]);
    Promise.all(entries.map(filesIn))
      .then((lists) => upload(entries.length ? lists.flat() : loose))
      .catch(unreadable);
  });
}
