//! A visitor who needs no script, for comparing two runs of any program.

use std::collections::VecDeque;

use crate::{Action, Page, Visitor};

/// A later round reaches what an earlier one has added to the page.
const ROUNDS: usize = 3;
const BUTTONS_PER_ROUND: usize = 50;
const TABLES_PER_ROUND: usize = 5;
const CELLS_PER_TABLE: usize = 16;
const PAUSE_AFTER_CLICK_MS: u64 = 250;
const PAUSE_BEFORE_ROUND_MS: u64 = 2000;

/// Clicks on the buttons and on a spread of cells, with pauses, and then leaves. While the page is
/// empty it only waits for timers, so a program with no page runs as it would without one.
#[derive(Clone, Debug, Default)]
pub struct Tour {
    rounds: usize,
    plan: VecDeque<Action>,
}

impl Visitor for Tour {
    fn act(&mut self, page: &Page, timer_in_ms: Option<u64>) -> Option<Action> {
        if page.is_empty() {
            return timer_in_ms.map(Action::Wait);
        }
        if self.plan.is_empty() && self.rounds < ROUNDS {
            self.rounds += 1;
            self.plan.push_back(Action::Wait(PAUSE_BEFORE_ROUND_MS));
            let pause = Action::Wait(PAUSE_AFTER_CLICK_MS);
            self.plan.extend(clicks(page).flat_map(|click| [click, pause]));
        }
        self.plan.pop_front()
    }
}

fn clicks(page: &Page) -> impl Iterator<Item = Action> {
    let buttons = page.buttons.iter().take(BUTTONS_PER_ROUND);
    let buttons =
        buttons.map(|button| Action::Click { handler: button.handler, arguments: [0; 2] });
    let tables = page.tables.iter().filter(|table| table.handler.is_some()).take(TABLES_PER_ROUND);
    let cells = tables.flat_map(|table| {
        let stride = table.cells.len() / CELLS_PER_TABLE + 1;
        (0..table.cells.len()).step_by(stride).map(|cell| Action::Click {
            handler: table.handler,
            arguments: [cell / table.columns, cell % table.columns].map(|index| index as i64),
        })
    });
    buttons.chain(cells)
}
