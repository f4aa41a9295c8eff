export const JSON_TYPE = 'application/json; charset=utf-8';
export const PROBLEM_TYPE = 'application/problem+json';
export const TEXT_TYPE = 'text/plain; charset=utf-8';
export const HTML_TYPE = 'text/html; charset=utf-8';
export const XML_TYPE = 'application/xml; charset=utf-8';
export const CSV_TYPE = 'text/csv; charset=utf-8';
export const SCRIPT_TYPE = 'text/javascript; charset=utf-8';
export const BYTES_TYPE = 'application/octet-stream';
export const EVENT_STREAM_TYPE = 'text/event-stream';
