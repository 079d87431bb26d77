/** `set key.pxprg` for any path or URI of that file. */
export function fileName(id: string): string {
  const name = id.slice(id.search(/[^/\\]*$/));
  if (!/^[a-z][\w+.-]+:/i.test(id)) return name;
  try {
    return decodeURIComponent(name.replace(/^untitled:/, ""));
  } catch {
    return name;
  }
}
