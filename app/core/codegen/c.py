"""Write the generated parser in C99."""

from __future__ import annotations

import re

from .program import Fail, Function
from .writer import Writer

_TEMPLATE = r"""// @title@
//     @command@
?caveat // @caveat@

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) abort();
    return memory;
}

// ---- @lexer@

#define END ""
// @spellings_are@
const char *const SPELLINGS[][2] = {
?spellings     @spellings@,
    {NULL, NULL}
};

typedef struct {
    const char *kind, *lexeme;
    int size, width;
    long long cost;
} Token;

Token *tokens;

?digits int digits(const char *text) {
?digits     return (int)strspn(text, "0123456789");
?digits }
?digits
?real int decimal(const char *text) {
?real     int whole = digits(text);
?real     if (!whole || !text[whole] || !strchr("@points@", text[whole])) return 0;
?real     return digits(text + whole + 1) ? whole + 1 + digits(text + whole + 1) : 0;
?real }
?real
?identifier // @letters_are@
?identifier int identifier(const char *text) {
?identifier     for (int size = 0;;) {
?identifier         int c = (unsigned char)text[size], next = c ? (unsigned char)text[size + 1] : 0;
?identifier         bool is_digit = c >= '0' && c <= '9', is_sign = c == 0xC3 && (next == 0x97 || next == 0xB7);
?identifier         if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (is_digit && size)) size += 1;
?identifier         else if (((c >= 0xC3 && c <= 0xC9) || (c >= 0xCE && c <= 0xD3)) && next && !is_sign) size += 2;
?identifier         else return size;
?identifier     }
?identifier }
?identifier
?string int quoted(const char *text) {
?string     const char *closer = *text == '"' ? strchr(text + 1, '"') : NULL;
?string     return closer ? (int)(closer - text) + 1 : 0;
?string }
?string
void offer(Token *best, int size, int price, const char *kind, const char *lexeme, int lexeme_size) {
    long long cost = price + best[size].cost;
    if (size && (!best->width || cost < best->cost || (cost == best->cost && size > best->width))) {
        *best = (Token){kind, lexeme, lexeme_size, size, cost};
    }
}

// @cut_is@
// @cut_prefers@
void cut(char *text) {
?marker     if (*text && text[strlen(text) - 1] == '$') text[strlen(text) - 1] = '\0';
?epsilon     if (strcmp(text, "ε") == 0) *text = '\0';
    int length = (int)strlen(text), count = 0;
    Token *best = allocate((size_t)length + 1, sizeof *best);
    for (int start = length - 1; start >= 0; start--) {
        const char *rest = text + start;
        Token *here = best + start;
        for (int i = 0; SPELLINGS[i][0]; i++) {
            const char *spelling = SPELLINGS[i][0], *kind = SPELLINGS[i][1];
            if (strncmp(rest, spelling, strlen(spelling)) == 0) {
                offer(here, (int)strlen(spelling), 0, kind, kind, (int)strlen(kind));
            }
        }
?integer         offer(here, digits(rest), 1, @integer@, rest, digits(rest));
?real         offer(here, decimal(rest), 1, @real@, rest, decimal(rest));
?identifier         offer(here, identifier(rest), 1, @identifier@, rest, identifier(rest));
?string         offer(here, quoted(rest), 1, @string@, rest, quoted(rest));
        if (!here->width && strchr(" \t\r\n", *rest)) offer(here, 1, 0, END, rest, 0);
        int size = 1;
        while ((rest[size] & 0xC0) == 0x80) size++;  // UTF-8
        offer(here, size, length + 1, NULL, rest, size);
    }
    tokens = allocate((size_t)length + 1, sizeof *tokens);
    for (int start = 0; start < length; start += best[start].width) {
        if (best[start].size) tokens[count++] = best[start];
    }
    tokens[count] = (Token){END, "$", 1, 0, 0};
    free(best);
}

bool is(Token token, const char *kind) {
    return token.kind && strcmp(token.kind, kind) == 0;
}

// ---- @tree@

typedef struct Node {
    const char *label;
    const Token *token;
    struct Node *first, *last, *next;
} Node;

Node *add_node(Node *parent, const char *label) {
    Node *node = allocate(1, sizeof *node);
    node->label = label;
    if (parent->last) parent->last->next = node;
    else parent->first = node;
    parent->last = node;
    return node;
}

void print_tree(const Node *node, int depth) {
    printf("%*s%s", 2 * depth, "", node->label);
    if (node->token) printf(" %.*s", node->token->size, node->token->lexeme);
    printf("\n");
    for (const Node *child = node->first; child; child = child->next) print_tree(child, depth + 1);
}

// ---- @reading@

int position = 0;
// @expected_is@
const char *expected[sizeof SPELLINGS / sizeof *SPELLINGS];
int expected_count = 0;

#define next_is(...) next_among((const char *[]){__VA_ARGS__, NULL})

bool next_among(const char *kinds[]) {
    bool found = false;
    for (; *kinds; kinds++) {
        int i = 0;
        while (i < expected_count && strcmp(expected[i], *kinds) != 0) i++;
        if (i == expected_count) expected[expected_count++] = *kinds;
        found = found || is(tokens[position], *kinds);
    }
    return found;
}

void syntax_error(void) {
    Token token = tokens[position];
    fprintf(stderr, @"error_start"@, position + 1);
    if (is(token, END)) fputs(@"end"@, stderr);
    else fprintf(stderr, "'%.*s'", token.size, token.lexeme);
    fputs(@"error_middle"@, stderr);
    for (int i = 0; i < expected_count; i++) {
        if (i) fputs(", ", stderr);
        if (*expected[i]) fprintf(stderr, "'%s'", expected[i]);
        else fputs(@"end"@, stderr);
    }
    fputs(expected_count ? "\n" : "∅\n", stderr);
    exit(1);
}

// @expect_is@
void expect(Node *parent, const char *kind) {
    if (!next_is(kind)) syntax_error();
    const Token *token = &tokens[position];
    Node *leaf = add_node(parent, *kind ? kind : "$");
    if (*kind && token->lexeme != token->kind) leaf->token = token;
    expected_count = 0;
    if (*kind) position++;
}

// ---- @parser@

@prototypes@

@functions@

int main(int argc, char *argv[]) {
    static Node root;
    if (argc != 2) {
        fprintf(stderr, "%s %s\n", @"usage"@, @"command"@);
        return 2;
    }
    cut(argv[1]);
    @axiom@(&root);
    if (!next_is(END)) syntax_error();
    print_tree(root.first, 0);
    return 0;
}
"""


class C(Writer):
    FILENAME, COMMANDS, TEMPLATE = "parser.c", ("cc -o parser parser.c", "./parser"), _TEMPLATE
    FAIL = "syntax_error();"  # the GNU library has a function `error`

    def escape(self, character: str) -> str:
        return "".join(f"\\{byte:03o}" for byte in character.encode(errors="surrogatepass"))

    def literal(self, text: str) -> str:
        return re.sub(r"(?<=\?)\?", r"\\?", super().literal(text))  # no trigraph

    def function(self, function: Function) -> None:
        self.rules(function)
        self.emit(0, f"void {self.names[function.nonterminal]}(Node *parent) {{", function)
        declared = "" if isinstance(function.body[0], Fail) else "Node *node = "
        self.emit(1, f"{declared}add_node(parent, {self.literal(function.nonterminal.name)});")
        self.block(function.body, 1)
        self.emit(0, "}\n")

    def values(self) -> dict[str, str]:
        start, middle, _ = map(self.literal, self.sentences["error"].split("%s"))
        prototypes = "\n".join(f"void {name}(Node *parent);" for name in self.names.values())
        return {"prototypes": prototypes, '"error_start"': start, '"error_middle"': middle}
