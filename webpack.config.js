const path = require('node:path');
const CompressionPlugin = require('compression-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');
const TerserPlugin = require('terser-webpack-plugin');
const { DefinePlugin } = require('webpack');
const { version } = require('./package.json');
const notices = require('./scripts/notices');
const precache = require('./scripts/precache');

const SERVICE_WORKER = 'service-worker.js';

// Lumino's bundle cannot be shaken. Built from its source, the widgets that are not used stay out.
const WIDGETS = path.join(__dirname, 'node_modules/@lumino/widgets/src');

module.exports = (_, { mode }) => ({
  entry: {
    boot: './src/boot.ts',
    main: './src/main.ts',
    // A browser finds its next version by the same address.
    offline: { import: './src/service-worker/main.ts', filename: SERVICE_WORKER },
  },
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
  resolve: { extensions: ['.ts', '.js'], alias: { '@lumino/widgets$': WIDGETS } },
  module: {
    rules: [
      {
        test: /\.ts$/,
        exclude: WIDGETS,
        loader: 'ts-loader',
        // `npm run lint` checks the types.
        options: { transpileOnly: true, compilerOptions: { noEmit: false } },
      },
      {
        include: WIDGETS,
        loader: 'ts-loader',
        options: {
          instance: 'lumino',
          transpileOnly: true,
          compilerOptions: { noEmit: false, useDefineForClassFields: false },
        },
        sideEffects: false,
      },
      {
        test: /\.s?css$/,
        use: [
          // The font lies beside the style sheet.
          { loader: CssPlugin.loader, options: { publicPath: './' } },
          'css-loader',
          { loader: 'lightningcss-loader', options: { minify: true } },
          'sass-loader',
        ],
        sideEffects: true,
      },
      { test: /\.(svg|woff2)$/, type: 'asset/resource' },
      // An installed app finds its manifest and icons again by their addresses.
      { test: /\.(png|webmanifest)$/, type: 'asset/resource', generator: { filename: '[base]' } },
    ],
  },
  plugins: [
    new DefinePlugin({ APP_VERSION: JSON.stringify(version), IS_RELEASE: mode === 'production' }),
    new HtmlPlugin({ template: 'src/index.html', inject: false, chunks: ['boot', 'main'] }),
    new CssPlugin({ filename: '[name].[contenthash:10].css' }),
    precache(SERVICE_WORKER),
    new CompressionPlugin({ test: /\.(js|css)$/ }),
    new CompressionPlugin({ test: /\.(js|css)$/, algorithm: 'brotliCompress' }),
    notices('licenses.txt', { 'Inter 4.1 (OFL-1.1)': 'style/font/LICENSE.txt' }),
  ],
  // The minifier of webpack 5.114 can drop an array literal, and leave code that does not parse.
  optimization: {
    minimizer: [
      new TerserPlugin({
        extractComments: false,
        terserOptions: { compress: { passes: 2 }, format: { comments: false } },
      }),
    ],
  },
  // The first load has its own budget, which the benchmark reports on.
  performance: false,
  stats: 'minimal',
});
