import { createReadStream, readFileSync } from 'node:fs';
import { extname, posix, resolve } from 'node:path';
import { lazyLibrary } from '../../lazy-library.js';
import { createBodyStream, type BodyStream } from '../body/body-stream.js';
import { fileSystem } from '../file-system.js';
import { HttpError } from '../http-error.js';
import { moveFile, plainName, randomName } from './move-file.js';
import type { UploadFolder } from './upload-folder.js';

const fileType = lazyLibrary<typeof import('file-type')>('file-type');

/** How much of a file's start tells its format. */
const SAMPLE_BYTES = 4100;
/** The longest name that common file systems take. */
const LONGEST_NAME_BYTES = 255;

/** What `UploadedFile.getError()` gives for a file that arrived whole. */
export const UPLOAD_ERR_OK = 0;

interface Upload {
  readonly path: string;
  readonly size: number;
  readonly filename: string;
  readonly mediaType: string;
  readonly folder: UploadFolder;
}

/**
 * A file of a multipart request. It is deleted after the response unless it has been moved.
 * Relative destinations start at the app's root.
 *
 * @example
 * const path = await req.file('avatar')?.store('storage/avatars');
 */
export class UploadedFile {
  readonly #upload: Upload;
  readonly #name: string;
  #path: string;
  #isMoved = false;

  /** @internal */
  constructor(upload: Upload) {
    this.#upload = upload;
    this.#name = plainName(upload.filename);
    this.#path = upload.path;
  }

  /** The name that the client gave the file, without any directory part. */
  getClientFilename(): string {
    return this.#name;
  }

  /** The same as `getClientFilename`. */
  getClientOriginalName(): string {
    return this.#name;
  }

  /** The media type that the client claims. `getMimeType` looks at the bytes instead. */
  getClientMediaType(): string {
    return this.#upload.mediaType;
  }

  /** The same as `getClientMediaType`. */
  getClientMimeType(): string {
    return this.#upload.mediaType;
  }

  /** The media type that the file's first bytes show. Text formats have no signature and give `undefined`. */
  async getMimeType(): Promise<string | undefined> {
    return (await this.#detect())?.mime;
  }

  /** The extension of the client's name, in lower case and without the dot. */
  getExtension(): string {
    return extname(this.#name).slice(1).toLowerCase();
  }

  /** The size in bytes. */
  getSize(): number {
    return this.#upload.size;
  }

  /** Always `UPLOAD_ERR_OK`: a request whose upload fails is refused before its handler runs. */
  getError(): number {
    return UPLOAD_ERR_OK;
  }

  /** The absolute path of the file: the temporary one, or the destination once it has been moved. */
  getPathname(): string {
    return this.#path;
  }

  /** The content, as a new stream on each call. */
  getStream(): BodyStream {
    return createBodyStream({
      size: this.getSize(),
      chunks: () => createReadStream(this.#existingPath()),
      text: () => readFileSync(this.#existingPath(), 'utf8'),
    });
  }

  /** Moves the file to a path, replacing any file there, and gives the absolute path. A file moves once. */
  moveTo(path: string): Promise<string> {
    return this.#upload.folder.keepDuring(this.#moveTo(resolve(this.#upload.folder.root, path)));
  }

  /** Moves the file into a directory and gives its absolute path. No `name` can lead out of that directory. */
  async move(directory: string, name: string = this.#name): Promise<string> {
    return this.moveTo(pathWithin(directory, name));
  }

  /** Moves the file into a directory under a random name, and gives a path such as `avatars/3f9c….jpg`. */
  store(directory = '.'): Promise<string> {
    return this.#upload.folder.keepDuring(this.#store(directory));
  }

  /** What a log or a JSON response shows of the file. Its place on the server is left out. */
  toJSON(): { name: string; type: string; size: number } {
    return { name: this.#name, type: this.getClientMediaType(), size: this.getSize() };
  }

  async #store(directory: string): Promise<string> {
    // An image gets its format's extension, or one named "x.html" would later be served as a page.
    const detected = await this.#detect();
    const extension = detected?.mime.startsWith('image/') ? detected.ext : this.getExtension();
    const suffix = /^[a-z0-9]{1,16}$/.test(extension) ? `.${extension}` : '';
    const path = pathWithin(directory, randomName() + suffix);
    await this.moveTo(path);
    return path;
  }

  async #moveTo(target: string): Promise<string> {
    if (this.#isMoved) throw new Error(`The upload ${JSON.stringify(this.#name)} has already been moved.`);
    const source = this.#existingPath();
    this.#isMoved = true;
    try {
      await moveFile(source, target);
    } catch (error) {
      this.#isMoved = false;
      throw error;
    }
    return (this.#path = target);
  }

  async #detect(): Promise<{ ext: string; mime: string } | undefined> {
    const handle = await fileSystem().open(this.#existingPath());
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(SAMPLE_BYTES));
      // The library throws on some files that start like a format and then stop short.
      return await fileType()
        .fileTypeFromBuffer(buffer.subarray(0, bytesRead))
        .catch(() => undefined);
    } finally {
      await handle.close();
    }
  }

  #existingPath(): string {
    if (this.#isMoved || !this.#upload.folder.isClosed) return this.#path;
    throw new Error(`The upload ${JSON.stringify(this.#name)} was deleted when its request ended.`);
  }
}

function pathWithin(directory: string, name: string): string {
  const plain = plainName(name) || randomName();
  if (Buffer.byteLength(plain) <= LONGEST_NAME_BYTES) return posix.join(directory, plain);
  throw new HttpError(400, `The name of the uploaded file is longer than ${LONGEST_NAME_BYTES} bytes.`);
}
