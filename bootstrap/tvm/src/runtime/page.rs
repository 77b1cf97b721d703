//! The built-ins that build a web page. They read their arguments; the host keeps the page.

use tranqkit_host::{CellPlace, Fault, PageChange};

use super::Runtime;
use crate::builtins::{MAX_PARAMETERS, OMITTED};
use crate::{Builtin, Word};

impl Runtime<'_> {
    pub(super) fn call_page(
        &mut self,
        builtin: Builtin,
        arguments: &[Word],
    ) -> Result<Word, Fault> {
        let [first, second, third, fourth]: [Word; MAX_PARAMETERS] =
            std::array::from_fn(|position| arguments.get(position).copied().unwrap_or(0));
        let cell = CellPlace { table: first, row: second, column: third };
        let change = match builtin {
            Builtin::Html => {
                let mut markup = String::new();
                self.memory.string(first)?.for_each(|unit| self.markup.push(unit, &mut markup));
                PageChange::Append { markup }
            }
            Builtin::MakeImg => PageChange::MakeImage,
            Builtin::SetImg => PageChange::SetImage { image: first, source: self.text(second)? },
            Builtin::Button => PageChange::MakeButton {
                markup: self.label(first)?,
                handler: self.click_handler(builtin, second)?,
            },
            Builtin::ButtonLabel => {
                PageChange::SetButton { button: first, markup: self.label(second)? }
            }
            Builtin::MakeLabel => PageChange::MakeLabel { markup: self.label(first)? },
            Builtin::SetLabel => PageChange::SetLabel { label: first, markup: self.label(second)? },
            Builtin::MakeTable => PageChange::MakeTable {
                rows: first,
                columns: second,
                handler: self.click_handler(builtin, third)?,
            },
            Builtin::SetCell => PageChange::SetCell { cell, markup: self.text(fourth)? },
            Builtin::SetCellColor => PageChange::SetCellColor { cell, color: self.text(fourth)? },
            _ => unreachable!("{} is not a built-in of the page", builtin.name()),
        };
        self.host.change_page(change)
    }

    fn text(&self, address: Word) -> Result<String, Fault> {
        let characters = char::decode_utf16(self.memory.string(address)?);
        Ok(characters.map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
    }

    fn label(&self, address: Word) -> Result<String, Fault> {
        if address == OMITTED { Ok(String::new()) } else { self.text(address) }
    }

    fn click_handler(&self, builtin: Builtin, value: Word) -> Result<Option<usize>, Fault> {
        (value != OMITTED).then(|| self.handler(builtin, value)).transpose()
    }
}
