// The files that this tab dropped on the page. They live here alone, and go with each request.

const KEY = "ladar-uploads";

export const uploads = { files: stored() };

/** Keep `files`, which maps names to base64. */
export function keepUploads(files) {
  uploads.files = files;
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(files));
  } catch {
    // Too large for the browser to store: they last until the page is reloaded.
  }
}

/** A file's content as base64, gzipped unless it is packed already. */
export async function encode(file) {
  const head = new Uint8Array(await file.slice(0, 2).arrayBuffer()).join();
  const packed = head === "31,139" || head === "80,75";
  const stream = packed ? file.stream() : file.stream().pipeThrough(new CompressionStream("gzip"));
  const blob = await new Response(stream).blob();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",").pop());
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}
