//! The warnings, and above all the sound programs that must draw none.

use crate::reports::check_all;
use crate::{errors_of, in_init};
use expect_test::{Expect, expect};
use tranqkit_source::{Database, Diagnostic, Encoding, File, Frontend};
use tranqkit_tranquility::Tranquility;

/// Functions that the cases may call. They come after `init`.
const HELPERS: &str = "
fun square(n) {\n    return .n * .n\n}
fun is_big(n) {\n    return .n > 10\n}
fun swap(p, q) {\n    var t\n    t : ..p\n    .p : ..q\n    .q : .t\n}
fun say(s) {\n    sprint(.s)\n}
fun relay(s) {\n    say(.s)\n}
fun get(array, i) {\n    return .(.array + .i)\n}
fun make() {\n    return alloc(9)\n}
fun tick() {\n}
";

/// A case is a file if it has an `init`, and else the body of one. It gets the helpers that it names.
fn complete(case: &str) -> String {
    if case.contains("fun init") {
        return case.to_owned();
    }
    let is_named = |helper: &&str| {
        let name = helper.split('(').next().unwrap_or_default();
        !name.is_empty() && (case.contains(name) || name == "say" && case.contains("relay"))
    };
    let helpers = HELPERS.split("\nfun ").filter(is_named);
    helpers.fold(in_init(case), |text, helper| format!("{text}fun {helper}\n"))
}

fn check(cases: &[&str], expected: Expect) {
    check_all(cases, complete, |text| Tranquility.check(text), expected);
}

