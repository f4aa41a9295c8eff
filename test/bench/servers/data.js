// What the peers share: the data they serve, and the credentials they ask for.

export const TOKEN = 'Bearer secret';

export const users = Array.from({ length: 100 }, (_, index) => ({
  id: index + 1,
  name: `User ${index + 1}`,
  email: `user${index + 1}@example.com`,
  active: index % 3 > 0,
  score: (index * 37) % 1000,
  role: index % 10 === 0 ? 'admin' : 'member',
}));

export const address = { port: Number(process.env.PORT), host: '127.0.0.1' };
