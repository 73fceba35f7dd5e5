// The menu of every binding that is in force.
import { textWidth } from "../../core/cells/text.ts";
import { Menu } from "../../core/widgets/controls/menu.ts";
import { keyLabel } from "../../core/widgets/parts/bindings.ts";
import type { Theme } from "../../core/widgets/parts/theme.ts";
import type { ActiveBinding } from "../../core/widgets/parts/widget.ts";

const MOST_KEYS = 2;

/** A binding with no help goes by its name: `cutToEnd` is "Cut to end". */
function labelOf({ name, help }: ActiveBinding): string {
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return help ?? words.charAt(0).toUpperCase() + words.slice(1);
}

/** Those that have help come first. */
export function paletteOf(bindings: ActiveBinding[], { muted }: Theme): Menu<ActiveBinding> {
  const rows = bindings.toSorted((a, b) => Number(!a.help) - Number(!b.help));
  const width = Math.max(0, ...rows.map((binding) => textWidth(labelOf(binding))));
  return new Menu({
    title: "Commands",
    rows,
    text(binding): [string, string, { text: string; style: Theme["muted"] }] {
      const label = labelOf(binding);
      const keys = binding.keys.slice(0, MOST_KEYS).map(keyLabel).join(" ");
      return [label, " ".repeat(width - textWidth(label) + 2), { text: keys, style: muted }];
    },
  });
}
