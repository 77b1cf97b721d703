//! A page as a program has built it: its markup in order, and what each element shows now.

use tranqkit_host::{CellPlace, Fault, PageChange};

/// The most table cells that a page may have in all. A row with no cells counts as one.
pub const MAX_CELLS: usize = 250_000;
/// The most buttons, labels, images and tables that a page may have in all.
pub const MAX_ELEMENTS: usize = 50_000;
/// The most UTF-16 code units in a page's markup and in what its elements and cells hold now.
pub const MAX_CHARACTERS: usize = 8_000_000;

/// A program's page.
#[derive(Clone, Debug, Default)]
pub struct Page {
    pub(crate) parts: Vec<Part>,
    /// Each image's source.
    pub(crate) images: Vec<String>,
    pub(crate) buttons: Vec<Button>,
    /// Each label's markup.
    pub(crate) labels: Vec<String>,
    pub(crate) tables: Vec<Table>,
    cells: usize,
    characters: Characters,
}

/// A stretch of the page's text: markup, or the element with this identifier.
#[derive(Clone, Debug)]
pub(crate) enum Part {
    Markup(String),
    Image(usize),
    Button(usize),
    Label(usize),
    Table(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Button {
    pub markup: String,
    pub handler: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub rows: usize,
    pub columns: usize,
    pub handler: Option<usize>,
    /// Row by row.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub markup: String,
    pub color: String,
}

impl Page {
    /// Whether the program has put nothing on it.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Makes a change. Returns the identifier of the element that it made, or else 0.
    pub fn apply(&mut self, change: PageChange) -> Result<i64, Fault> {
        match change {
            PageChange::Append { markup } => self.append(markup)?,
            PageChange::MakeImage => {
                self.admit("")?;
                return Ok(add(&mut self.parts, Part::Image, &mut self.images, String::new()));
            }
            PageChange::MakeButton { markup, handler } => {
                self.admit(&markup)?;
                let button = Button { markup, handler };
                return Ok(add(&mut self.parts, Part::Button, &mut self.buttons, button));
            }
            PageChange::MakeLabel { markup } => {
                self.admit(&markup)?;
                return Ok(add(&mut self.parts, Part::Label, &mut self.labels, markup));
            }
            PageChange::MakeTable { rows, columns, handler } => {
                let table = self.new_table(rows, columns, handler)?;
                return Ok(add(&mut self.parts, Part::Table, &mut self.tables, table));
            }
            PageChange::SetImage { image, source } => {
                let image = identify("image", image, self.images.len())?;
                self.characters.replace(&mut self.images[image], source)?;
            }
            PageChange::SetButton { button, markup } => {
                let button = identify("button", button, self.buttons.len())?;
                self.characters.replace(&mut self.buttons[button].markup, markup)?;
            }
            PageChange::SetLabel { label, markup } => {
                let label = identify("label", label, self.labels.len())?;
                self.characters.replace(&mut self.labels[label], markup)?;
            }
            PageChange::SetCell { cell, markup } => {
                let (table, cell) = self.locate(cell)?;
                self.characters.replace(&mut self.tables[table].cells[cell].markup, markup)?;
            }
            PageChange::SetCellColor { cell, color } => {
                let (table, cell) = self.locate(cell)?;
                self.characters.replace(&mut self.tables[table].cells[cell].color, color)?;
            }
        }
        Ok(0)
    }

    /// The index of a cell's table, and of the cell in that.
    pub(crate) fn locate(&self, place: CellPlace) -> Result<(usize, usize), Fault> {
        let CellPlace { table, row, column } = place;
        let table = identify("table", table, self.tables.len())?;
        let Table { rows, columns, .. } = self.tables[table];
        match (below(row, rows), below(column, columns)) {
            (Some(row), Some(column)) => Ok((table, row * columns + column)),
            _ => Err(Fault::new(format!(
                "table {table} has no cell in row {row}, column {column}: \
                 it is {rows} by {columns}, and both count from 0"
            ))),
        }
    }

    fn append(&mut self, markup: String) -> Result<(), Fault> {
        self.characters.exchange("", &markup)?;
        match self.parts.last_mut() {
            Some(Part::Markup(earlier)) => earlier.push_str(&markup),
            _ => self.parts.push(Part::Markup(markup)),
        }
        Ok(())
    }

    /// Makes room for one more element, which holds `content`.
    fn admit(&mut self, content: &str) -> Result<(), Fault> {
        let elements =
            self.images.len() + self.buttons.len() + self.labels.len() + self.tables.len();
        if elements == MAX_ELEMENTS {
            return Err(full(MAX_ELEMENTS, "buttons, labels, images and tables"));
        }
        self.characters.exchange("", content)
    }

    fn new_table(
        &mut self,
        rows: i64,
        columns: i64,
        handler: Option<usize>,
    ) -> Result<Table, Fault> {
        if rows < 0 || columns < 0 {
            return Err(Fault::new(format!("a table cannot be {rows} by {columns}")));
        }
        let cells = rows.max(1).saturating_mul(columns.max(1));
        let cells = below(cells, MAX_CELLS - self.cells + 1)
            .ok_or_else(|| full(MAX_CELLS, "table cells"))?;
        self.admit("")?;
        self.cells += cells;
        let (rows, columns) = (rows as usize, columns as usize);
        Ok(Table { rows, columns, handler, cells: vec![Cell::default(); rows * columns] })
    }
}

/// The count that [`MAX_CHARACTERS`] bounds.
#[derive(Clone, Debug, Default)]
struct Characters(usize);

impl Characters {
    fn exchange(&mut self, old: &str, new: &str) -> Result<(), Fault> {
        let count = self.0 - old.encode_utf16().count() + new.encode_utf16().count();
        if count > MAX_CHARACTERS {
            return Err(full(MAX_CHARACTERS, "characters"));
        }
        self.0 = count;
        Ok(())
    }

    fn replace(&mut self, old: &mut String, new: String) -> Result<(), Fault> {
        self.exchange(old, &new)?;
        *old = new;
        Ok(())
    }
}

fn add<T>(parts: &mut Vec<Part>, part: fn(usize) -> Part, kind: &mut Vec<T>, element: T) -> i64 {
    parts.push(part(kind.len()));
    kind.push(element);
    kind.len() as i64 - 1
}

fn below(word: i64, count: usize) -> Option<usize> {
    usize::try_from(word).ok().filter(|&index| index < count)
}

/// Checks an identifier against the `count` elements of its kind.
fn identify(kind: &str, identifier: i64, count: usize) -> Result<usize, Fault> {
    below(identifier, count).ok_or_else(|| {
        let known = match count {
            0 => format!("no {kind}s"),
            1 => format!("only {kind} 0"),
            _ => format!("{kind}s 0 to {}", count - 1),
        };
        Fault::new(format!("there is no {kind} {identifier}: the page has {known}"))
    })
}

fn full(limit: usize, things: &str) -> Fault {
    Fault::new(format!("the page is full: it may have {limit} {things}"))
}
