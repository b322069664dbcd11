"""Write the generated parser in Java."""

from __future__ import annotations

from .program import Function
from .writer import Writer

_TEMPLATE = r"""// @title@
//     @command@
?caveat // @caveat@

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
?classes import java.util.regex.Matcher;
?classes import java.util.regex.Pattern;

public class Parser {
    // ---- @lexer@

    static final String END = "";
    // @spellings_are@
    static final String[][] SPELLINGS = {
        @spellings@
    };
?classes     static final String[][] PATTERNS = {
?integer         {"[0-9]+", @integer@},
?real         {"[0-9]+[@points@][0-9]+", @real@},
?identifier         {"[\\p{L}_][\\p{L}\\p{N}_]*", @identifier@},
?string         {"\"[^\"]*\"", @string@},
?classes     };

    static class Token {
        final String kind, lexeme;
        final int end;
        final long cost;

        Token(String kind, String lexeme, int end, long cost) {
            this.kind = kind;
            this.lexeme = lexeme;
            this.end = end;
            this.cost = cost;
        }
    }

    static void offer(Token[] best, int start, int end, long price, String kind, String lexeme) {
        long cost = price + best[end].cost;
        Token rival = best[start];
        if (rival == null || cost < rival.cost || cost == rival.cost && end > rival.end) {
            best[start] = new Token(kind, lexeme, end, cost);
        }
    }

    // @cut_is@
    // @cut_prefers@
    static void cut(String text) {
?marker         if (text.endsWith("$")) text = text.substring(0, text.length() - 1);
?epsilon         if (text.trim().equals("ε")) text = "";
        int length = text.length();
        Token[] best = new Token[length + 1];
        best[length] = new Token(END, "$", length, 0);
        for (int start = length - 1; start >= 0; start--) {
            for (String[] entry : SPELLINGS) {
                if (text.startsWith(entry[0], start)) {
                    offer(best, start, start + entry[0].length(), 0, entry[1], entry[1]);
                }
            }
?classes             for (String[] entry : PATTERNS) {
?classes                 Matcher found = Pattern.compile(entry[0]).matcher(text).region(start, length);
?classes                 if (found.lookingAt()) offer(best, start, found.end(), 1, entry[1], found.group());
?classes             }
            int end = text.offsetByCodePoints(start, 1);
            String character = text.substring(start, end);
            if (best[start] == null && character.isBlank()) offer(best, start, end, 0, null, "");
            offer(best, start, end, length + 1, character, character);
        }
        for (int start = 0; start < length; start = best[start].end) {
            if (best[start].kind != null) tokens.add(best[start]);
        }
        tokens.add(best[length]);
    }

    // ---- @tree@

    static class Node {
        final String label;
        final List<Node> children = new ArrayList<>();

        Node(String label) {
            this.label = label;
        }
    }

    static Node addNode(Node parent, String label) {
        Node node = new Node(label);
        parent.children.add(node);
        return node;
    }

    static void printTree(Node node, int depth) {
        System.out.println("  ".repeat(depth) + node.label);
        for (Node child : node.children) printTree(child, depth + 1);
    }

    // ---- @reading@

    static final List<Token> tokens = new ArrayList<>();
    static int position = 0;
    // @expected_is@
    static final Set<String> expected = new LinkedHashSet<>();

    static class SyntaxError extends RuntimeException {
        private static final long serialVersionUID = 1;

        SyntaxError(String message) {
            super(message);
        }
    }

    static boolean nextIs(String... kinds) {
        expected.addAll(List.of(kinds));
        return List.of(kinds).contains(tokens.get(position).kind);
    }

    static String shown(String kind, String text) {
        return kind.equals(END) ? @"end"@ : "'" + text + "'";
    }

    static void error() {
        String found = shown(tokens.get(position).kind, tokens.get(position).lexeme);
        List<String> kinds = new ArrayList<>();
        for (String kind : expected) kinds.add(shown(kind, kind));
        String wanted = kinds.isEmpty() ? "∅" : String.join(", ", kinds);
        String message = @"error"@;
        throw new SyntaxError(String.format(message, position + 1, found, wanted));
    }

    // @expect_is@
    static void expect(Node parent, String kind) {
        if (!nextIs(kind)) error();
        String lexeme = tokens.get(position).lexeme;
        addNode(parent, kind.equals(lexeme) || kind.equals(END) ? lexeme : kind + " " + lexeme);
        expected.clear();
        if (!kind.equals(END)) position++;
    }

    // ---- @parser@

@functions@

    static int run(String word) {
        cut(word);
        Node root = new Node("");
        try {
            @axiom@(root);
            if (!nextIs(END)) error();
        } catch (SyntaxError error) {
            System.err.println(error.getMessage());
            return 1;
        }
        printTree(root.children.get(0), 0);
        return 0;
    }

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println(@"usage"@ + " " + @"command"@);
            System.exit(2);
        }
        // @stack_is@
        new Thread(null, () -> System.exit(run(arguments[0])), "parser", 1 << 28).start();
    }
}
"""


class Java(Writer):
    FILENAME, TEMPLATE = "Parser.java", _TEMPLATE
    COMMANDS = ("javac -encoding UTF-8 Parser.java", "java Parser")
    MARGIN = 1
    TEST, EPSILON = "nextIs({})", 'addNode(node, "ε");'

    def function_name(self, stem: str) -> str:
        return f"parse{stem[0].upper()}{stem[1:]}"

    def escape(self, character: str) -> str:
        if character.isascii():  # Java would take \u000a for the end of the line
            return f"\\{ord(character):03o}"
        return "\\u" + character.encode("utf-16-be", "surrogatepass").hex(" ", 2).replace(" ", "\\u")

    def function(self, function: Function) -> None:
        self.rules(function)
        self.emit(0, f"static void {self.names[function.nonterminal]}(Node parent) {{", function)
        self.emit(1, f"Node node = addNode(parent, {self.literal(function.nonterminal.name)});")
        self.block(function.body, 1)
        self.emit(0, "}\n")
