//! The built-ins of our extension that print, read and fault for tu.

use tranqkit_host::{Fault, Stop};

use super::Runtime;
use crate::{Builtin, Word};

/// What these built-ins keep between calls.
#[derive(Default)]
pub struct State {}

impl Runtime<'_> {
    pub(super) fn call_tu(&mut self, builtin: Builtin, _arguments: &[Word]) -> Result<Word, Stop> {
        let State {} = &self.tu;
        Err(Fault::new(format!("this build has no {}", builtin.name())).into())
    }
}
