// Runs before the first paint, ahead of the app.

// Together these begin where the browserslist does. Without the class, the page says what it needs.
const NEEDS = ['selector(:has(a))', '(color: color-mix(in srgb, red, red))', '(height: 1lh)'];
if (CSS.supports(NEEDS.join(' and ')) && 'toSpliced' in []) {
  document.documentElement.classList.add('is-supported');
}

// A chosen theme never flashes.
try {
  const settings = JSON.parse(localStorage.getItem('tictactoe:settings') ?? '') as {
    theme?: string;
  };
  document.documentElement.dataset.theme = settings.theme ?? 'system';
} catch {
  // Nothing usable is stored, and the system's theme applies.
}
