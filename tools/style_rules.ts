// The project's own lint rules: one step on a line. docs/architecture.md gives the reasons.

type Node = Deno.lint.Node;
type Context = Deno.lint.RuleContext;

const LIBRARY = /[\\/](core|workers|term)[\\/]/;
const OUTSIDE_LIBRARY = /[\\/](tests|bench|examples|tools)[\\/]/;
const STATEMENT_LISTS = ["BlockStatement", "Program", "SwitchCase", "StaticBlock"];

function parentOf(node: Node): Node {
  return (node as Node & { parent: Node }).parent;
}

/** A fix that puts several statements in the place of one. */
function replaceByStatements(node: Node, statements: string[]) {
  const text = statements.map((statement) => `${statement};`).join("\n");
  const needsBlock = !STATEMENT_LISTS.includes(parentOf(node).type);
  return (fixer: Deno.lint.Fixer) => fixer.replaceText(node, needsBlock ? `{\n${text}\n}` : text);
}

function noCommaExpression(context: Context): Deno.lint.LintVisitor {
  return {
    SequenceExpression(node) {
      const parent = parentOf(node);
      if (parent.type === "ForStatement" && parent.update === node) return;
      const steps = node.expressions.map((step) => context.sourceCode.getText(step));
      const fix = parent.type === "ExpressionStatement"
        ? replaceByStatements(parent, steps)
        : undefined;
      context.report({ node, message: "Write a statement for each step", fix });
    },
  };
}

function oneNameForEachDeclaration(context: Context): Deno.lint.LintVisitor {
  return {
    VariableDeclaration(node) {
      const parent = parentOf(node);
      if (node.declarations.length === 1 || parent.type === "ForStatement") return;
      const isExported = parent.type === "ExportNamedDeclaration";
      const keywords = isExported ? `export ${node.kind}` : node.kind;
      const lines = node.declarations.map((one) =>
        `${keywords} ${context.sourceCode.getText(one)}`
      );
      const fix = replaceByStatements(isExported ? parent : node, lines);
      context.report({ node, message: "Declare each name on a line of its own", fix });
    },
  };
}

function noAssignmentInExpression(context: Context): Deno.lint.LintVisitor {
  return {
    AssignmentExpression(node) {
      const places = ["ExpressionStatement", "ForStatement", "SequenceExpression"];
      if (places.includes(parentOf(node).type)) return;
      context.report({ node, message: "Assign first, and then use the value" });
    },
  };
}

function noBareBoolean(context: Context): Deno.lint.LintVisitor {
  // Programs pass these to the curses functions, whose signatures are C's.
  if (!LIBRARY.test(context.filename) || OUTSIDE_LIBRARY.test(context.filename)) return {};
  const check = (call: Deno.lint.CallExpression | Deno.lint.NewExpression): void => {
    for (const node of call.arguments) {
      if (node.type !== "Literal" || typeof node.value !== "boolean") continue;
      context.report({
        node,
        message: "Say what this means: use two functions, or give it a name",
      });
    }
  };
  return { CallExpression: check, NewExpression: check };
}

/** A failure then names the fact. An object, whose keys name them, will do too. */
function oneFactForEachAssertion(context: Context): Deno.lint.LintVisitor {
  const itemsOf = (node: Node | undefined): string[] | undefined => {
    if (node?.type !== "ArrayExpression") return undefined;
    if (node.elements.some((item) => item?.type === "SpreadElement")) return undefined;
    return node.elements.map((item) => context.sourceCode.getText(item));
  };
  return {
    "ExpressionStatement > CallExpression[callee.name='assertEquals']"(
      node: Deno.lint.CallExpression,
    ) {
      const [actual, expected] = node.arguments.map(itemsOf);
      if (!actual || actual.length !== expected?.length) return;
      const message = node.arguments.slice(2).map((one) => context.sourceCode.getText(one));
      const steps = actual.map((item, i) =>
        `assertEquals(${[item, expected[i], ...message].join(", ")})`
      );
      const fix = replaceByStatements(parentOf(node), steps);
      context.report({ node, message: "Assert each fact by itself", fix });
    },
  };
}

const plugin: Deno.lint.Plugin = {
  name: "style",
  rules: {
    "no-comma-expression": { create: noCommaExpression },
    "one-name-for-each-declaration": { create: oneNameForEachDeclaration },
    "no-assignment-in-expression": { create: noAssignmentInExpression },
    "one-fact-for-each-assertion": { create: oneFactForEachAssertion },
    "no-bare-boolean": { create: noBareBoolean },
  },
};

export default plugin;