/// `$` marks each name that must draw the warning `code`. Nothing else may draw any.
#[track_caller]
fn check_marks(code: &str, cases: &[&str]) {
    let mut failures = String::new();
    for case in cases {
        let marked = complete(case);
        let text = marked.replace('$', "");
        assert_eq!(errors_of(&text), [], "{text}");
        let mut found = text.clone();
        for warning in Tranquility.check(&text).iter().rev() {
            let mark =
                if warning.code == code { "$".into() } else { format!("<{}>", warning.code) };
            found.insert_str(warning.range.start().into(), &mark);
        }
        if found != marked {
            failures += &format!("expected:\n{marked}found:\n{found}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn a_missing_dot_is_found() {
    check_marks(
        "missing-dot",
        &[
            "var i\ni : $i + 1",
            "var i\ni : 1 + $i",
            "var i\nloop {\n    until $i > 10\n    i : $i + 1\n}",
            "var i, n\nn : 5\nloop {\n    until .i >= $n\n    i : .i + 1\n}",
            "var n\nn : 5\niprint($n)\niprint($n + 1)\niprint(-$n)",
            "var x, y\nx : 1\ny : 2\nif $x < $y {\n    iprint($x + $y)\n    iprint($y - $x)\n}",
            "var x, sum\nx : 1\nsum : .sum + $x\niprint(.sum)",
            "var x, y\nx : 1\ny : $x\niprint(.y * 2)",
            "var done\ndone : random(2)\nif $done {\n}",
            "var lab\nlab : makelabel(\"\")\nsetlabel($lab, \"on\")",
            "var t\nt : timer(1, tick)\nstoptimer($t)",
            "var f\nf : tick\ntimer(1, $f)",
            "var s\ns : \"hi\"\nsprint($s)\nsay($s)\nrelay($s)",
            "var s\ns : alloc(21)\ni2s($s, 5)\nhtml($s)\nfree($s)",
            "var n\nn : 3\niprint(square($n) + is_big($n))",
            "var v, i\nv : make()\ni : 2\n$v + .i : 1\niprint(.($v + .i) + .(.v + $i) + .($v + $i))",
            "var v, i\nv : make()\ni : 2\niprint(get($v, .i) + get(.v, $i))",
            "var v, i\nv : make()\ni : 2\n.v + .i : $i\niprint(.(.v + 2))",
            "var v, key\nv : make()\nkey : 2\niprint(.(.v + 1) == $key)",
            "var x, y\nx : 1\ny : 2\nswap(x, y)\niprint($x)",
            "var v, w, old\nv : make()\nw : make()\nold : $v\nv : .w\nw : .old\n.v + 1 : .(.w + 1)",
            "fun f(node) {\n    return .($node + 1) + .(.node + 2)\n}\nfun init() {\n}\n",
            "fun f(n) {\n    return $n - 1\n}\nfun init() {\n    f(1)\n}\n",
            "var g\nfun f() {\n    return $g\n}\nfun init() {\n    g : 1\n    iprint(f())\n}\n",
            "var s\nfun f() {\n    sprint($s)\n}\nfun init() {\n    s : \"x\"\n}\n",
        ],
    );
}

#[test]
fn an_address_that_is_meant_draws_nothing() {
    check_marks(
        "missing-dot",
        &[
            "var x, y\nswap(x, y)\niprint(.x)",
            "var x, y\nx : \"one\"\ny : \"two\"\nswap(x, y)\nsay(.x)",
            "var x, p, h\nx : 1\np : x\nh : p\n..h : 2\niprint(...h)",
            "var x, y\niprint(x)\niprint(y - x)\niprint(x < y)",
            "var x\nx : 1\niprint(x)\niprint(.x)",
            "var x, y\nx : 1\niprint(x)\niprint(y)",
            "var x\nx : 1\nsprint(\"Address: \")\niprint(x)",
            "var x, p\nx : 1\np : x\niprint(x)\niprint(.p)\niprint(..p)",
            "var c, zero\nc : 'x'\nsprint(c)",
            "var c, zero\nc : get(\"abc\", 1)\nsay(c)",
            "var room, r1, r2\ni2s(room, 42)\nsprint(room)",
            "var x, y\nx + 1 : 5\niprint(.y)",
            "var x, y\ny : 1\ny - 1 : 5\niprint(.x)",
            "var s0, s1\ns0 : \"a\"\ns1 : \"b\"\nsprint(.(s0 + random(2)))",
            "var x0, x1, i\nx0 : 4\nx1 : 5\ni : 1\niprint(.(.i + x0) + get(x0, .i))",
            "var x, y, z, p\nz : 0\np : x\nloop {\n    .p : 1\n    until .p == z\n    p : .p + 1\n}\niprint(.p - x)",
            "var x, y, p, last\ny : 0\np : x\nlast : y\nloop {\n    .p : 1\n    until .p == .last\n    p : .p + 1\n}",
            "var red, green, light\nlight : red\nif .light == green {\n}",
            "var x, cell\nx : 1\ncell : make()\n.cell : x\niprint(...cell)",
            "var head, link\nhead : make()\nlink : head\nloop {\n    until ..link == 0\n    link : ..link\n    link : .link + 1\n}",
            "var p\np : 5000\n.p : 1",
            "var p\np : 100\n.p : 1\niprint(..p)",
            "sprint(\"skip this\" + 5)",
            "var g\nfun init() {\n    0 : 5\n    iprint(.g)\n}\n",
            "var g\nfun place() {\n    return g\n}\nfun init() {\n    place() : 1\n    iprint(.g)\n}\n",
            "fun set(p) {\n    .p : 1\n}\nfun init() {\n}\n",
            "fun pick() {\n    return init\n}\nfun init() {\n    timer(1, pick())\n}\n",
        ],
    );
}

#[test]
fn a_needless_dot_is_found() {
    check_marks(
        "needless-dot",
        &[
            "var x\n$.x : 1\niprint(.x)",
            "var i\ni : 0\nloop {\n    until .i > 3\n    $.i : .i + 1\n}",
            "var s\n$.s : \"hi\"\nsprint(.s)",
            "var x, y\nx : 1\ny : 2\nswap($.x, $.y)",
            "fun down(n) {\n    $.n : .n - 1\n    iprint(.n)\n}\nfun init() {\n    down(3)\n}\n",
        ],
    );
}

#[test]
fn a_loop_with_no_way_out_is_found() {
    check_marks(
        "endless-loop",
        &[
            "$loop {\n}",
            "$loop {\n    until 0\n}",
            "$loop {\n    loop {\n        until random(2)\n    }\n}",
            "var i\ni : 0\n$loop {\n    until .i > 3\n    tick()\n}",
            "loop {\n    if random(2) {\n        until 1\n    }\n}",
            "loop {\n    loop {\n        return\n    }\n}",
            "var i, j\nj : 1\nloop {\n    until .i\n    swap(i, j)\n}",
            "var p\np : make()\nloop {\n    until ..p\n    .p : 1\n}",
            "var g\nfun f() {\n    g : 1\n}\nfun init() {\n    loop {\n        until .g\n        f()\n    }\n}\n",
        ],
    );
}

#[test]
fn dots_and_handlers() {
    check(
        &[
            "var i\ni : i + 1",
            "var s\ns : \"hi\"\nsprint(s)",
            "var x\n.x : 1",
            "var x, y\nx : 1\nswap(.x, y)",
            "timer(5, tick())",
            "button(\"go\", square(2))",
            "var tick\ntick : timer(5, tick)",
        ],
        expect![[r#"
        "var i\ni : i + 1"
          3: probably a missing dot: `i` is the variable's address, and `.i` is its value [missing-dot]
            hint: write `.i` to fetch what is stored there
            Add the dot: "    i : .i + 1"
        "var s\ns : \"hi\"\nsprint(s)"
          4: probably a missing dot: `s` is the variable's address, and `.s` is the string that it holds [missing-dot]
            hint: write `.s` to fetch what is stored there
            Add the dot: "    sprint(.s)"
        "var x\n.x : 1"
          3: probably a needless dot: this stores at the address that `x` holds, but `x` never holds one [needless-dot]
            hint: to set `x` itself, write `x : …`
            Remove the dot: "    x : 1"
        "var x, y\nx : 1\nswap(.x, y)"
          4: probably a needless dot: the function stores at the address that `x` holds, but `x` never holds one [needless-dot]
            hint: to let the function set `x`, pass its address: `x`
            Remove the dot: "    swap(x, y)"
        "timer(5, tick())"
          2: this calls `tick` now and passes on its result: to have it called later, write just `tick` [handler-called]
            Remove the `()`: "    timer(5, tick)"
        "button(\"go\", square(2))"
          2: this calls `square` now and passes on its result: to have it called later, write just `square` [handler-called]
            hint: put the call in a function of its own, and pass that one's name
        "var tick\ntick : timer(5, tick)"
          3: a function is needed here, but `tick` means the variable of that name [handler-is-variable]
            hint: a variable hides any function of its name, so give the two different names
    "#]],
    );
}

#[test]
fn declarations() {
    check(
        &[
            "var x, y, z\ny : 1",
            "var x # spare",
            "var x\niprint(.x)",
            "var s\nsread(.s, \"?\")",
            "var g\nvar h, h\nfun init() {\n    h : 1\n}\n",
            "fun f(n, n) {\n    var n\n    return .n\n}\nfun f() {\n}\nfun init() {\n}\n",
        ],
        expect![[r#"
            "var x, y, z\ny : 1"
              2: the variable `x` is never used [unused-variable]
                Remove this `x`: "    var y, z"
              2: the variable `z` is never used [unused-variable]
                Remove this `z`: "    var x, y"
            "var x # spare"
              2: the variable `x` is never used [unused-variable]
                Remove this `x`: "    # spare"
            "var x\niprint(.x)"
              2: the variable `x` is read but never set, so it is always 0 [never-set]
                hint: store a value first, as in `x : 0`
            "var s\nsread(.s, \"?\")"
              2: the variable `s` is read but never set, so it is always 0 [never-set]
                hint: its value is used as an address: give it room first, as in `s : alloc(20)`
            "var g\nvar h, h\nfun init() {\n    h : 1\n}\n"
              1: the variable `g` is never used [unused-variable]
                Remove this `g`: ""
              2: `h` is declared twice, and only the first one counts [duplicate-declaration]
                Remove this `h`: "var h"
            "fun f(n, n) {\n    var n\n    return .n\n}\nfun f() {\n}\nfun init() {\n}\n"
              1: `n` is declared twice, and only the first one counts [duplicate-declaration]
                hint: give one of them another name
              2: this local hides the parameter `n`, so the argument is lost [hidden-parameter]
                Remove this `n`: ""
              5: `f` is declared twice, and only the first one counts [duplicate-declaration]
                hint: give one of them another name
        "#]],
    );
}

#[test]
fn statements() {
    check(
        &[
            "return\nnl()\nreturn\nnl()",
            "if random(2) {\n    return 1\n}\nelse {\n    return 2\n}\nnl()",
            "if random(2) {\n    return 1\n}\nnl()",
            "var x\nx : 0\nx == 1",
            "tick",
            "var i\ni : 0\nloop {\n    until .i > 3\n    .i + 1\n}",
            "var i\ni : 0\nloop {\n    until .i > 3\n}",
        ],
        expect![[r#"
        "return\nnl()\nreturn\nnl()"
          3: this code is never reached [unreachable-code]
        "if random(2) {\n    return 1\n}\nelse {\n    return 2\n}\nnl()"
          8: this code is never reached [unreachable-code]
        "if random(2) {\n    return 1\n}\nnl()"
        "var x\nx : 0\nx == 1"
          4: this statement has no effect: it works out a value and drops it [no-effect]
            hint: `==` only compares; to store a value, write `:`
            Write `:`: "    x : 1"
        "tick"
          2: this statement has no effect: it works out a value and drops it [no-effect]
            hint: to call it, write `tick(…)`
            Call the function: "    tick()"
        "var i\ni : 0\nloop {\n    until .i > 3\n    .i + 1\n}"
          6: this statement has no effect: it works out a value and drops it [no-effect]
            hint: to keep the value, store it, as in `i : .i + 1`, or `return` it
        "var i\ni : 0\nloop {\n    until .i > 3\n}"
          4: once it repeats, this loop has no way out: its `until` tests `i`, which nothing in it changes [endless-loop]
    "#]],
    );
}

#[test]
fn portability() {
    check(
        &[
            "fun init() {\n}",
            "fun init() {\n}\n  ",
            "iprint(0XfF + 0xff)",
            "iprint('\\n' + '#' + '\\\\' + 'n')",
            "sprint(\"a\\\\\")\nsprint(\"\\\\ \\\"\")",
            "sprint(\"né é\") # é",
            "fun init() {\n    sprint(\"# a\n# b\\\n# c #\")\n}\n",
            "iprint(iread() + random( ))\nsread(alloc(9))\nmakelabel()\nmaketable(1, 1)",
            "(tick)()",
        ],
        expect![[r##"
        "fun init() {\n}"
          2: the course's compiler needs a newline at the end of the last line [missing-last-newline]
            Add the last newline: ""
        "fun init() {\n}\n  "
        "iprint(0XfF + 0xff)"
          2: the course's compiler reads hexadecimal in lower case only: write `0xff` [unportable-hex]
            Write `0xff`: "    iprint(0xff + 0xff)"
        "iprint('\\n' + '#' + '\\\\' + 'n')"
          2: the course's compiler reads `'\n'` as 92, a backslash: write 10 [unportable-character]
            Write `10`: "    iprint(10 + '#' + '\\\\' + 'n')"
          2: the course's compiler cannot read `'#'`: write 35 [unportable-character]
            Write `35`: "    iprint('\\n' + 35 + '\\\\' + 'n')"
        "sprint(\"a\\\\\")\nsprint(\"\\\\ \\\"\")"
          2: the course's compiler cannot read a string that ends in `\\` [unportable-string]
            hint: put another character after it, such as a space
        "sprint(\"né é\") # é"
          2: the course's tools take only ASCII in a string, and `é` (U+00E9) is not ASCII [unportable-string]
            hint: use plain letters; in a page's markup, an entity such as `&eacute;` works too
        "fun init() {\n    sprint(\"# a\n# b\\\n# c #\")\n}\n"
          3: the course's compiler cannot read a line that starts with `#` inside a string [unportable-string]
            Write the line break as `\n`: "    sprint(\"# a\\n# b\\"
          4: the course's compiler cannot read a line that starts with `#` inside a string [unportable-string]
            Write the line break as `\n`: "# b\\n# c #\")"
        "iprint(iread() + random( ))\nsread(alloc(9))\nmakelabel()\nmaketable(1, 1)"
          2: the course's tools need every argument of `iread`, and this call leaves out `prompt` [unportable-call]
            Pass `"Integer input:"`: "    iprint(iread(\"Integer input:\") + random( ))"
          2: the course's tools need every argument of `random`, and this call leaves out `n` [unportable-call]
            Pass `65536`: "    iprint(iread() + random(65536 ))"
          3: the course's tools need every argument of `sread`, and this call leaves out `prompt` [unportable-call]
            Pass `"String input:"`: "    sread(alloc(9), \"String input:\")"
          4: the course's tools need every argument of `makelabel`, and this call leaves out `s` [unportable-call]
            Pass `""`: "    makelabel(\"\")"
          5: the course's tools need every argument of `maketable`, and this call leaves out `f` [unportable-call]
            hint: pass a function that does nothing
        "(tick)()"
          2: the course's browser VM cannot make an indirect call [unportable-call]
            hint: choose the function with `if`, and call it by its name
    "##]],
    );
}

#[test]
fn a_byte_order_mark_is_not_portable() {
    let codes = |encoding| {
        let db = Database::default();
        let found = Tranquility.diagnostics(&db, File::new(&db, in_init(""), encoding));
        found.iter().map(|warning: &Diagnostic| warning.code).collect::<Vec<_>>()
    };
    for encoding in [Encoding::Utf8Bom, Encoding::Utf16Le, Encoding::Utf16Be] {
        assert_eq!(codes(encoding), ["unportable-encoding"]);
    }
    assert_eq!(codes(Encoding::Windows1252), [""; 0]);
}

#[test]
fn an_error_draws_no_warning_after_it_and_hides_none() {
    check(
        &[
            "var i\ni = i + 1",
            "var v, i\nv : make()\ni : 1\niprint(v[i])",
            "var i, n\nn : 1\nfor (i = 0; i < 3; i++) {\n    iprint(.i * n)\n}",
            "loop {\n    break\n}",
            "var g\nfun init() {\n    iprint(.g)\n}\ng : 1\n",
        ],
        expect![[r#"
            "var i\ni = i + 1"
              3: Tranquility stores a value with `:`, not `=` [foreign-assignment]
                Write `:`: "    i : i + 1"
              3: probably a missing dot: `i` is the variable's address, and `.i` is its value [missing-dot]
                hint: write `.i` to fetch what is stored there
                Add the dot: "    i = .i + 1"
            "var v, i\nv : make()\ni : 1\niprint(v[i])"
              5: Tranquility has no `[ ]`: add the index to the address, as in `.(.v + .i)` [foreign-indexing]
                Write `.(.v + .i)`: "    iprint(.(.v + .i))"
            "var i, n\nn : 1\nfor (i = 0; i < 3; i++) {\n    iprint(.i * n)\n}"
              4: Tranquility has no `for`: write `loop {`, and leave it with a line such as `until .i == 10` [foreign-loop]
                Write it with `loop` and `until`: "    i : 0\n    loop {\n        until .i >= 3\n        iprint(.i * n)\n        i : .i + 1"
              5: probably a missing dot: `n` is the variable's address, and `.n` is its value [missing-dot]
                hint: write `.n` to fetch what is stored there
                Add the dot: "        iprint(.i * .n)"
            "loop {\n    break\n}"
              3: unresolved symbol break [unresolved-symbol]
                hint: `until 1` leaves the innermost loop
                Write `until 1`: "        until 1"
            "var g\nfun init() {\n    iprint(.g)\n}\ng : 1\n"
              5: this line is outside every function: statements belong inside one, such as `fun init() {` [outside-function]
                hint: if it should be in the function above, that has one `}` too many
        "#]],
    );
}
