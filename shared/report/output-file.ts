export const CONTENT_TYPES = {
  json: "application/json",
  html: "text/html; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
  calendar: "text/calendar; charset=utf-8",
};

export interface OutputFile {
  /** Relative, with `/` between folders. */
  path: string;
  contentType: string;
  body: Uint8Array | string;
}

/** For people to read too. */
export function indentedJson(path: string, value: unknown): OutputFile {
  return { path, contentType: CONTENT_TYPES.json, body: `${JSON.stringify(value, null, 2)}\n` };
}
