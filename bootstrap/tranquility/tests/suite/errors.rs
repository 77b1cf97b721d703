//! One mistake gives one error. Each snapshot shows a text's errors, and the lines that each fix
//! would bring in.

use crate::reports::check_all;
use crate::{errors_of, in_init, short_errors};
use expect_test::{Expect, expect};

/// Each case is the body of `init`, from line 3 on, with the variables `a` and `total`.
fn check_statements(cases: &[&str], expected: Expect) {
    check_all(cases, |case| in_init(&format!("var a, total\n{case}")), errors_of, expected);
}

fn check_files(cases: &[&str], expected: Expect) {
    check_all(cases, str::to_owned, errors_of, expected);
}

#[test]
fn a_misspelt_keyword_is_mended_after_pasted_spaces_too() {
    let text = in_init("\u{a0}\u{2003}retrun 1");
    let errors = errors_of(&text);
    let fixes = errors.iter().flat_map(|error| &error.fixes);
    let mended: Vec<_> = fixes.map(|fix| tranqkit_source::apply_edits(&text, &fix.edits)).collect();
    assert!(mended.contains(&text.replace("retrun", "return")), "{mended:?}");
}

#[test]
fn names() {
    check_statements(
        &[
            "totl : 1",
            "iprint(.count)",
            "sprnt(\"x\")",
            "draw(1, 2)",
            "timer(1, tick)",
            "a(1)",
            "timer(1, nl)",
            "a : true",
            "loop {\n    break\n}",
            "printf(\"x\")",
            "init(1)",
            "sread()",
            "café : 1",
        ],
        expect![[r#"
            "totl : 1"
              3: unresolved symbol totl [unresolved-symbol]
                hint: did you mean `total`?
                Change to `total`: "    total : 1"
                Declare `totl` in this function: "    var a, total, totl"
                Declare `totl` as a global: "var totl"
            "iprint(.count)"
              3: unresolved symbol count [unresolved-symbol]
                hint: declare it with `var count` at the top of the function
                Declare `count` in this function: "    var a, total, count\n    count : 0"
                Declare `count` as a global: "var count\nfun init() {\n    var a, total\n    count : 0"
            "sprnt(\"x\")"
              3: unresolved symbol sprnt [unresolved-symbol]
                hint: did you mean `sprint`?
                Change to `sprint`: "    sprint(\"x\")"
                Create the function `sprnt`: "\nfun sprnt(arg1) {\n}"
            "draw(1, 2)"
              3: unresolved symbol draw [unresolved-symbol]
                hint: no function or built-in has this name
                Create the function `draw`: "\nfun draw(arg1, arg2) {\n}"
            "timer(1, tick)"
              3: unresolved symbol tick [unresolved-symbol]
                hint: no function has this name
                Create the function `tick`: "\nfun tick() {\n}"
            "a(1)"
              3: unresolved symbol a [unresolved-symbol]
                hint: `a` is a variable: to call the function that it holds, write `(.a)(…)`
            "timer(1, nl)"
              3: unresolved symbol nl [unresolved-symbol]
                hint: `nl` is a built-in, which can only be called, as in `nl(…)`
            "a : true"
              3: unresolved symbol true [unresolved-symbol]
                hint: Tranquility writes true as 1
                Write `1`: "    a : 1"
            "loop {\n    break\n}"
              4: unresolved symbol break [unresolved-symbol]
                hint: `until 1` leaves the innermost loop
                Write `until 1`: "        until 1"
            "printf(\"x\")"
              3: unresolved symbol printf [unresolved-symbol]
                hint: `sprint` prints a string, `iprint` a number, and `nl()` a newline
            "init(1)"
              3: wrong number of arguments: `init()` takes none, but this call gives 1 [argument-count]
            "sread()"
              3: wrong number of arguments: `sread(s[, prompt])` takes 1 or 2, but this call gives 0 [argument-count]
            "café : 1"
              3: `café` cannot be a name: use only the letters a to z and A to Z, digits and `_` [invalid-name]
        "#]],
    );
}

#[test]
fn misplaced_braces() {
    check_statements(
        &[
            "if 1 # why\n{\n    nl()\n}",
            "if 1\n{ nl() }",
            "loop { until 1 }",
            "if 1 {}",
            "loop {\n    until 1 }",
            "if 1 {\n} else {\n    nl()\n}",
            "if 1 {\n} nl()",
            "if 1 { nl() } else { nl() }",
        ],
        expect![[r#"
            "if 1 # why\n{\n    nl()\n}"
              4: Bad brace placement: this `{` belongs at the end of the line above [brace-placement]
                Move the `{` up: "    if 1 { # why"
            "if 1\n{ nl() }"
              4: Bad brace placement: this `{` belongs at the end of the line above [brace-placement]
                Move the `{` up: "    if 1 {\n        nl()\n    }"
            "loop { until 1 }"
              3: Bad brace placement: `{` must end its line; what follows goes on the next line, and `}` on a line of its own [brace-placement]
                Put the braces on the right lines: "    loop {\n        until 1\n    }"
            "if 1 {}"
              3: Bad brace placement: `{` must end its line; what follows goes on the next line, and `}` on a line of its own [brace-placement]
                Put the braces on the right lines: "    if 1 {\n    }"
            "loop {\n    until 1 }"
              4: Bad brace placement: this `}` belongs on a line of its own [brace-placement]
                Put the braces on the right lines: "        until 1\n    }"
            "if 1 {\n} else {\n    nl()\n}"
              4: Bad brace placement: this `}` belongs on a line of its own, with `else` on the next line [brace-placement]
                Put the braces on the right lines: "    }\n    else {"
            "if 1 {\n} nl()"
              4: Bad brace placement: this `}` belongs on a line of its own [brace-placement]
                Put the braces on the right lines: "    }\n    nl()"
            "if 1 { nl() } else { nl() }"
              3: Bad brace placement: `{` must end its line; what follows goes on the next line, and `}` on a line of its own [brace-placement]
                Put the braces on the right lines: "    if 1 {\n        nl()\n    }\n    else {\n        nl()\n    }"
        "#]],
    );
}

#[test]
fn missing_and_extra_braces() {
    check_statements(
        &[
            "if 1 {\n    nl()\nnl()",
            "if 1 {\n    nl()\nelse {\n    nl()\n}",
            "if 1\n    nl()\n}\nnl()",
            "if 1\n    nl()\nelse {\n}",
            "}\nnl()\nnl()",
            "}",
            "loop .a < 3 {\n    until 1\n}",
            "nl()\nelse {\n}",
            "if 1 {{\n}",
            "if 1 {\n}}\nelse {\n}",
        ],
        expect![[r#"
            "if 1 {\n    nl()\nnl()"
              1: this `{` is never closed: a `}` is missing, probably that of a block inside it [unclosed-brace]
                Add the `}`: "    }"
            "if 1 {\n    nl()\nelse {\n    nl()\n}"
              3: this `{` is never closed: end its block with `}` on a line of its own [unclosed-brace]
                Add the `}`: "    }"
            "if 1\n    nl()\n}\nnl()"
              3: expected `{` at the end of this line [unexpected-token]
            "if 1\n    nl()\nelse {\n}"
              3: expected `{` at the end of this line [unexpected-token]
            "}\nnl()\nnl()"
              4: this line is outside every function: statements belong inside one, such as `fun init() {` [outside-function]
                hint: if it should be in the function above, that has one `}` too many
            "}"
              4: this `}` closes nothing: there is one `}` too many, here or above [unmatched-brace]
                Remove the brace: ""
            "loop .a < 3 {\n    until 1\n}"
              3: expected `{`, since `loop` and `else` take no condition, but found `.` [unexpected-token]
            "nl()\nelse {\n}"
              4: this `else` has no `if`: it must directly follow the `}` that ends one [else-without-if]
            "if 1 {{\n}"
              3: Bad brace placement: this line has one `{` too many [brace-placement]
                Remove the brace: "    if 1 {"
            "if 1 {\n}}\nelse {\n}"
              4: Bad brace placement: this line has one `}` too many [brace-placement]
                Remove the brace: "    }"
        "#]],
    );
}

#[test]
fn habits_from_other_languages() {
    check_statements(
        &[
            "a = 1",
            "if .a = 1 {\n}",
            "nl();",
            "nl(); nl()",
            "if .a || .a {\n}",
            "if .a and .a {\n}",
            "if !.a {\n}",
            "nl() // done",
            "/* one\n   two */",
            "while (.a < 3) {\n    until 1\n}",
            "while a != total + 1 {\n    a : .a + 1\n}",
            "while (a < 1) & (total < 1) {\n    a : 1\n}",
            "for (a = total; a > 0; a -= 2) {\n    if 1 {\n    }\n}",
            "for (int n = 0; n < 3; n++) {\n}",
            "for (a = 0; a < 3; a++) {\n}",
            "if 1 {\n}\nelif 2 {\n}\nelse {\n}",
            "a++",
            "a--",
            "total *= .a + 1",
            "total[a] : 1",
            "iprint(total[.a + 1])",
            "int n\nn : 1",
            "var n = 5, m\nm : .n",
            "var n[10]\nn : 1",
        ],
        expect![[r#"
            "a = 1"
              3: Tranquility stores a value with `:`, not `=` [foreign-assignment]
                Write `:`: "    a : 1"
            "if .a = 1 {\n}"
              3: Tranquility compares with `==`, not `=` [foreign-operator]
                Write `==`: "    if .a == 1 {"
            "nl();"
              3: Tranquility has no `;`: a statement ends where its line ends [semicolon]
                Remove the `;`: "    nl()"
            "nl(); nl()"
              3: Tranquility has no `;`: a statement ends where its line ends [semicolon]
                Start a new line: "    nl()\n    nl()"
            "if .a || .a {\n}"
              3: Tranquility has no `||`: write `|`, as in `.a > 0 | .b > 0` [foreign-operator]
                Write `|`: "    if .a | .a {"
            "if .a and .a {\n}"
              3: Tranquility has no `and`: write `&`, as in `.a > 0 & .b > 0` [foreign-operator]
                Write `&`: "    if .a & .a {"
            "if !.a {\n}"
              3: Tranquility has no `!`: to test that a value is false, compare it with `== 0` [foreign-operator]
                Compare with 0: "    if (.a == 0) {"
            "nl() // done"
              3: a comment starts with `#` and runs to the end of its line; Tranquility has no `//` [foreign-comment]
                Write the comment with `#`: "    nl() # done"
            "/* one\n   two */"
              3: a comment starts with `#` and runs to the end of its line; Tranquility has no `/*` [foreign-comment]
                Write the comment with `#`: "    # one\n    #       two"
            "while (.a < 3) {\n    until 1\n}"
              3: Tranquility has no `while`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    loop {\n        until .a >= 3"
            "while a != total + 1 {\n    a : .a + 1\n}"
              3: Tranquility has no `while`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    loop {\n        until .a == .total + 1"
            "while (a < 1) & (total < 1) {\n    a : 1\n}"
              3: Tranquility has no `while`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    loop {\n        until ((.a < 1) & (.total < 1)) == 0"
            "for (a = total; a > 0; a -= 2) {\n    if 1 {\n    }\n}"
              3: Tranquility has no `for`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    a : .total\n    loop {\n        until .a <= 0\n        if 1 {\n        }\n        a : .a - 2"
            "for (int n = 0; n < 3; n++) {\n}"
              3: Tranquility has no `for`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
            "for (a = 0; a < 3; a++) {\n}"
              3: Tranquility has no `for`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    a : 0\n    loop {\n        until .a >= 3\n        a : .a + 1"
            "if 1 {\n}\nelif 2 {\n}\nelse {\n}"
              5: Tranquility has no `elif`: write `else if` [foreign-keyword]
                Write `else if`: "    else if 2 {"
            "a++"
              3: Tranquility has no `++`: write `a : .a + 1` [foreign-assignment]
                Write `a : .a + 1`: "    a : .a + 1"
            "a--"
              3: Tranquility has no `--`: write `a : .a - 1` [foreign-assignment]
                Write `a : .a - 1`: "    a : .a - 1"
            "total *= .a + 1"
              3: Tranquility has no `*=`: write `total : .total * (.a + 1)` [foreign-assignment]
                Write `total : .total * (.a + 1)`: "    total : .total * (.a + 1)"
            "total[a] : 1"
              3: Tranquility has no `[ ]`: add the index to the address, as in `.total + .a` [foreign-indexing]
                Write `.total + .a`: "    .total + .a : 1"
            "iprint(total[.a + 1])"
              3: Tranquility has no `[ ]`: add the index to the address, as in `.(.total + (.a + 1))` [foreign-indexing]
                Write `.(.total + (.a + 1))`: "    iprint(.(.total + (.a + 1)))"
            "int n\nn : 1"
              3: a variable is declared with `var`, not `int` [foreign-keyword]
                Write `var`: "    var n"
            "var n = 5, m\nm : .n"
              3: `var` only declares: store the value on a later line, as in `var x` and then `x : 5` [var-with-value]
            "var n[10]\nn : 1"
              3: Tranquility has no `[ ]`: declare a plain `var a`, then give it room with `a : alloc(10)` [foreign-indexing]
        "#]],
    );
}

#[test]
fn constants_and_strings() {
    check_statements(
        &[
            "a : 09",
            "a : 3.14",
            "a : 9223372036854775808",
            "a : 0x",
            "sprint('hello')",
            "iprint('a)",
            "a : '🌙'",
            "sprint(\"one)\nsprint(\"two\")\niprint(.b)",
            "html(\"<p>)\nhtml(\"<b>\")\nhtml(\"</b>\")",
            "sprint(\"dir\\\")",
        ],
        expect![[r#"
            "a : 09"
              3: Invalid integer constant 09 [invalid-integer]
                hint: a constant that starts with 0 is octal, with digits up to 7: leave out the 0
            "a : 3.14"
              3: Invalid integer constant 3.14 [invalid-integer]
                hint: Tranquility has whole numbers only
            "a : 9223372036854775808"
              3: Invalid integer constant 9223372036854775808 [invalid-integer]
                hint: it does not fit in a word: the largest is 9223372036854775807
            "a : 0x"
              3: Invalid integer constant 0x [invalid-integer]
                hint: after `0x` come up to 16 hexadecimal digits: 0 to 9 and a to f
            "sprint('hello')"
              3: single quotes hold exactly one character: for a string write `"hello"` [invalid-character]
                Use double quotes: "    sprint(\"hello\")"
            "iprint('a)"
              3: this character constant is never closed: write it as in `'a'` [invalid-character]
            "a : '🌙'"
              3: `🌙` takes two words, so it cannot be a character constant: put it in double quotes [invalid-character]
            "sprint(\"one)\nsprint(\"two\")\niprint(.b)"
              3: this string is never closed: end it with `"` [unclosed-string]
                Close the string: "    sprint(\"one\")"
              5: unresolved symbol b [unresolved-symbol]
                hint: did you mean `a`?
                Change to `a`: "    iprint(.a)"
                Declare `b` in this function: "    var a, total, b\n    b : 0"
                Declare `b` as a global: "var b\nfun init() {\n    var a, total\n    b : 0"
            "html(\"<p>)\nhtml(\"<b>\")\nhtml(\"</b>\")"
              3: this string is never closed: end it with `"` [unclosed-string]
                Close the string: "    html(\"<p>\")"
            "sprint(\"dir\\\")"
              3: this string is never closed: end it with `"` (`\"` is a quote inside it, and a backslash is written `\\`) [unclosed-string]
                Close the string: "    sprint(\"dir\\\"\")"
        "#]],
    );
}

#[test]
fn pasted_characters() {
    check_statements(
        &[
            "sprint(“hi, you”)",
            "sprint(\"hi”)",
            "a : ‘x’",
            "a\u{a0}:\u{a0}1",
            "nl(\u{200b})",
            "a : 2 – 1",
            "a : 2 ≤ 3",
            "a : $1",
            "nl() # \0",
        ],
        expect![[r#"
            "sprint(“hi, you”)"
              3: a curly double quote (U+201C) cannot stand in code: type a plain `"` instead [pasted-character]
                hint: word processors and web pages put such characters in; a code editor does not
                Use plain characters: "    sprint(\"hi, you\")"
            "sprint(\"hi”)"
              3: this string is never closed: a curly double quote (U+201D) does not end it, only a plain `"` does [unclosed-string]
                Use a plain quote: "    sprint(\"hi\")"
            "a : ‘x’"
              3: a curly single quote (U+2018) cannot stand in code: type a plain `'` instead [pasted-character]
                hint: word processors and web pages put such characters in; a code editor does not
                Use plain characters: "    a : 'x'"
            "a\u{a0}:\u{a0}1"
              3: a no-break space (U+00A0) cannot stand in code: type a plain space instead [pasted-character]
                hint: word processors and web pages put such characters in; a code editor does not
                Use plain characters: "    a : 1"
            "nl(\u{200b})"
              3: a zero-width space (U+200B) cannot stand in code: delete it [pasted-character]
                hint: word processors and web pages put such characters in; a code editor does not
                Use plain characters: "    nl()"
            "a : 2 – 1"
              3: a long dash (U+2013) cannot stand in code: type a plain `-` instead [pasted-character]
                hint: word processors and web pages put such characters in; a code editor does not
                Use plain characters: "    a : 2 - 1"
            "a : 2 ≤ 3"
              3: a less-or-equal sign (U+2264) cannot stand in code: type `<=` instead [pasted-character]
                Write `<=`: "    a : 2 <= 3"
            "a : $1"
              3: `$` has no meaning outside a string or a comment [stray-character]
            "nl() # \0"
              3: a NUL character (U+0000) cannot stand in a program: delete it [forbidden-character]
                Delete the character: "    nl() # "
        "#]],
    );
}

#[test]
fn half_typed_and_misspelt_statements() {
    check_statements(
        &[
            "iprint(.a",
            "iprint(.a))",
            "a :",
            "a : . + 1\niprint(.b)",
            "i2s(.a,\n    5)",
            "i2s(.a 5)",
            "if\nnl()",
            "retrun .a",
            "If .a {\n}\nelse {\n}",
            "sprint \"hi\"",
            "until 1",
            "nl()\nvar late # note\nlate : 1",
            "loop {\n    var inner\n    until .inner\n}",
        ],
        expect![[r#"
            "iprint(.a"
              3: expected `,` or `)`, but the line ends [unexpected-token]
            "iprint(.a))"
              3: this `)` closes nothing [unexpected-token]
            "a :"
              3: expected a value, such as a number or `.name`, but the line ends [unexpected-token]
            "a : . + 1\niprint(.b)"
              3: expected a value, such as a number or `.name`, but found `+` [unexpected-token]
              4: unresolved symbol b [unresolved-symbol]
                hint: did you mean `a`?
                Change to `a`: "    iprint(.a)"
                Declare `b` in this function: "    var a, total, b\n    b : 0"
                Declare `b` as a global: "var b\nfun init() {\n    var a, total\n    b : 0"
            "i2s(.a,\n    5)"
              3: a statement must be on one line: join this line with the next [split-statement]
            "i2s(.a 5)"
              3: expected `,` or `)`, but found `5` [unexpected-token]
            "if\nnl()"
              3: expected a value, such as a number or `.name`, but the line ends [unexpected-token]
            "retrun .a"
              3: expected the end of the statement, but found `.` (is `retrun` meant to be `return`?) [unexpected-token]
                Change to `return`: "    return .a"
            "If .a {\n}\nelse {\n}"
              3: expected the end of the statement, but found `.` (is `If` meant to be `if`?) [unexpected-token]
                Change to `if`: "    if .a {"
            "sprint \"hi\""
              3: expected the end of the statement, but found `"hi"` [unexpected-token]
                hint: a call is written `sprint(…)`, and an assignment `sprint : …`
            "until 1"
              3: `until` outside a loop: it belongs between `loop {` and its `}` [until-outside-loop]
            "nl()\nvar late # note\nlate : 1"
              4: `var` after a statement: declare variables at the top of the function [misplaced-var]
                Move the declaration up: "    var late # note\n    nl()"
            "loop {\n    var inner\n    until .inner\n}"
              4: `var` after a statement: declare variables at the top of the function [misplaced-var]
                Move the declaration up: "    var inner\n    loop {"
        "#]],
    );
}

#[test]
fn declarations() {
    check_files(
        &[
            "",
            "fun main() {\n}",
            "var a\nfun f() {\n}\nvar b\nfun init() {\n  b : 1\n}\n",
            "def f(n) {\n}\nfun init() {\n  f(1)\n}\n",
            "fun f() {\n  return .n\n}\nfun init() {\n  n : 1\n}\n",
            "init() {\n}\n",
            "fun init {\n  nl()\n}\n",
            "fun f(int n) {\n  return .n\n}\nfun init() {\n  f(1)\n}\n",
            "fun init() {\n  fun f() {\n  }\n  f()\n}\n",
            "fun f() {\n  nl()\n\n# starts here\nfun init() {\n  f()\n}\n",
            "var a\na : 1\nfun init() {\n}\n",
            "var loop\nfun init() {\n}\n",
            "fun arean) {\n  return .n\n}\nfun init() {\n  area(1)\n}\n",
            "fun init() {\n  sprint(\"1 2\n3 4\n\n5 $)\n  iprint(1,)\n}\n",
        ],
        expect![[r#"
            ""
              1: No init function found: the file is empty, and a program starts at `fun init() {` [no-init]
                Create `init`: "fun init() {\n}"
            "fun main() {\n}"
              1: No init function found: a program starts at `fun init() {` [no-init]
                Rename `main` to `init`: "fun init() {"
                Create `init`: "\nfun init() {\n}"
            "var a\nfun f() {\n}\nvar b\nfun init() {\n  b : 1\n}\n"
              4: `var` between functions: declare globals before the first function [misplaced-var]
                Move the declaration up: "var b\nfun f() {\n}"
            "def f(n) {\n}\nfun init() {\n  f(1)\n}\n"
              1: a function starts with `fun`, not `def` [foreign-keyword]
                Write `fun`: "fun f(n) {"
            "fun f() {\n  return .n\n}\nfun init() {\n  n : 1\n}\n"
              2: unresolved symbol n [unresolved-symbol]
                hint: declare it with `var n` at the top of the function
                Declare `n` as a global: "var n"
                Declare `n` in this function: "  var n\n  n : 0"
              5: unresolved symbol n [unresolved-symbol]
                hint: declare it with `var n` at the top of the function
                Declare `n` in this function: "  var n"
                Declare `n` as a global: "var n"
            "init() {\n}\n"
              1: a function starts with `fun`: write `fun init(` [missing-fun]
                Add `fun`: "fun init() {"
            "fun init {\n  nl()\n}\n"
              1: expected `(` after the function's name, as in `fun init() {`, but found `{` [unexpected-token]
            "fun f(int n) {\n  return .n\n}\nfun init() {\n  f(1)\n}\n"
              1: expected `,` between names, which have no types, but found `n` [unexpected-token]
            "fun init() {\n  fun f() {\n  }\n  f()\n}\n"
              2: a function cannot be inside another: move it below the other's `}` [nested-function]
            "fun f() {\n  nl()\n\n# starts here\nfun init() {\n  f()\n}\n"
              1: this `{` is never closed: end its block with `}` on a line of its own [unclosed-brace]
                Add the `}`: "}"
            "var a\na : 1\nfun init() {\n}\n"
              2: this line is outside every function: statements belong inside one, such as `fun init() {` [outside-function]
                hint: if it should be in the function above, that has one `}` too many
            "var loop\nfun init() {\n}\n"
              1: `loop` is a reserved word, so it cannot be a name or a value [reserved-word]
            "fun arean) {\n  return .n\n}\nfun init() {\n  area(1)\n}\n"
              1: expected `(` after the function's name, as in `fun init() {`, but found `)` [unexpected-token]
            "fun init() {\n  sprint(\"1 2\n3 4\n\n5 $)\n  iprint(1,)\n}\n"
              2: this string is never closed: end it with `"` [unclosed-string]
                Close the string: "5 $\")"
              6: expected a value, such as a number or `.name`, but found `)` [unexpected-token]
        "#]],
    );
}

#[test]
fn valid_code_that_resembles_a_mistake_draws_no_error() {
    let text = "var while, int, not, elif\nfun for(do) {\n}\n".to_owned()
        + &in_init(
            "while : 5--3\nint : --.not\nfor(''' + '\"' + '#')\nif 1 {\n}\nelif : not - 1\n\
             sread(\"two\nlines // } \\\\\", \"and\nmore\") # it's \"fine",
        );
    assert_eq!(short_errors(&text), [""; 0]);
}
