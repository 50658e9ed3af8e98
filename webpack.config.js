const path = require('node:path');
const CompressionPlugin = require('compression-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');
const notices = require('./scripts/notices');

module.exports = (_, { mode }) => ({
  entry: { theme: './src/theme.ts', main: './src/main.ts' },
  output: {
    path: path.join(__dirname, 'server/tictactoe_server/static'),
    // Relative, so that the app also works under a proxy's sub-path.
    publicPath: 'static/',
    filename: '[name].[contenthash:10].js',
    assetModuleFilename: '[name].[contenthash:10][ext]',
    clean: true,
  },
  // The default for development uses eval, which the page's security policy forbids.
  devtool: mode === 'development' && 'source-map',
  resolve: { extensions: ['.ts', '.js'] },
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: 'ts-loader',
        // `npm run lint` checks the types.
        options: { transpileOnly: true, compilerOptions: { noEmit: false } },
      },
      { test: /\.s?css$/, use: [CssPlugin.loader, 'css-loader', 'sass-loader'], sideEffects: true },
      { test: /\.svg$/, type: 'asset/resource' },
    ],
  },
  plugins: [
    new HtmlPlugin({ template: 'src/index.html', inject: false }),
    new CssPlugin({ filename: '[name].[contenthash:10].css' }),
    new CompressionPlugin({ test: /\.(js|css)$/ }),
    notices('licenses.txt'),
  ],
  // The first load has its own budget, which the benchmark reports on.
  performance: false,
  stats: 'minimal',
});
