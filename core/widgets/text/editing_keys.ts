// The keys of a text field: readline's, and Shift with those that move.
import type { Binding } from "../parts/bindings.ts";
import { type Editor, lineEnd, lineStart, NOT_SPACE, WORD } from "./editor.ts";

/** The ways that an {@linkcode Input} moves its cursor. */
export type InputMove =
  | "left"
  | "right"
  | "wordLeft"
  | "wordRight"
  | "home"
  | "end"
  | "textStart"
  | "textEnd"
  | "up"
  | "down"
  | "pageup"
  | "pagedown";

/** The names of an {@linkcode Input}'s bindings. */
export type InputAction =
  | InputMove
  | `select${Capitalize<InputMove>}`
  | "backspace"
  | "delete"
  | "cutToSpace"
  | "cutWordLeft"
  | "cutWordRight"
  | "cutToHome"
  | "cutToEnd"
  | "cut"
  | "copy"
  | "yank"
  | "transpose"
  | "undo"
  | "newline";

/** What the keys act on. */
export interface Field {
  editor: Editor;
  isMasked: boolean;
  isMultiline: boolean;
  pageRows(): number;
  /** The offset so many rows below the cursor, or above it if negative. */
  offsetBelow(rows: number): number;
  copy(): void;
}

/** The keys that move, those that select, and where they go. */
type Move = [moveKeys: string[], selectKeys: string[], to: () => number];

function edit(keys: string[], run: () => void, help?: string): Binding {
  return { keys, help, run, keepsLayout: true };
}

export function editingBindings(field: Field): Record<InputAction, Binding> {
  const { editor, isMasked, offsetBelow, pageRows } = field;
  // In a masked field all the text is one word, so that onlookers learn nothing.
  const wordStart = (letter: RegExp) => isMasked ? 0 : editor.wordStart(letter);
  const wordEnd = () => isMasked ? editor.text.length : editor.wordEnd();
  const home = () => lineStart(editor.text, editor.cursor);
  const end = () => lineEnd(editor.text, editor.cursor);
  const inLine: Partial<Record<InputMove, Move>> = {
    left: [["left", "ctrl+b"], ["shift+left"], () => editor.previous],
    right: [["right", "ctrl+f"], ["shift+right"], () => editor.next],
    wordLeft: [["ctrl+left", "alt+left", "alt+b"], ["ctrl+shift+left"], () => wordStart(WORD)],
    wordRight: [["ctrl+right", "alt+right", "alt+f"], ["ctrl+shift+right"], wordEnd],
    home: [["home", "ctrl+a"], ["shift+home"], home],
    end: [["end", "ctrl+e"], ["shift+end"], end],
    textStart: [["ctrl+home", "alt+<"], ["ctrl+shift+home"], () => 0],
    textEnd: [["ctrl+end", "alt+>"], ["ctrl+shift+end"], () => editor.text.length],
  };
  const acrossLines: Partial<Record<InputMove, Move>> = {
    up: [["up", "ctrl+p"], ["shift+up"], () => offsetBelow(-1)],
    down: [["down", "ctrl+n"], ["shift+down"], () => offsetBelow(1)],
    pageup: [["pageup"], ["shift+pageup"], () => offsetBelow(-pageRows())],
    pagedown: [["pagedown"], ["shift+pagedown"], () => offsetBelow(pageRows())],
  };
  const isMultiline = () => field.isMultiline;
  const hasSelection = () => editor.hasSelection;
  const cut = (): void => {
    field.copy();
    editor.killTo(editor.cursor);
  };

  const bindings: Record<string, Binding> = {
    copy: { ...edit(["alt+w", "ctrl+insert"], field.copy, "Copy"), when: hasSelection },
    cut: { ...edit(["ctrl+x", "shift+delete"], cut, "Cut"), when: hasSelection },
    undo: edit(["ctrl+_", "ctrl+/", "ctrl+-"], () => editor.undo(), "Undo"),
    backspace: edit(
      ["backspace", "shift+backspace", "ctrl+h"],
      () => editor.deleteTo(editor.previous),
    ),
    delete: edit(["delete", "ctrl+d"], () => editor.deleteTo(editor.next)),
    cutToSpace: edit(["ctrl+w"], () => editor.killTo(wordStart(NOT_SPACE))),
    cutWordLeft: edit(["alt+backspace", "ctrl+backspace"], () => editor.killTo(wordStart(WORD))),
    cutWordRight: edit(["alt+d", "ctrl+delete"], () => editor.killTo(wordEnd())),
    cutToHome: edit(["ctrl+u"], () => editor.killTo(home())),
    // At the end of a line it takes the line break.
    cutToEnd: edit(["ctrl+k"], () => editor.killTo(Math.max(editor.next, end()))),
    yank: edit(["ctrl+y"], () => editor.yank()),
    transpose: edit(["ctrl+t"], () => editor.transpose()),
    newline: { ...edit(["enter", "shift+enter"], () => editor.paste("\n")), when: isMultiline },
  };
  for (const [name, [moveKeys, selectKeys, to]] of Object.entries({ ...inLine, ...acrossLines })) {
    const when = name in acrossLines ? isMultiline : undefined;
    const selectName = `select${name[0]!.toUpperCase()}${name.slice(1)}`;
    bindings[name] = { ...edit(moveKeys, () => editor.moveTo(to())), when };
    bindings[selectName] = { ...edit(selectKeys, () => editor.selectTo(to())), when };
  }
  // From a selection, a step goes to its end on that side.
  bindings.left!.run = () =>
    editor.moveTo(editor.hasSelection ? editor.range.start : editor.previous);
  bindings.right!.run = () => editor.moveTo(editor.hasSelection ? editor.range.end : editor.next);
  return bindings as Record<InputAction, Binding>;
}
