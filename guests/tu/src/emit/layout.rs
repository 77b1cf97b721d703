//! Where each variable lies in the tvm's memory.
//!
//! A function reaches the variables of one around it through a *display*: a static word that holds
//! the outer function's frame pointer while it runs. tu cannot pass a function, so the latest call
//! of the outer function is always the right one. Only a function whose variables are shared in
//! this way keeps a display, and reaching them costs one fetch at any depth.

use tranqkit_tvm::MAX_MEMORY;

use crate::program::{MAIN, Program, Variable, VariableId, VariableKind};

/// An array of this size is not put in a frame, since the engines are fast only on small frames.
const LARGE_ARRAY: usize = 256;
/// Nor is any array once the frame has this size.
const LARGE_FRAME: usize = 16_384;

/// Memory has this many words for calls, and room for each function to be this many calls deep.
const WORDS_FOR_CALLS: usize = 1 << 22;
const LEAST_RECURSION: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Home {
    /// At this address.
    Static(usize),
    /// This far above its function's frame pointer.
    Frame(usize),
    /// This far into the block that each call of its function takes from the heap.
    Block(usize),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub locals: usize,
    /// The address of its display, and the local that keeps what was there before the call.
    pub display: Option<(usize, usize)>,
    /// The local that holds the address of its block, and the block's size.
    pub block: Option<(usize, usize)>,
}

pub(super) struct Layout {
    homes: Vec<Home>,
    pub frames: Vec<Frame>,
    /// The first address after the static variables.
    pub end: usize,
}

impl Layout {
    pub fn of(program: &Program) -> Layout {
        let mut layout = Layout {
            homes: vec![Home::Static(0); program.variables.len()],
            frames: vec![Frame::default(); program.functions.len()],
            // Nothing lies at 0, which is where a pointer points nowhere.
            end: 1,
        };
        // Arrays come last, so that single words get the low addresses, which are the fast ones.
        for arrays in [false, true] {
            for (id, variable) in program.variables.iter().enumerate() {
                if variable.of_type.is_array() == arrays && variable.kind != VariableKind::Parameter
                {
                    layout.homes[id] = layout.place(variable);
                }
                if !arrays && variable.is_shared && !variable.is_static {
                    layout.keep_display(variable);
                }
            }
        }
        // Arguments are pushed from left to right, so the last lies just above the locals.
        for (function, frame) in program.functions.iter().zip(&layout.frames) {
            for (offset, &id) in (frame.locals + 1..).zip(function.parameters.iter().rev()) {
                layout.homes[id as usize] = Home::Frame(offset);
            }
        }
        layout
    }

    pub fn home(&self, variable: VariableId) -> Home {
        self.homes[variable as usize]
    }

    /// How many words of memory to ask for, when the strings end at `static_end`.
    pub fn memory(&self, static_end: usize) -> usize {
        let words = |frame: &Frame| frame.locals + frame.block.map_or(0, |(_, words)| words);
        let calls = self.frames.iter().map(words).sum::<usize>().saturating_mul(LEAST_RECURSION);
        (static_end + WORDS_FOR_CALLS).saturating_add(calls).min(MAX_MEMORY)
    }

    fn place(&mut self, variable: &Variable) -> Home {
        let (words, is_array) = (variable.of_type.words(), variable.of_type.is_array());
        let frame = &mut self.frames[variable.site.owner as usize];
        // The program runs once, so its variables could all be static, but locals are faster.
        let is_plain = !(is_array || variable.is_shared || variable.is_pointed_at)
            && frame.locals < LARGE_FRAME;
        if variable.is_static || (variable.site.owner == MAIN && !is_plain) {
            return Home::Static(take(&mut self.end, words));
        }
        if is_array && (words >= LARGE_ARRAY || frame.locals >= LARGE_FRAME) {
            let (_, size) = frame.block.get_or_insert_with(|| (take(&mut frame.locals, 1) + 1, 0));
            return Home::Block(take(size, words));
        }
        Home::Frame(take(&mut frame.locals, words) + 1)
    }

    fn keep_display(&mut self, shared: &Variable) {
        let frame = &mut self.frames[shared.site.owner as usize];
        if shared.site.owner != MAIN && frame.display.is_none() {
            frame.display = Some((take(&mut self.end, 1), take(&mut frame.locals, 1) + 1));
        }
    }
}

/// Reserves `words` after the `used` ones, and gives the place of the first.
fn take(used: &mut usize, words: usize) -> usize {
    std::mem::replace(used, *used + words)
}
