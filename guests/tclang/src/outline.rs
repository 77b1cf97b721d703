//! A file as the editor sees it: its labels, and the opcodes as if they were built-in functions.

use std::collections::HashMap;

use tranqkit_source::Outline;
use tranqkit_source::outline::{
    Declaration, Occurrence, Role, Symbol, SymbolId, SymbolKind, Token, TokenKind,
};

use crate::opcode::{Opcode, OperandKind};
use crate::syntax::{self, Field};

pub fn outline(text: &str) -> Outline {
    let mut outline = Outline::default();
    for opcode in Opcode::ALL {
        outline.add_symbol(Symbol {
            signature: format!("{} {}", opcode.name(), opcode.operand().name()).trim().to_owned(),
            description: opcode.description().to_owned(),
            ..Symbol::new(opcode.name(), SymbolKind::Function)
        });
    }
    let labels = add_labels(text, &mut outline);
    outline.entry = labels.get("MAIN").copied();
    for line in syntax::lines(text) {
        let mut token = |field: Option<Field<'_>>, kind: TokenKind| {
            outline.tokens.extend(field.map(|Field { range, .. }| Token { range, kind }));
        };
        token(line.comment, TokenKind::Comment);
        let Some(opcode) = line.opcode.and_then(|field| Opcode::from_name(field.text)) else {
            continue;
        };
        let mut names = vec![(line.opcode, Some(SymbolId(opcode as u32)))];
        match opcode.operand() {
            OperandKind::Nothing => {}
            OperandKind::Number | OperandKind::Address => token(line.operand, TokenKind::Number),
            OperandKind::Text => token(line.operand, TokenKind::String),
            OperandKind::Label => {
                let label = line.operand.and_then(|field| labels.get(field.text));
                names.push((line.operand, label.copied()));
            }
        }
        outline.occurrences.extend(names.into_iter().filter_map(|(field, symbol)| {
            Some(Occurrence { range: field?.range, symbol: symbol?, role: Role::Read })
        }));
    }
    outline.sorted()
}

/// A label is described by the comment lines just above it.
fn add_labels<'a>(text: &'a str, outline: &mut Outline) -> HashMap<&'a str, SymbolId> {
    let mut labels = HashMap::new();
    let mut comments: Vec<&str> = Vec::new();
    for line in syntax::lines(text) {
        if let Some(Field { text: name, range }) = line.label {
            labels.entry(name).or_insert_with(|| {
                let place = format!("A label, on line {}.", line.number);
                outline.add_symbol(Symbol {
                    declaration: Some(Declaration { name: range, whole: range }),
                    description: format!("{}\n\n{place}", comments.join("\n")).trim().to_owned(),
                    ..Symbol::new(name, SymbolKind::Label)
                })
            });
        }
        match line.comment.filter(|_| line.label.or(line.opcode).is_none()) {
            Some(comment) => comments.push(comment.text.trim_start_matches('#').trim()),
            None => comments.clear(),
        }
    }
    labels
}
