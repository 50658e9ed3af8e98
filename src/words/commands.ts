/**
 * The app's commands by id. Each has a label, or a function that says it from a fact, and may have
 * other words that people type in the palette to find it.
 */
export const COMMANDS = {
  'play:new-game': { label: 'New game', keywords: 'start computer friend online invite' },
  'play:square': { label: 'Play a square' },
  'play:jump': { label: 'Go to where you can play', keywords: 'jump focus' },
  'play:undo': { label: 'Undo', keywords: 'take back' },
  'play:redo': { label: 'Redo' },
  'play:ask-again': { label: 'Retry' },
  'play:again': { label: 'Play again', keywords: 'rematch next round' },
  'play:next-level': { say: (level: string) => `Try ${level}` },
  'play:from-here': { label: 'Play from here', keywords: 'position continue what if' },
  'play:restart': { label: 'Restart', keywords: 'reset clear start over' },
  'play:change-players': {
    say: (hasLevel: boolean) => (hasLevel ? 'Change name or level' : 'Change the names'),
    keywords: 'rename edit players level difficulty easier harder',
  },

  'table:more': { label: 'More' },
  'table:moves': { label: 'Moves', keywords: 'history list' },
  'table:close-sheet': { label: 'Back to the board' },
  'moves:view': { label: 'Show a move' },
  'moves:first': { label: 'First move' },
  'moves:previous': { label: 'Previous move' },
  'moves:next': { label: 'Next move' },
  'moves:last': { label: 'Last move' },
  'moves:return': { label: 'Back to the game' },
  'moves:leave-line': { label: 'Back to the game' },
  'moves:replay': {
    say: (isOn: boolean) => (isOn ? 'Pause' : 'Play the moves'),
    keywords: 'replay watch',
  },

  'saving:save': {
    say: (state?: string) => (state === 'saved' ? 'Saved' : state === 'saving' ? 'Saving' : 'Save'),
  },
  'saving:retry': { label: 'Retry' },
  'saving:take-theirs': {
    say: (exists: boolean) => (exists ? 'Use the server’s version' : 'Close it'),
  },
  'saving:keep-copy': { label: 'Keep mine as a copy' },
  'saved-games:toggle': { label: 'Saved games', keywords: 'sidebar panel' },
  'saved-games:show': { label: 'Open a saved game', keywords: 'load restore resume find' },
  'saved-games:open': { label: 'Open' },
  'saved-games:reload': { label: 'Try again' },
  'saved-games:delete': { label: 'Delete' },
  'saved-games:delete-current': { label: 'Delete game', keywords: 'remove erase discard' },
  'saved-games:undo-delete': { label: 'Undo delete' },
  'links:copy': { label: 'Copy link', keywords: 'share send invite url' },
  'links:copy-moves': { label: 'Copy moves', keywords: 'export text record share' },
  'links:copy-moves-link': { label: 'Copy moves as a link', keywords: 'export share url' },
  'links:open-moves': { label: 'Open moves…', keywords: 'import paste file record sgf psq' },
  'back:close': { label: 'Leave the side line or the review' },
  'links:copy-key': { label: 'Copy a link with the key', keywords: 'share class invite' },
  'visitor:continue': { label: 'Continue on another device', keywords: 'phone transfer qr sync' },
  'visitor:devices': { label: 'Your devices', keywords: 'account sign out forget api key' },
  'access:enter-key': { label: 'Enter API key' },

  'coach:toggle': { label: 'Coach', keywords: 'analysis evaluation labels' },
  'coach:hint': { label: 'Hint', keywords: 'help suggest best move' },
  'coach:review': { label: 'Review', keywords: 'analyze mistakes blunders' },
  'coach:close-review': { label: 'Close review' },
  'coach:show-why': { say: (isSolved: boolean) => (isSolved ? 'See the mistake' : 'Show why') },
  'coach:show-answer': { label: 'Show the answer' },
  'coach:try-again': { label: 'Try it again' },
  'coach:play-out': { label: 'Play it out' },

  'online:resign': { label: 'Resign', keywords: 'give up quit' },
  'online:rematch': {
    say: (hasOffered: boolean, isOffered = false) =>
      hasOffered ? 'Withdraw offer' : isOffered ? 'Accept rematch' : 'Rematch',
  },
  'online:next-game': { say: (isNext: boolean) => (isNext ? 'Next game' : 'Latest game') },
  'online:chat': {
    say: (unread = 0) => (unread ? `Chat (${unread})` : 'Chat'),
    keywords: 'message talk',
  },
  'online:claim': { label: 'Claim the win' },
  'online:keep-waiting': { label: 'Keep waiting' },
  'online:take-seat': { label: 'Take the free seat' },
  'online:cancel': { label: 'Cancel the invitation' },
  'online:move-seat': { label: 'Continue on another device', keywords: 'phone seat transfer qr' },

  'tabs:close': { label: 'Close game', keywords: 'tab quit leave' },
  'tabs:close-finished': { label: 'Close finished games', keywords: 'tabs tidy' },
  'tabs:reopen': { label: 'Reopen closed game' },
  'tabs:next': { label: 'Next tab' },
  'tabs:previous': { label: 'Previous tab' },
  'tabs:split': { label: 'Move tab to the side', keywords: 'split view' },
  'tabs:merge': { label: 'Merge all tabs', keywords: 'unsplit' },
  'tabs:grow': { label: 'Give this game more room' },
  'tabs:shrink': { label: 'Give this game less room' },
  'header:back': { label: 'Back to the board' },
  'upgrade:reload': { label: 'Reload' },
  'notices:undo': { label: 'Undo' },
  'notices:dismiss': { label: 'Dismiss' },

  'sound:mute': {
    say: (isOn: boolean) => (isOn ? 'Mute' : 'Unmute'),
    keywords: 'sound audio volume quiet',
  },
  'theme:system': { label: 'System theme', keywords: 'mode colors appearance' },
  'theme:light': { label: 'Light theme', keywords: 'mode colors appearance' },
  'theme:dark': { label: 'Dark theme', keywords: 'mode colors appearance' },
  'theme:flip': { say: (isDark: boolean) => (isDark ? 'Switch to light' : 'Switch to dark') },
  'help:rules': { label: 'How to play', keywords: 'rules instructions' },
  'help:palette': { label: 'Commands' },
  'help:shortcuts': { label: 'Keyboard shortcuts', keywords: 'keys hotkeys' },
  'help:about': { label: 'About', keywords: 'version licenses credits' },
};

export type CommandId = keyof typeof COMMANDS;
