// The terminals that the suite runs in, and how each is started with no settings of its user's.

export interface Terminal {
  name: string;
  /** Each program that it needs, and Debian's package of it. */
  needs: Record<string, string>;
  /** The command that runs `script`. It may keep files in `folder`. */
  command(script: string, folder: string): string[];
  /** Set if only the checks of pictures run in it. */
  isForPictures?: boolean;
  /** The key that makes its font larger. */
  largerFont?: string;
}

const XTERM = ["xterm", "-fa", "DejaVu Sans Mono", "-fs", "10"];
/** A program inside a multiplexer cannot ask the outer terminal to send Alt as ESC. */
const OUTER_XTERM = [...XTERM, "-tn", "xterm-256color", "-xrm", "*metaSendsEscape: true"];

const TMUX_SETTINGS = `
set -g status off
set -g destroy-unattached on
set -s escape-time 10
set -s focus-events on
set -s extended-keys on
set -as terminal-features xterm*:RGB:extkeys
`;

export const TERMINALS: Terminal[] = [
  {
    name: "xterm",
    needs: { xterm: "xterm" },
    command: (script) => [...XTERM, "-e", "bash", script],
  },
  {
    name: "kitty",
    needs: { kitty: "kitty" },
    largerFont: "ctrl+shift+equal",
    command: (
      script,
    ) => ["kitty", "--config=NONE", "-o", "remember_window_size=no", "bash", script],
  },
  {
    name: "VTE",
    needs: { sakura: "sakura" },
    command: (script) => ["sakura", "--font=DejaVu Sans Mono 10", "-x", `bash ${script}`],
  },
  {
    name: "Alacritty",
    needs: { alacritty: "alacritty" },
    command: (script) => ["alacritty", "-o", "font.size=8", "-e", "bash", script],
  },
  {
    name: "urxvt",
    needs: { urxvt: "rxvt-unicode" },
    command: (
      script,
    ) => [
      "urxvt",
      "+sb",
      "--perl-ext-common",
      "",
      "-fn",
      "xft:DejaVu Sans Mono:size=10",
      "-e",
      "bash",
      script,
    ],
  },
  {
    name: "tmux",
    needs: { xterm: "xterm", tmux: "tmux" },
    command(script, folder) {
      Deno.writeTextFileSync(`${folder}/tmux.conf`, TMUX_SETTINGS);
      const server = ["-S", `${folder}/tmux`, "-f", `${folder}/tmux.conf`];
      return [...OUTER_XTERM, "-e", "tmux", ...server, "new-session", "bash", script];
    },
  },
  {
    name: "screen",
    needs: { xterm: "xterm", screen: "screen" },
    command(script, folder) {
      Deno.writeTextFileSync(`${folder}/screenrc`, "autodetach off\naltscreen on\n");
      const settings = ["-U", "-c", `${folder}/screenrc`];
      return [...OUTER_XTERM, "-e", "screen", ...settings, "bash", script];
    },
  },
  {
    name: "xterm-vt340",
    needs: { xterm: "xterm" },
    isForPictures: true,
    largerFont: "shift+KP_Add",
    // Past 1000 pixels, Debian's xterm does not tell its width.
    command: (script) => [...XTERM, "-ti", "vt340", "-geometry", "130x26", "-e", "bash", script],
  },
  {
    name: "mlterm",
    needs: { mlterm: "mlterm" },
    isForPictures: true,
    largerFont: "shift+F1",
    command(script, folder) {
      Deno.mkdirSync(`${folder}/.mlterm`);
      Deno.writeTextFileSync(`${folder}/.mlterm/key`, 'Shift+F1="proto:fontsize=larger"\n');
      return ["env", `HOME=${folder}`, "mlterm", "--sb=false", "-e", "bash", script];
    },
  },
  {
    name: "Konsole",
    needs: { konsole: "konsole" },
    isForPictures: true,
    command: (script) => ["konsole", "-e", "bash", script],
  },
];
