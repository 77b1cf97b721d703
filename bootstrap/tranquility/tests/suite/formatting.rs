//! The standard layout, case by case.

use expect_test::{Expect, expect};
use tranqkit_source::Frontend;
use tranqkit_tranquility::Tranquility;

fn format(text: &str) -> String {
    Tranquility.format(text).unwrap().unwrap()
}

/// Also checks that the result stays as it is, and that other line ends are kept.
fn check(text: &str, expected: Expect) {
    let formatted = format(text);
    expected.assert_eq(&formatted);
    assert_eq!(format(&formatted), formatted);
    for newline in ["\r\n", "\r"] {
        assert_eq!(format(&text.replace('\n', newline)), formatted.replace('\n', newline));
    }
}

#[test]
fn spaces() {
    check(
        "var a ,b\nfun  init ( ) {\n\t( . a+1 ):- . b--1*~ 0x1F\nif(.a<<2>=f (1,-2)){\nreturn-1\n}\n\
         -1 : 'x'-1\n( .a ) (\"two  \n  lines\" )  \n}",
        expect![[r#"
            var a, b

            fun init() {
                (.a + 1) : -.b - -1 * ~0x1F
                if (.a << 2 >= f(1, -2)) {
                    return -1
                }
                -1 : 'x' - 1
                (.a)("two  
              lines")
            }
        "#]],
    );
}

#[test]
fn braces() {
    check(
        "fun init()\n{\nif 1 { nl() } else if 2 {} else\n\n{ loop { until 1 }}\n} fun f() {}\n",
        expect![[r#"
            fun init() {
                if 1 {
                    nl()
                }
                else if 2 {
                }
                else {
                    loop {
                        until 1
                    }
                }
            }

            fun f() {
            }
        "#]],
    );
}

#[test]
fn blank_lines() {
    check(
        "\n\nvar a\n# Starts.\nfun init() {\n\nvar b\n\n\n\nif 1 {\n\n}\n\nelse {\nnl()\n\n}\n}\n\n\n\n\n\
         fun f() {\n}\nfun g() {\n}\n\n\n",
        expect![[r#"
            var a

            # Starts.
            fun init() {
                var b

                if 1 {
                }
                else {
                    nl()
                }
            }


            fun f() {
            }

            fun g() {
            }
        "#]],
    );
}

#[test]
fn comments() {
    check(
        "  #top  \nvar a       # keeps its column,\n            # and goes on\nvar b#close\n\
         fun init() # one\n# two\n{ # three\nif 1 {\n# alone\n} # after\n      # before else\nelse {\n}\n\n# last\n}\n# end",
        expect![[r#"
            #top
            var a       # keeps its column,
                        # and goes on
            var b #close

            fun init() { # one
                # two
                # three
                if 1 {
                    # alone
                } # after
                # before else
                else {
                }

                # last
            }

            # end
        "#]],
    );
}

#[test]
fn only_a_syntax_error_stops_it() {
    let error = Tranquility.format("fun f() {\n}\nfun g() {\nx = 1\n}\n").unwrap().unwrap_err();
    assert_eq!((error.code, u32::from(error.range.start())), ("foreign-assignment", 24));
    assert_eq!(format("fun f() {\nx:y\n}"), "fun f() {\n    x : y\n}\n");
}
