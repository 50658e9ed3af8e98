/** A webpack plugin that tells the service worker the files of its build. */

const { createHash } = require('node:crypto');
const { Compilation, sources } = require('webpack');

module.exports = (worker) => (compiler) =>
  compiler.hooks.thisCompilation.tap('precache', (compilation) => {
    // The names are final by then, and nothing is compressed yet.
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER - 1;
    compilation.hooks.processAssets.tap({ name: 'precache', stage }, () => {
      const entries = compilation
        .getAssets()
        .filter(({ name }) => name !== worker && !name.endsWith('.map'))
        .map(({ name, source }) => {
          const hash = createHash('sha256').update(source.buffer()).digest('base64');
          const revision = /\.[0-9a-f]{10}\./.test(name) ? null : hash;
          // Neither an upgrade during the install nor a login page may put another file in its place.
          return { url: name, revision, integrity: `sha256-${hash}` };
        });
      const list = `const PRECACHE = ${JSON.stringify(entries)};\n`;
      compilation.updateAsset(worker, (code) => new sources.ConcatSource(list, code));
    });
  });
