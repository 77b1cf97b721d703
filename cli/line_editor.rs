//! The input of a REPL: with editing and history at a terminal, and plain lines from a pipe.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use tranqkit_host::{Host, Stop};

use crate::console::Console;
use crate::interrupt;

/// What the user did at the prompt.
pub enum Input {
    /// Typed a line, which ends in a newline. A paste may give several at once.
    Line(String),
    /// Pressed Ctrl-C, to abandon what was typed so far.
    Abandoned,
    /// Pressed Ctrl-D, or the input ended.
    End,
}

pub struct LineEditor {
    editor: Option<DefaultEditor>,
    interrupted: &'static AtomicBool,
}

impl LineEditor {
    /// At a terminal, Ctrl-C no longer ends the process once this exists.
    pub fn new() -> Self {
        static NEVER: AtomicBool = AtomicBool::new(false);
        let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        let editor = is_terminal.then(DefaultEditor::new).and_then(Result::ok);
        LineEditor {
            interrupted: if editor.is_some() { interrupt::catch() } else { &NEVER },
            editor,
        }
    }

    /// Set when Ctrl-C is pressed during an evaluation. The next prompt clears it.
    pub fn interrupted(&self) -> &'static AtomicBool {
        self.interrupted
    }

    /// Prints the prompt, also into a pipe, and reads a line.
    pub fn read(&mut self, console: &mut Console, prompt: &str) -> Result<Input, Stop> {
        let Some(editor) = &mut self.editor else {
            console.write(prompt)?;
            return Ok(console.read_line()?.map_or(Input::End, |line| {
                Input::Line(if line.ends_with('\n') { line } else { line + "\n" })
            }));
        };
        let typed = editor.readline(prompt);
        self.interrupted.store(false, Ordering::Relaxed);
        match typed {
            Ok(line) => {
                // History is kept in memory, where adding to it cannot fail.
                let _ = editor.add_history_entry(&line);
                Ok(Input::Line(line + "\n"))
            }
            Err(ReadlineError::Interrupted) => Ok(Input::Abandoned),
            Err(ReadlineError::Eof) => Ok(Input::End),
            Err(error) => Err(Stop::Host(format!("cannot read the input: {error}"))),
        }
    }
}
