import type { Int } from 'helix-framework';

export const TOKEN = 'Bearer secret';

export interface NewUser {
  /** @minLength 2 @maxLength 50 */
  name: string;
  /** @format email */
  email: string;
  /** @minimum 13 @maximum 130 */
  age: Int;
  /** @maxItems 10 */
  tags: string[];
}

export const users = Array.from({ length: 100 }, (_, index) => ({
  id: index + 1,
  name: `User ${index + 1}`,
  email: `user${index + 1}@example.com`,
  active: index % 3 > 0,
  score: (index * 37) % 1000,
  role: index % 10 === 0 ? 'admin' : 'member',
}));
