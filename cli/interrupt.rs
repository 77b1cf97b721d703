//! Signals. Ctrl-C ends a command at once, except while a file is being written or in a REPL.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, PoisonError};

static WRITING: Mutex<()> = Mutex::new(());

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// From now on Ctrl-C sets the flag that this returns, and the process goes on.
pub fn catch() -> &'static AtomicBool {
    static PRESSED: AtomicBool = AtomicBool::new(false);
    // Without a handler Ctrl-C ends the process, as it does any other command.
    let _ = ctrlc::set_handler(|| PRESSED.store(true, Ordering::Relaxed));
    &PRESSED
}

/// Runs `write` to its end even if Ctrl-C comes meanwhile, so that no temporary file stays behind.
pub fn deferred<T>(write: impl FnOnce() -> T) -> T {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        // Without a handler Ctrl-C still cannot damage the target, which is replaced in one step.
        let _ = ctrlc::set_handler(|| {
            let _finished = WRITING.lock();
            std::process::exit(INTERRUPTED);
        });
    });
    let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    write()
}

/// Makes a write past the user's limit on a file's size fail, as one to a full disk does. The system
/// would otherwise end the process, and leave its temporary file behind.
pub fn survive_large_files() {
    #[cfg(unix)]
    let _ = nix::sys::signal::SigSet::from(nix::sys::signal::SIGXFSZ).thread_block();
}
