//! A file as pieces that parse on their own, so that an edit has only one of them parsed again.
//!
//! A language says where to cut. Its queries are then about one [`Piece`], with positions that
//! count from the piece's start.

use salsa::Database;

use crate::{File, TextRange, TextSize};

/// A piece costs some memory however small it is, so after this many the small ones are joined.
const MOST_SMALL_PIECES: usize = 20_000;
const SMALL_PIECE: TextSize = TextSize::new(1024);

/// Where one piece lies in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut<'t> {
    /// The first name that it defines, or nothing.
    pub name: &'t str,
    /// Its text's place.
    pub range: TextRange,
}

/// A part of a file: mostly one function.
#[salsa::tracked(debug)]
pub struct Piece<'db> {
    /// The file that it is part of.
    #[returns(copy)]
    pub file: File,
    /// Its [`Cut::name`], by which salsa knows it again after an edit has moved it.
    #[returns(deref)]
    pub name: String,
    /// Its text.
    #[tracked]
    #[returns(deref)]
    pub text: String,
}

/// `cuts`, which are in order, with the small ones joined once there are very many.
pub fn joined(mut cuts: Vec<Cut<'_>>) -> Vec<Cut<'_>> {
    let mut kept = 1;
    cuts.dedup_by(|next, last| {
        let joins = kept >= MOST_SMALL_PIECES && last.range.len() < SMALL_PIECE;
        if joins {
            last.range = last.range.cover(next.range);
        } else {
            kept += 1;
        }
        joins
    });
    cuts
}

/// The pieces of `file` that lie at `cuts`. Only a query may call this.
pub fn at_cuts<'db>(db: &'db dyn Database, file: File, cuts: &[Cut<'_>]) -> Vec<Piece<'db>> {
    let text = file.text(db);
    cuts.iter().map(|cut| Piece::new(db, file, cut.name.into(), text[cut.range].into())).collect()
}

/// All the pieces of a file, each with the offset at which it starts.
pub fn placed<'db>(
    db: &'db dyn Database,
    pieces: &'db [Piece<'db>],
) -> impl Iterator<Item = (Piece<'db>, TextSize)> {
    pieces.iter().scan(TextSize::new(0), move |end, &piece| {
        let start = *end;
        *end += TextSize::of(piece.text(db));
        Some((piece, start))
    })
}

/// The stretches of a piece that its parser could not make sense of, in order. What stands in them
/// is a guess, so it draws no further errors.
#[derive(Clone, Debug, Default)]
pub struct Garbled(pub Vec<TextRange>);

impl Garbled {
    /// Whether `range` starts in one of them.
    pub fn has(&self, range: TextRange) -> bool {
        let next = self.0.partition_point(|stretch| stretch.end() <= range.start());
        self.0.get(next).is_some_and(|stretch| stretch.contains(range.start()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_cuts_are_joined_only_when_there_are_very_many() {
        let cuts = |count: usize| -> Vec<Cut<'_>> {
            let cut = |at: u32| Cut { name: "", range: TextRange::at((at * 8).into(), 8.into()) };
            (0..count as u32).map(cut).collect()
        };
        assert_eq!(joined(cuts(MOST_SMALL_PIECES)), cuts(MOST_SMALL_PIECES));

        let many = joined(cuts(MOST_SMALL_PIECES + 1_280));
        assert_eq!(many.len(), MOST_SMALL_PIECES + 10);
        assert!(many.windows(2).all(|pair| pair[0].range.end() == pair[1].range.start()));
        assert_eq!(usize::from(many[many.len() - 1].range.end()), (MOST_SMALL_PIECES + 1_280) * 8);
    }
}
