/** Each line is a chain of folders in src/. A folder may import from those after it, and no others. */
const CHAINS = [
  'plugins shell widgets model records api words engine util',
  'cli mcp node model records api words engine util',
  'cli mcp node llm api words engine util',
  'library node model records api words engine util',
  'library llm api words engine util',
].map((chain) => chain.split(' '));

const layers = [...new Set(CHAINS.flat())].map((folder) => {
  const allowed = CHAINS.filter((chain) => chain.includes(folder)).flatMap((chain) =>
    chain.slice(chain.indexOf(folder)),
  );
  return {
    name: `${folder}-imports-one-way`,
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${allowed.join('|')})/` },
  };
});

const rules = [
  ...layers,
  { name: 'no-circles', from: {}, to: { circular: true } },
  { name: 'plugins-meet-by-token', from: { path: '^src/plugins/' }, to: { path: '^src/plugins/' } },
  {
    name: 'views-never-search',
    from: { path: '^src/(widgets|shell)/' },
    to: { path: '^src/engine/(search|solver)/', dependencyTypesNot: ['type-only'] },
  },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, includeOnly: '^src/' },
};
