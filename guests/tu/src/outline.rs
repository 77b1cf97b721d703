//! A file as the editor sees it.

use std::collections::HashMap;

use tranqkit_source::characters::shortened;
use tranqkit_source::outline::{
    Call, Declaration, Occurrence, Symbol, SymbolId, SymbolKind, Token, TokenKind,
};
use tranqkit_source::{LineIndex, Outline, TextRange};

use crate::program::{Function, MAIN, Meaning, Program, Site, Variable, VariableKind};
use crate::syntax::{ExpressionKind, KEYWORDS, Kind, Lexed, Tree};

/// All the variables of one line repeat its comment and its type, so those are kept short.
const LONGEST_DESCRIPTION: usize = 400;
const MOST_COMMENT_LINES: u32 = 8;

/// A file and what each pass has made of it.
pub struct Passes<'a> {
    pub text: &'a str,
    pub lines: &'a LineIndex,
    pub lexed: &'a Lexed,
    pub tree: &'a Tree,
    pub program: &'a Program,
}

impl Passes<'_> {
    pub fn outline(&self) -> Outline {
        let mut outline = Outline { keywords: KEYWORDS, ..Outline::default() };
        let symbols = self.add_symbols(&mut outline);
        let mut callees = HashMap::new();
        for used in &self.program.uses {
            let symbol = symbols[&used.meaning];
            outline.occurrences.push(Occurrence { range: used.name, symbol, role: used.role });
            if let Meaning::Function(_) = used.meaning {
                callees.insert(used.name, symbol);
            }
        }
        for expression in &self.tree.expressions {
            outline.nodes.push(expression.range);
            if let ExpressionKind::Call(name, ref braces) = expression.kind
                && let Some(&callee) = callees.get(&name)
            {
                let arguments = braces.0.iter().map(|&id| self.tree.expression(id).range).collect();
                outline.calls.push(Call { callee, name, inside: braces.1, arguments });
            }
        }
        self.add_tokens(&mut outline);
        self.add_statements(&mut outline);
        outline.sorted()
    }

    fn add_symbols(&self, outline: &mut Outline) -> HashMap<Meaning, SymbolId> {
        let functions = (0..).zip(&self.program.functions).filter(|&(id, _)| id != MAIN);
        let variables = (0..).zip(&self.program.variables);
        let variables = variables.filter(|(_, variable)| variable.kind != VariableKind::Hidden);
        let mut declared: Vec<(Meaning, Site)> = functions
            .map(|(id, function)| (Meaning::Function(id), function.site))
            .chain(variables.map(|(id, variable)| (Meaning::Variable(id), variable.site)))
            .collect();
        declared.sort_by_key(|(_, site)| site.name.start());
        let mut symbols = HashMap::new();
        for (meaning, site) in declared {
            let symbol = match meaning {
                Meaning::Function(id) => self.function(self.program.function(id)),
                Meaning::Variable(id) => self.variable(self.program.variable(id)),
            };
            let id = outline.add_symbol(Symbol {
                declaration: Some(Declaration { name: site.name, whole: site.whole }),
                parent: symbols.get(&Meaning::Function(site.owner)).copied(),
                scope: Some(site.scope),
                ..symbol
            });
            symbols.insert(meaning, id);
        }
        symbols
    }

    fn function(&self, function: &Function) -> Symbol {
        let name = &self.text[function.site.name];
        let (letter, parameters, result): (_, Vec<String>, _) = if function.is_defined {
            let spelled = |&id: &u32| self.typed_name(self.program.variable(id));
            (
                "F",
                function.parameters.iter().map(spelled).collect(),
                function.result.as_ref().map(spelled),
            )
        } else {
            let types = function.signature.parameters.iter().map(ToString::to_string);
            ("P", types.collect(), function.signature.result.as_ref().map(ToString::to_string))
        };
        let header = format!("{letter} {name} {}", parameters.join(", "));
        let returns = result.map(|result| format!(", returns {result}")).unwrap_or_default();
        Symbol {
            signature: format!("{}{returns}", header.trim_end()),
            parameters,
            description: self.comment(function.site.name),
            ..Symbol::new(name, SymbolKind::Function)
        }
    }

    fn variable(&self, variable: &Variable) -> Symbol {
        let (kind, prefix, description) = match variable.kind {
            VariableKind::Parameter => (SymbolKind::Parameter, "", "A parameter.".to_owned()),
            VariableKind::Result => {
                (SymbolKind::Local, "returns ", "The function returns its last value.".to_owned())
            }
            VariableKind::Counter => (SymbolKind::Local, "", "The counter of a dofor.".to_owned()),
            VariableKind::Declared | VariableKind::Hidden => (
                if variable.site.owner == MAIN { SymbolKind::Global } else { SymbolKind::Local },
                if variable.is_static { "V S " } else { "V " },
                self.comment(variable.site.name),
            ),
        };
        let signature = format!("{prefix}{}", self.typed_name(variable));
        Symbol { signature, description, ..Symbol::new(&self.text[variable.site.name], kind) }
    }

    fn typed_name(&self, variable: &Variable) -> String {
        let of_type = variable.of_type.to_string();
        format!("{} {}", shortened(&of_type, LONGEST_DESCRIPTION), &self.text[variable.site.name])
    }

    /// The comment at the end of a name's line, or else the lines of comment just above.
    fn comment(&self, name: TextRange) -> String {
        let on = |line: u32| {
            let (start, comments) = (self.lines.line_start(line), &self.lexed.comments);
            let comment = comments.get(comments.partition_point(|range| range.start() < start))?;
            (self.lines.line(comment.start()) == line).then(|| &self.text[*comment])
        };
        let line = self.lines.line(name.start());
        if let Some(beside) = on(line) {
            return shortened(&beside[1..], LONGEST_DESCRIPTION).trim().to_owned();
        }
        let above = (line.saturating_sub(MOST_COMMENT_LINES).max(1)..line).rev();
        let above = above.map_while(|line| on(line).filter(|text| !text.starts_with('|')));
        let mut above: Vec<_> = above.map(|text| shortened(text, LONGEST_DESCRIPTION)).collect();
        above.reverse();
        shortened(above.join("\n").trim_end(), LONGEST_DESCRIPTION).into_owned()
    }

    fn add_tokens(&self, outline: &mut Outline) {
        use Kind::*;
        let comments = self.lexed.comments.iter();
        outline.tokens.extend(comments.map(|&range| Token { range, kind: TokenKind::Comment }));
        for line in &self.lexed.lines {
            let tokens = &self.lexed.tokens[line.tokens.clone()];
            for (position, token) in tokens.iter().enumerate() {
                let next = tokens.get(position + 1).map(|next| next.kind);
                // Only V, S, F and P can stand before a type or a second name, at the line's start.
                let is_letter = position < 2
                    && matches!(&self.text[token.range], "V" | "S" | "F" | "P")
                    && matches!(next, Some(Name | Int | Rea | Cha))
                    && (position == 0 || &self.text[tokens[0].range] == "V");
                let kind = match token.kind {
                    kind if kind.is_keyword() || is_letter => TokenKind::Keyword,
                    Number => TokenKind::Number,
                    Character | Text | Unclosed => TokenKind::String,
                    Plus | Minus | Star | Slash | Percent | Arrow => TokenKind::Operator,
                    Equal | Unequal | Less | AtMost | Greater | AtLeast => TokenKind::Operator,
                    _ => continue,
                };
                outline.tokens.push(Token { range: token.range, kind });
            }
        }
    }

    fn add_statements(&self, outline: &mut Outline) {
        let mut statements: Vec<_> = self.tree.program.statements.iter().collect();
        while let Some(statement) = statements.pop() {
            outline.nodes.push(statement.range());
            for block in &statement.blocks {
                outline.nodes.push(block.range);
                outline.blocks.push(block.range);
                statements.extend(&block.statements);
            }
        }
    }
}
