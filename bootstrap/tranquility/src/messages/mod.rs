//! Puts errors and warnings into a beginner's words, with a hint and a repair where there is one.
//!
//! The parser, the resolver and the lints only note what is wrong and where. Wording it here,
//! after the queries, keeps text and positions out of the values that salsa compares.

mod braces;
mod declarations;
mod declaring;
mod findings;
mod habits;
mod loops;
mod names;
mod piece_text;
mod portability;
mod syntax;
mod tokens;
mod warnings;

pub(crate) use warnings::warnings;

use crate::analysis::{self, LoweredFunction, Mention, NameError, Role};
use crate::syntax::{MOST_ERRORS, SyntaxError};
use piece_text::PieceText;
use tranqkit_source::characters::quoted;
use tranqkit_source::{Diagnostic, File, TextRange, TextSize, limits, line_ending};

/// How many diagnostics of a piece get a suggestion or a repair, after `so_far` in the file.
///
/// Only those that are shown need one, and each can take a search of the whole piece.
fn room_for_repairs(so_far: usize, piece: TextRange) -> usize {
    let affordable = 2 * limits::MAX_SOURCE_BYTES / usize::from(piece.len()).max(1);
    limits::MAX_DIAGNOSTICS_SHOWN.saturating_sub(so_far).min(affordable)
}

/// The errors of a file, in order of position.
pub(crate) fn errors(db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
    if let Some(flood) = flood_of_syntax_errors(db, file) {
        return flood;
    }
    let text = file.text(db);
    let scope = analysis::scope(db, file);
    let newline = line_ending(text);
    let first_piece = analysis::pieces(db, file)[0];
    let globals_end =
        PieceText::end_of_globals(first_piece.text(db), analysis::lower(db, first_piece));
    let mut errors = Vec::new();
    let headers = garbled_headers(db, file);
    let surroundings = &declaring::Surroundings::new(db, file);
    let mut may_hide_init = false;

    for (piece, start) in analysis::placed_pieces(db, file) {
        let lowered = analysis::lower(db, piece);
        let resolutions = analysis::resolve(db, piece);
        let piece_range = TextRange::at(start, TextSize::of(piece.text(db)));
        let source = PieceText { file: text, piece: piece_range, newline, globals_end };
        may_hide_init |=
            lowered.garbled.0.iter().any(|&line| piece.text(db)[line].contains("init"));

        let room = room_for_repairs(errors.len(), piece_range);
        for (count, error) in lowered.errors.iter().take(MOST_ERRORS).enumerate() {
            errors.push(syntax::describe(error, &source, count < room));
        }
        let functions = lowered.functions.iter().zip(resolutions);
        let wrong_names = functions
            .flat_map(|(function, resolution)| {
                resolution.errors.iter().map(move |&error| (function, resolution, error))
            })
            .filter(|&(function, _, (expr, error))| {
                !lowered.garbled.has(function.map[expr])
                    && !may_be_declared(function, error, &headers)
            });
        for (count, (function, resolution, (expr, error))) in
            wrong_names.take(MOST_ERRORS).enumerate()
        {
            let names = names::Names { source: &source, scope, function, resolution, surroundings };
            errors.push(names.describe(expr, error, count < room));
        }
        if errors.len() >= MOST_ERRORS {
            return cut_short(errors);
        }
    }
    if scope.init().is_none() && !may_hide_init {
        errors.insert(0, names::no_init(db, file));
    }
    errors.sort_by_key(|error| error.range.start());
    errors
}

/// The errors of a file that has too many in its syntax alone. The rest of it is not even parsed.
fn flood_of_syntax_errors(db: &dyn salsa::Database, file: File) -> Option<Vec<Diagnostic>> {
    let mut count = 0;
    let last = analysis::pieces(db, file).iter().position(|&piece| {
        count += analysis::lower(db, piece).errors.len();
        count >= MOST_ERRORS
    })?;
    let mut errors = Vec::new();
    let mut source = PieceText::new(file.text(db), TextRange::default());
    for (piece, start) in analysis::placed_pieces(db, file).take(last + 1) {
        source.piece = TextRange::at(start, TextSize::of(piece.text(db)));
        let found = analysis::lower(db, piece).errors.iter().take(MOST_ERRORS);
        errors.extend(found.map(|error| syntax::describe(error, &source, false)));
    }
    Some(cut_short(errors))
}

/// One syntax error of the piece that lies at `piece` in `text`, with no repair.
pub(crate) fn syntax_error(error: &SyntaxError, text: &str, piece: TextRange) -> Diagnostic {
    syntax::describe(error, &PieceText::new(text, piece), false)
}

/// The first [`MOST_ERRORS`] errors, of which the last says that checking stopped there.
fn cut_short(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    errors.sort_by_key(|error| error.range.start());
    errors.truncate(MOST_ERRORS);
    if let Some(last) = errors.last_mut() {
        let (code, message) = syntax::too_many_errors();
        *last = Diagnostic::error(code, last.range, message);
    }
    errors
}

/// The first lines of the first few functions in which that line has an error.
fn garbled_headers(db: &dyn salsa::Database, file: File) -> Vec<&str> {
    const MOST: usize = 16;
    let headers = analysis::pieces(db, file).iter().flat_map(|&piece| {
        let functions = analysis::lower(db, piece).functions.iter();
        let garbled = functions.filter(|function| function.has_garbled_header);
        garbled.filter_map(move |function| {
            let header = piece.text(db)[function.map.function].split(['\n', '\r']).next()?;
            Some(&header[..header.floor_char_boundary(200)])
        })
    });
    headers.take(MOST).collect()
}

/// Whether an unresolved name may be one that a garbled header failed to declare, as `fun arean) {`
/// does with `area` and `n`.
fn may_be_declared(function: &LoweredFunction, error: NameError, headers: &[&str]) -> bool {
    let NameError::Unresolved(mention) = error else { return false };
    let Mention { name, role } = &function.body[mention];
    (*role == Role::Callee || function.has_garbled_header)
        && headers.iter().any(|header| header.contains(&**name))
}
