import { isUtf8 } from 'node:buffer';
import type { FileHandle } from 'node:fs/promises';
import { lazyLibrary } from '../../lazy-library.js';
import { decodeText } from '../body/charset.js';
import { readChunks } from '../body/chunks.js';
import { mediaTypeOf, parameterOf } from '../body/content-type.js';
import type { ParsedBody } from '../body/content.js';
import { malformedMultipart, overLimit } from '../body/refusals.js';
import type { Exchange } from '../exchange.js';
import { FieldTree } from '../input/field-tree.js';
import type { HttpSettings } from '../settings.js';
import { splitParts, type PartHeaders } from './parts.js';
import { UploadFolder } from './upload-folder.js';
import { UploadedFile } from './uploaded-file.js';

const contentDisposition = lazyLibrary<typeof import('content-disposition')>('content-disposition');

/** What a part's headers say of it. */
interface PartInfo {
  readonly name: string;
  readonly filename: string | undefined;
  readonly type: string | undefined;
}

/** Takes the bytes of one part. */
interface Sink {
  write(bytes: Buffer): Promise<void> | void;
  end(): Promise<void> | void;
}

/** Reads a multipart form: its fields into memory, its files into temporary files. */
export async function readMultipart(exchange: Exchange, contentType: string): Promise<ParsedBody> {
  const folder = new UploadFolder(exchange);
  const form = new MultipartForm(exchange.host.settings, folder, parameterOf(contentType, 'charset'));
  const pieces = splitParts(readChunks(exchange, 'multipartLimit'), parameterOf(contentType, 'boundary'));
  await folder.keepDuring(form.fill(pieces));
  return form.build();
}

class MultipartForm {
  readonly #data: FieldTree;
  readonly #all: FieldTree;
  #open: FileHandle | undefined;
  #fieldCount = 0;
  #fileCount = 0;
  #bytesInMemory = 0;

  constructor(
    private readonly settings: HttpSettings,
    private readonly folder: UploadFolder,
    private readonly charset: string | undefined,
  ) {
    this.#data = new FieldTree(settings);
    this.#all = new FieldTree(settings);
  }

  async fill(pieces: AsyncIterable<PartHeaders | Buffer>): Promise<void> {
    let sink: Sink | undefined;
    try {
      for await (const piece of pieces) {
        if (Buffer.isBuffer(piece)) {
          await sink?.write(piece);
        } else {
          await sink?.end();
          sink = this.#sinkFor(describePart(piece));
        }
      }
      await sink?.end();
    } finally {
      await this.#open?.close();
    }
  }

  build(): ParsedBody {
    return { data: this.#data.build(), all: this.#all.build(), isText: true };
  }

  #sinkFor(part: PartInfo): Sink {
    this.#holdInMemory(part.name.length);
    const isFile = part.filename !== undefined || mediaTypeOf(part.type ?? '') === 'application/octet-stream';
    return isFile ? this.#fileSink(part) : this.#fieldSink(part);
  }

  #fieldSink({ name, type = '' }: PartInfo): Sink {
    this.#countField();
    const chunks: Buffer[] = [];
    return {
      write: (bytes) => {
        this.#holdInMemory(bytes.length);
        // A copy, or a few bytes would keep a whole chunk of some file alive.
        chunks.push(Buffer.from(bytes));
      },
      end: () => {
        const text = decodeText(Buffer.concat(chunks), parameterOf(type, 'charset') ?? this.charset);
        this.#data.place(name, text);
        this.#all.place(name, text);
      },
    };
  }

  #fileSink({ name, filename = '', type }: PartInfo): Sink {
    let path: string | undefined;
    let size = 0;
    const create = async (): Promise<string> => {
      if (++this.#fileCount > this.settings.maxFiles) throw overLimit('maxFiles', this.settings);
      const created = await this.folder.createFile();
      this.#open = created.handle;
      return created.path;
    };
    return {
      write: async (bytes) => {
        path ??= await create();
        await this.#open?.appendFile(bytes);
        size += bytes.length;
      },
      end: async () => {
        // A browser sends a file input that was left empty as a part with no name and no bytes.
        if (path === undefined && filename === '') return this.#countField();
        path ??= await create();
        await this.#open?.close();
        const mediaType = mediaTypeOf(type ?? '') || 'application/octet-stream';
        const file = new UploadedFile({ path, size, filename, mediaType, folder: this.folder });
        this.#all.place(name, file);
      },
    };
  }

  #countField(): void {
    if (++this.#fieldCount > this.settings.maxFields) throw overLimit('maxFields', this.settings);
  }

  #holdInMemory(size: number): void {
    this.#bytesInMemory += size;
    if (this.#bytesInMemory <= this.settings.bodyLimit) return;
    throw overLimit('bodyLimit', this.settings, 'The text fields of the form are larger than # bytes');
  }
}

function describePart(headers: PartHeaders): PartInfo {
  const bytes = Buffer.from(headers['content-disposition']?.[0] ?? '', 'latin1');
  const header = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  // Browsers write a quote as %22 and leave backslashes alone. Some libraries write \" instead.
  const { type, parameters } = contentDisposition().parse(header, { multipart: !/\\"[^;]/.test(header) });
  const { name, filename } = parameters;
  if (type !== 'form-data' || name === undefined) {
    throw malformedMultipart('a part has no Content-Disposition of "form-data" with a name');
  }
  return { name, filename, type: headers['content-type']?.[0] };
}
