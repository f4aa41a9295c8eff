// The POST's body as a Zod schema, for the peers that bring no validator.
import { z } from 'zod';

export const newUser = z.object({
  name: z.string().min(2).max(50),
  email: z.email(),
  age: z.int().min(13).max(130),
  tags: z.array(z.string()).max(10),
});
