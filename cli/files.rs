//! Reading files within a limit, and writing them whole or not at all.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};
use crate::{interrupt, terminal};

/// How much of a file tells what kind it is: enough for a `#!` line with the longest path.
pub const START_BYTES: usize = 8 << 10;

/// A file's bytes, but at most one more than `limit`: enough to see that it is too large.
pub fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    read_by_start(path, |_| limit)
}

/// Like [`read`], with a limit that depends on the file's first [`START_BYTES`] and is no less.
/// The file is opened once, so it may be a pipe.
pub fn read_by_start(path: &Path, limit: impl FnOnce(&[u8]) -> usize) -> Outcome<Vec<u8>> {
    let attempt = || {
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let mut bytes = Vec::new();
        let mut file = File::open(path)?.take(START_BYTES as u64);
        // A terminal would wait for a second end of input if it were read again.
        if file.read_to_end(&mut bytes)? == START_BYTES {
            file.set_limit((limit(&bytes) + 1).saturating_sub(START_BYTES) as u64);
            file.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    attempt().map_err(|error| cannot("read", path, &error))
}

/// Whether a file is for the shell to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Executable,
}

/// Writes a file, which holds either its old bytes or all the new ones whatever happens.
pub fn write(path: &Path, bytes: &[u8], kind: Kind) -> Outcome {
    interrupt::deferred(|| replace(path, bytes, kind)).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::OutputClosed,
        _ => cannot("write", path, &error),
    })
}

/// Writes what was made from `source` to `path`, where `-` is standard output.
pub fn write_product(source: &Path, path: &Path, bytes: &[u8], kind: Kind) -> Outcome {
    if path == Path::new("-") {
        return terminal::print(bytes);
    }
    if is_same_file(source, path) {
        let path = path.display();
        return Err(Failure::usage(format!("{path} is the source; give the output another name")));
    }
    write(path, bytes, kind)
}

/// The default name of what is made from `source`: in the current folder, with another extension
/// or none. Where that would be the source itself, `.out` is added and the user is told.
pub fn product_name(source: &Path, extension: &str) -> PathBuf {
    let mut name = source.file_stem().map_or_else(|| OsString::from("a"), OsString::from);
    if !extension.is_empty() {
        name.push(format!(".{extension}"));
    }
    if is_same_file(source, Path::new(&name)) {
        name.push(".out");
        terminal::say(&format!("the output is named {}, to spare the source", name.display()));
    }
    // A file named `-` must not be taken for standard output.
    if name == "-" { Path::new(".").join(name) } else { name.into() }
}

/// Whether `path` ends in `.extension`, in any case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Failure {
    Failure::usage(format!("cannot {verb} {}: {}", path.display(), terminal::reason(error)))
}

fn replace(path: &Path, bytes: &[u8], kind: Kind) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe is written to, never replaced.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    // A link stays a link: what it points to is replaced.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut draft = tempfile::Builder::new()
        .prefix(".tranqkit-")
        .make_in(path.parent().unwrap_or(&path), |draft| create(draft, kind))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(old) = old.filter(|_| kind == Kind::Plain) {
        draft.as_file().set_permissions(old.permissions())?;
        // The old file may be someone's only copy, so the new one reaches the disk first.
        draft.as_file().sync_all()?;
    }
    draft.persist(&path).map(drop).map_err(|failed| failed.error)
}

#[cfg(unix)]
fn create(path: &Path, kind: Kind) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let mode = if kind == Kind::Executable { 0o777 } else { 0o666 };
    File::options().write(true).create_new(true).mode(mode).open(path)
}

#[cfg(not(unix))]
fn create(path: &Path, _kind: Kind) -> io::Result<File> {
    File::create_new(path)
}
