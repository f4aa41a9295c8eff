// A process of the build. It reads a script, and writes V8's compiled code for it. It runs none of it.
import { text } from 'node:stream/consumers';
import { Script } from 'node:vm';

process.stdout.write(new Script(await text(process.stdin), { filename: process.argv[2] }).createCachedData());
