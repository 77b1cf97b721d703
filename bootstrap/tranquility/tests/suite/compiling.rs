//! Tapes and listings.

use crate::{in_init, program};
use expect_test::expect;
use tranqkit_tranquility::{compile, listing};

const SAMPLE: &str = r#"var n, n

fun pick(a, b) {
    var b

    if -.a {
        return "no"
    }
    else if ~b {
        return
    }
    else {
        n : 0x1F + 'x' * 010
    }
}

fun init() {
    loop {
        until (pick)(random(), "ok")
    }
}
"#;

#[test]
fn the_tape() {
    expect![[r#"
        var tape='[[1,8],[[65535,0],[0,0],[1,0],[5,111],[6,107],[7,0],[2,110],[3,111],[4,0]],\
        [0,"pick",2,1,[1,0,1,2,9,2,11,4,[1,2,7],[1,1,9,15,4,[1,0,7],[1,0,1,31,1,120,1,8,12,10,3]],1,0]],\
        [1,"init",0,0,[5,[1,5,1,65536,8,-106,1,0,28,6],1,0]]]'
    "#]].assert_eq(&compile(&program(SAMPLE), "a.t").to_text());
}

#[test]
fn the_listing() {
    expect![[r#"
        Globals:
        n:0x0 n:0x1 $

        Functions:
        0 pick na:2 nl:1:  args: a b   local: b $
           0 0x2(a:L) @ - IF [
              "no"(S) RETURN
           ]
           ELSE [
              0x1(b:L) ~ IF [
                 RETURN
              ]
              ELSE [
                 0x0(n:G) 0x1F(I) 'x'(C) 010(I) * + !
              ]
           ]
        1 init na:0 nl:0:  args:   local: $
           [
              -106(random) CALL "ok"(S) 0(pick)  ECALL BREAK
           ]GO
    "#]]
    .assert_eq(&listing(&program(SAMPLE)).replace(" \n", " $\n"));
}

#[test]
fn every_kind_of_line_end_gives_the_same_tape_and_lines() {
    let text = in_init("sprint(\"a\nb\\\nc\")\n\nnl()");
    let tape = compile(&program(&text), "a.t");
    for line_end in ["\r\n", "\r"] {
        assert_eq!(compile(&program(&text.replace('\n', line_end)), "a.t"), tape);
    }
    assert_eq!(compile(&program(text.trim_end()), "a.t"), tape);
    assert_eq!(tape.lines.unwrap().functions[0].code, [2, 2, 2, 6, 6, 1]);
}
