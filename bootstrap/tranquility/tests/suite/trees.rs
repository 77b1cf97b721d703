//! The shape of trees, and where a file is cut into pieces.

use expect_test::{Expect, expect};
use tranqkit_tranquility::syntax::ast::AstNode;
use tranqkit_tranquility::syntax::{SyntaxKind, SyntaxNode, cut, parse};

fn outline(node: &SyntaxNode) -> String {
    let parts = node.children_with_tokens().filter(|child| !child.kind().is_trivia());
    let parts = parts.map(|child| match child {
        rowan::NodeOrToken::Node(node) => outline(&node),
        rowan::NodeOrToken::Token(token) if token.kind() == SyntaxKind::Newline => "\n".into(),
        rowan::NodeOrToken::Token(token) => token.text().into(),
    });
    let inside = parts.collect::<Vec<_>>().join(" ").replace(" \n", "\n");
    match node.kind() {
        SyntaxKind::Root | SyntaxKind::Name | SyntaxKind::NameRef | SyntaxKind::Literal => inside,
        kind => format!("{kind:?}[{inside}]"),
    }
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&outline(parse(text).root().syntax()));
}

#[test]
fn trivia_stays_outside_the_nodes_that_it_borders() {
    let parsed = parse("var a , b # two\r\n");
    expect![[r##"
        Root@0..17
          VarDecl@0..9
            VarKw@0..3 "var"
            Whitespace@3..4 " "
            Name@4..5
              Ident@4..5 "a"
            Whitespace@5..6 " "
            Comma@6..7 ","
            Whitespace@7..8 " "
            Name@8..9
              Ident@8..9 "b"
          Whitespace@9..10 " "
          Comment@10..15 "# two"
          Newline@15..17 "\r\n"

    "##]]
    .assert_debug_eq(parsed.root().syntax());
}

#[test]
fn chains_are_flat_and_follow_precedence() {
    check(
        "fun f() {\n1 | 2 & 3 < 4 + 5 - 6 * 7 << -.f(8)\n(.g)(1, 'a') : 5--3\n}\n",
        expect![[r#"
        Function[fun f ParamList[( )] Block[{
         ExprStmt[ChainExpr[1 | 2 & ChainExpr[3 < ChainExpr[4 + 5 - ChainExpr[6 * ChainExpr[7 << PrefixExpr[- . CallExpr[f ArgList[( 8 )]]]]]]]]]
         AssignStmt[CallExpr[ParenExpr[( PrefixExpr[. g] )] ArgList[( 1 , 'a' )]] : ChainExpr[5 - PrefixExpr[- 3]]]
         }]]
    "#]],
    );
}

#[test]
fn branches_stand_side_by_side() {
    check(
        "fun f(a) {\nif 1 {\n}\n\n# why\nelse if 2 {\nreturn\n}\nelse {\n}\n}",
        expect![[r#"
        Function[fun f ParamList[( a )] Block[{
         IfStmt[Branch[if 1 Block[{
         }]]


         Branch[else if 2 Block[{
         ReturnStmt[return]
         }]]
         Branch[else Block[{
         }]]]
         }]]"#]],
    );
}

#[test]
fn half_typed_code_keeps_its_structure() {
    check(
        "fun f(a, {\nloop {\ng(.a +\nuntil\n}\nb : ) 1\nif .\n}\n",
        expect![[r#"
        Function[fun f ParamList[( a ,] Block[{
         LoopStmt[loop Block[{
         ExprStmt[CallExpr[g ArgList[( ChainExpr[PrefixExpr[. a] +]]]]
         UntilStmt[until]
         }]]
         AssignStmt[b :] Error[) 1]
         IfStmt[Branch[if PrefixExpr[.] Block[]]]
         }]]
    "#]],
    );
}

#[test]
fn a_piece_is_a_function_and_the_comment_above_it() {
    let text =
        "var a\n# loose\n\n# about f\nfun f() {\n  \"\nfun no() {\"\n}\n\nfun g() {\nfun h() {\n";
    let pieces: Vec<_> =
        cut(text).iter().map(|cut| format!("{}: {:?}\n", cut.name, &text[cut.range])).collect();
    expect![[r##"
        : "var a\n# loose\n\n"
        f: "# about f\nfun f() {\n  \"\nfun no() {\"\n}\n\n"
        g: "fun g() {\n"
        h: "fun h() {\n"
    "##]]
    .assert_eq(&pieces.concat());
}
