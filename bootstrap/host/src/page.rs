//! What passes between a program and the web page that it builds.

/// What a program does to its page. Identifiers, rows and columns are the program's own words,
/// unchecked. A handler is the index of a function that is known to exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PageChange {
    /// `html`
    Append { markup: String },
    /// `makeimg`
    MakeImage,
    /// `setimg`
    SetImage { image: i64, source: String },
    /// `button`
    MakeButton { markup: String, handler: Option<usize> },
    /// `buttonlabel`
    SetButton { button: i64, markup: String },
    /// `makelabel`
    MakeLabel { markup: String },
    /// `setlabel`
    SetLabel { label: i64, markup: String },
    /// `maketable`
    MakeTable { rows: i64, columns: i64, handler: Option<usize> },
    /// `setcell`
    SetCell { cell: CellPlace, markup: String },
    /// `setcellcolor`
    SetCellColor { cell: CellPlace, color: String },
}

/// Names one cell of one table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellPlace {
    /// The table's identifier.
    pub table: i64,
    /// Its row, from 0.
    pub row: i64,
    /// Its column, from 0.
    pub column: i64,
}

/// What a program that is running no function does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// It waits for its first timer, or ends if it has none.
    Timer,
    /// It calls the handler of a click, with a cell's row and column or else with zeros.
    Click { handler: usize, arguments: [i64; 2] },
    /// It ends, even with timers pending.
    End,
}
