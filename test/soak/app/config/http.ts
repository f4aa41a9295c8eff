export default { uploadDirectory: 'uploads', bodyLimit: '64kb' };
