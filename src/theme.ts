// Runs before the first paint, ahead of the app, so that a chosen theme never flashes.
try {
  const settings = JSON.parse(localStorage.getItem('tictactoe:settings') ?? '') as {
    theme?: string;
  };
  document.documentElement.dataset.theme = settings.theme ?? 'system';
} catch {
  // Nothing usable is stored, and the system's theme applies.
}
