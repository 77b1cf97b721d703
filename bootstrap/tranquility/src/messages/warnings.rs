//! Gathers a file's warnings from the lints, and gives each its place in the file.

use super::declarations::{Declared, Kind};
use super::findings::Findings;
use super::{PieceText, portability, room_for_repairs};
use crate::analysis::{self, LoweredFunction, Piece};
use crate::lints::{self, Finding, Flaw};
use crate::syntax::MOST_ERRORS;
use tranqkit_source::{Diagnostic, File, TextRange, TextSize, line_ending};

/// The warnings of a file, in order of position. Past [`MOST_ERRORS`] they are dropped.
pub(crate) fn warnings(db: &dyn salsa::Database, file: File) -> Vec<Diagnostic> {
    let text = file.text(db);
    let newline = line_ending(text);
    let flaws = lints::file_flaws(db, file);
    let (mut global_flaws, mut function_flaws) = (&flaws.globals[..], &flaws.functions[..]);
    let (mut globals, mut functions) = (Vec::new(), Vec::new());
    let mut warnings = Vec::from_iter(portability::encoding(file.encoding(db)));

    for (piece, start) in analysis::placed_pieces(db, file) {
        let lowered = analysis::lower(db, piece);
        globals.extend(lowered.globals.iter().map(|&(_, range)| range + start));
        functions.extend(lowered.functions.iter().map(|function| function.map.name + start));

        let mut sites = sites_in(db, piece, start);
        sites.extend(shared_sites(&mut global_flaws, &globals, Kind::Global));
        sites.extend(shared_sites(&mut function_flaws, &functions, Kind::Function));
        if sites.is_empty() {
            continue;
        }
        sites.retain(|&(range, _)| !lowered.garbled.has(range - start));
        sites.sort_by_key(|(range, _)| range.start());
        sites.truncate(MOST_ERRORS.saturating_sub(warnings.len()));

        let piece = TextRange::at(start, TextSize::of(piece.text(db)));
        let source = PieceText { file: text, piece, newline, globals_end: TextSize::new(0) };
        let scope = analysis::scope(db, file);
        let room = room_for_repairs(warnings.len(), piece);
        for (count, (range, site)) in sites.into_iter().enumerate() {
            let with_repair = count < room;
            warnings.push(match site {
                Site::Declared(declared) => declared.describe(range, &source, with_repair),
                Site::Code(function, finding) => Findings { source: &source, scope, function }
                    .describe(finding, range, with_repair),
                Site::Unportable(what) => portability::describe(what, range, &source, with_repair),
            });
        }
        if warnings.len() >= MOST_ERRORS {
            return warnings;
        }
    }
    warnings.extend(portability::last_newline(text, newline));
    warnings
}

/// What a warning is about, before it has words.
enum Site<'db> {
    Declared(Declared),
    Code(&'db LoweredFunction, Finding),
    Unportable(lints::Unportable),
}

/// What the lints find in the piece that lies at `start`.
fn sites_in<'db>(
    db: &'db dyn salsa::Database,
    piece: Piece<'db>,
    start: TextSize,
) -> Vec<(TextRange, Site<'db>)> {
    let unportable = lints::unportable(db, piece).iter().take(MOST_ERRORS);
    let mut sites: Vec<_> =
        unportable.map(|&(what, range)| (range + start, Site::Unportable(what))).collect();
    let linted = analysis::lower(db, piece).functions.iter().zip(lints::lint(db, piece));
    for (function, findings) in linted {
        let map = &function.map;
        let place = |offset| map.variable(offset) + start;
        sites.extend(findings.code.iter().take(MOST_ERRORS).map(|&finding| {
            (Findings::range(map, finding) + start, Site::Code(function, finding))
        }));
        sites.extend(findings.frame.iter().take(MOST_ERRORS).map(|&(offset, flaw)| {
            let is_local = offset as usize <= map.locals.len();
            let kind = if is_local { Kind::Local } else { Kind::Parameter };
            (place(offset), Site::Declared(Declared { kind, flaw, other: flaw.other().map(place) }))
        }));
    }
    sites
}

/// Takes from `flaws` those of the declarations seen so far, whose names are at `places`.
fn shared_sites<'db>(
    flaws: &mut &[(u32, Flaw)],
    places: &[TextRange],
    kind: Kind,
) -> impl Iterator<Item = (TextRange, Site<'db>)> {
    let seen;
    (seen, *flaws) = flaws.split_at(flaws.partition_point(|&(at, _)| (at as usize) < places.len()));
    let place = |at: u32| places[at as usize];
    seen.iter().take(MOST_ERRORS).map(move |&(at, flaw)| {
        (place(at), Site::Declared(Declared { kind, flaw, other: flaw.other().map(place) }))
    })
}
