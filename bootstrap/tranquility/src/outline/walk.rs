//! One pass over a piece's tree, for its tokens, nodes, names and calls.
//!
//! Names are looked up here and not taken from the resolved bodies, so that those in text which
//! the parser skipped are found too: a rename must not miss the `i` of `a[i]`.

use crate::analysis::{self, Body, LoweredFunction, Piece, Scope, Symbol, VisibleNames};
use crate::syntax::{Language, SyntaxKind, SyntaxKind::*, tokenize};
use rowan::{GreenNodeData, GreenTokenData, Language as _, NodeOrToken};
use rustc_hash::FxHashMap;
use tranqkit_source::outline::{Role, Token, TokenKind};
use tranqkit_source::stack::with_room;
use tranqkit_source::{TextRange, TextSize};

/// One piece's part of the outline. Positions count from the start of the piece.
#[derive(Debug, Default)]
pub(super) struct Found {
    pub nodes: Vec<TextRange>,
    pub blocks: Vec<TextRange>,
    pub tokens: Vec<Token>,
    pub names: Vec<(TextRange, Meaning, Role)>,
    pub calls: Vec<Call>,
}

/// What a name means, and which of the piece's functions it stands in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub symbol: Symbol,
    pub function: u32,
}

/// A [`tranqkit_source::outline::Call`] whose callee has no place in an outline yet.
#[derive(Debug)]
pub(super) struct Call {
    pub callee: Meaning,
    pub name: TextRange,
    pub inside: TextRange,
    pub arguments: Vec<TextRange>,
}

#[salsa::tracked(no_eq)]
pub(super) fn walk_piece<'db>(db: &'db dyn salsa::Database, piece: Piece<'db>) -> Found {
    let (scope, start) = (analysis::scope(db, piece.file(db)), TextSize::new(0));
    let functions = analysis::lower(db, piece).functions.iter().zip(0..);
    let mut walk = Walk {
        text: piece.text(db),
        scope,
        functions: functions.map(|it| (it.0.map.function.start(), it)).collect(),
        found: Found::default(),
        line_end: start,
    };
    let nothing = Body::default();
    let outside = Place { function: 0, names: VisibleNames::new(&nothing, scope) };
    walk.inside(analysis::parse(db, piece).green(), start, &outside, Role::Read);
    walk.found
}

struct Walk<'a> {
    text: &'a str,
    scope: &'a Scope,
    /// Each function and its place among the piece's, by where it starts.
    functions: FxHashMap<TextSize, (&'a LoweredFunction, u32)>,
    found: Found,
    /// Where the code ends on the line of the latest unfinished call. Those around it share that.
    line_end: TextSize,
}

/// The function that the walk is in. Outside any, it is one with no variables.
struct Place<'a> {
    function: u32,
    names: VisibleNames<'a>,
}

type Child<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;

fn children(
    node: &GreenNodeData,
    start: TextSize,
) -> impl Iterator<Item = (Child<'_>, SyntaxKind, TextRange)> {
    node.children().scan(start, |end, child| {
        let range = TextRange::at(*end, child.text_len());
        *end = range.end();
        Some((child, Language::kind_from_raw(child.kind()), range))
    })
}

impl Walk<'_> {
    /// `role` is what is done with a name that is the whole of `node`, parentheses aside.
    fn inside(&mut self, node: &GreenNodeData, start: TextSize, place: &Place, mut role: Role) {
        for (child, kind, range) in children(node, start) {
            match child {
                NodeOrToken::Node(child) => {
                    self.node(child, kind, range, place, role);
                    role = Role::Read;
                }
                NodeOrToken::Token(_) if kind == Ident => self.name(range, place, role),
                NodeOrToken::Token(_) => {
                    self.found.tokens.extend(colour(kind).map(|kind| Token { range, kind }));
                }
            }
        }
    }

    fn node(
        &mut self,
        node: &GreenNodeData,
        kind: SyntaxKind,
        range: TextRange,
        place: &Place,
        role: Role,
    ) {
        if range.is_empty() {
            return;
        }
        if self.found.nodes.last() != Some(&range) {
            self.found.nodes.push(range);
        }
        let start = range.start();
        match kind {
            // Its symbol came with the occurrence that declares it.
            Name => {}
            NameRef => self.name(range, place, role),
            ParenExpr => with_room(|| self.inside(node, start, place, role)),
            AssignStmt => self.inside(node, start, place, Role::Write),
            Function => {
                let own = self.functions.get(&start).map(|&(lowered, function)| Place {
                    function,
                    names: VisibleNames::new(&lowered.body, self.scope),
                });
                self.inside(node, start, own.as_ref().unwrap_or(place), Role::Read);
            }
            Block => {
                self.found
                    .blocks
                    .push(TextRange::at(start, TextSize::of(self.text[range].trim_end())));
                with_room(|| self.inside(node, start, place, Role::Read));
            }
            CallExpr => {
                with_room(|| self.inside(node, start, place, Role::Read));
                self.call(node, start, place);
            }
            _ => self.inside(node, start, place, Role::Read),
        }
    }

    fn meaning(&self, name: TextRange, place: &Place) -> Option<Meaning> {
        let is_called =
            self.text[name.end().into()..].trim_start_matches([' ', '\t']).starts_with('(');
        let role = if is_called { analysis::Role::Callee } else { analysis::Role::Value };
        Some(Meaning {
            symbol: place.names.look_up(&self.text[name], role)?,
            function: place.function,
        })
    }

    fn name(&mut self, range: TextRange, place: &Place, role: Role) {
        if let Some(meaning) = self.meaning(range, place) {
            self.found.names.push((range, meaning, role));
        }
    }

    fn call(&mut self, node: &GreenNodeData, start: TextSize, place: &Place) {
        let mut parts = children(node, start).filter(|(_, kind, _)| !kind.is_trivia());
        let (Some((_, NameRef, name)), Some((NodeOrToken::Node(list), _, whole))) =
            (parts.next(), parts.next())
        else {
            return;
        };
        let Some(callee) = self.meaning(name, place) else { return };
        let first = whole.start() + TextSize::of('(');
        let mut arguments = Vec::new();
        // An argument that is not typed yet is an empty range, so that the others keep their places.
        let (mut missing_at, mut end) = (first, None);
        let mut commas = 0;
        for (child, kind, range) in children(list, whole.start()) {
            match kind {
                Comma => {
                    commas += 1;
                    arguments.resize(commas, TextRange::empty(missing_at));
                    missing_at = range.end();
                }
                RParen => end = Some(range.start()),
                Error => {}
                _ if child.as_node().is_some() => arguments.push(range),
                _ => {}
            }
        }
        let end = end.unwrap_or_else(|| self.end_of_code_after(whole.end()));
        self.found.calls.push(Call { callee, name, inside: TextRange::new(first, end), arguments });
    }

    fn end_of_code_after(&mut self, offset: TextSize) -> TextSize {
        if self.line_end < offset {
            let rest = tokenize(&self.text[offset.into()..]);
            let code =
                rest.take_while(|token| !matches!(token.kind, Newline | Comment | LBrace | RBrace));
            self.line_end =
                offset + code.last().map_or(TextSize::new(0), |token| token.range.end());
        }
        self.line_end
    }
}

fn colour(kind: SyntaxKind) -> Option<TokenKind> {
    Some(match kind {
        Comment | ForeignComment => TokenKind::Comment,
        Integer => TokenKind::Number,
        _ if kind.is_literal() => TokenKind::String,
        _ if kind.is_keyword() => TokenKind::Keyword,
        _ if (Colon..=Shr).contains(&kind) => TokenKind::Operator,
        _ => return None,
    })
}
