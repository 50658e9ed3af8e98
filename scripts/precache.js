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
          const revision = createHash('sha256').update(source.buffer()).digest('base64');
          if (/\.[0-9a-f]{10}\./.test(name)) return { url: name, revision: null };
          // An upgrade during the install must not leave one build's page with another's files.
          return { url: name, revision, integrity: `sha256-${revision}` };
        });
      const list = `const PRECACHE = ${JSON.stringify(entries)};\n`;
      compilation.updateAsset(worker, (code) => new sources.ConcatSource(list, code));
    });
  });
