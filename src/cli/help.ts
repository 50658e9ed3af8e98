import { DEFAULT_SERVER } from './options';

export const HELP = `Usage: tictactoe [COMMAND] [OPTIONS]

Commands:
  play             play here (the default)
      --x WHO, --o WHO     a person's name, or easy, medium, hard, perfect or llm
      --first x|o          who starts (x)
      --seed S             make the computer's choices repeatable
  list             list a server's games, latest first
      --search NAME        only those with this in a player's name
      --all                more than the first 50
  resume ID        go on with a saved game
  join LINK        play online, by an invitation link (put it in quotes)
      --name NAME          your name
  analyze [BOARD]  solve a board such as XO..X...O, or one a line from standard input
      --file FILE          review a game instead: a list of moves, .psq or .sgf
      --json               print a line of JSON for each
      --first x|o          who started, where the marks leave it open (x)
  match A B        play A against B: each is a level, llm, or a bot such as ./bot.mjs
      --games N            how many (100)
      --seed S             make the match repeatable
  mcp              serve the game to AI assistants, over standard input and output
      --http PORT          over HTTP on loopback instead

Boards, for every command but mcp:
  --variant NAME         classic, 5x5-4, 15x15-5, ultimate, or NxN-K for K in a row
                         list also takes all, and analyze moves such as "e5 d4"

Settings, also read from the environment (--api-key is TICTACTOE_API_KEY):
  --server URL           where games are saved (${DEFAULT_SERVER})
  --api-key KEY          for a server that wants one
  --llm-url URL          the base URL of a chat-completions service
  --llm-model NAME       its model; the key comes from TICTACTOE_LLM_KEY
  --llm-timeout SECONDS  for each attempt, and for a model to load (15, at most 600)

  -h, --help             show this help
  -v, --version          show the version

Examples:
  tictactoe --x Ann --o hard
  tictactoe match perfect easy --games 1000 --seed 1
  tictactoe match ./bot.mjs hard --variant ultimate`;
