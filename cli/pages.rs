//! Page programs: where their pages go, and runs on an event script.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use tranqkit_host::{Host, Stop};
use tranqkit_page::{LivePage, Page, PageHost, Script};
use tranqkit_tvm::{Options, Tape};
use url::Url;

use crate::args::MachineArgs;
use crate::failure::{Failure, Outcome};
use crate::files::{self, Kind};
use crate::source::Source;
use crate::{console, terminal};

/// Whether a run with these flags is left to a browser.
pub fn is_for_browser(tape: &Tape, machine: &MachineArgs) -> bool {
    machine.events.is_none() && (machine.page.is_some() || tape.uses_page())
}

/// Writes the page of `source` to `output`, or else where the course's compiler puts pages.
pub fn build(tape: &Tape, source: &Path, output: Option<&Path>) -> Outcome {
    let html = to_html(&plain_page(tape, &file_name(source)))?;
    if let Some(path) = output {
        return files::write_product(source, path, html.as_bytes(), Kind::Plain);
    }
    let public = std::env::home_dir().map(|home| home.join("public_html"));
    let path = match public.filter(|folder| folder.is_dir()) {
        Some(folder) => folder.join(page_name(source)),
        None => source.with_file_name(page_name(source)),
    };
    files::write_product(source, &path, html.as_bytes(), Kind::Plain)?;
    print_path(&path)
}

/// Writes a page for the program in `file` and prints its path. At a terminal it opens the page too.
pub fn open(tape: &Tape, file: &Path, options: Options, machine: &MachineArgs) -> Outcome {
    if machine.trace {
        return Err(Failure::usage("a browser cannot --trace; add --events to run without one"));
    }
    let random_seed = machine.random_seed;
    let path = match &machine.page {
        Some(path) => path.clone(),
        None => scratch_folder()?.join(page_name(file)),
    };
    let images = folder_of(&source_of(tape, file).unwrap_or_else(|| file.to_owned()));
    let elsewhere = images.filter(|images| Some(images) != folder_of(&path).as_ref());
    let base_url = elsewhere.and_then(|folder| Url::from_directory_path(folder).ok());
    let name = file_name(tape.lines.as_ref().map_or(file, |lines| Path::new(&lines.file)));
    let base_url = base_url.as_ref().map(Url::as_str);
    let html = to_html(&LivePage { options, random_seed, base_url, ..plain_page(tape, &name) })?;
    files::write_product(file, &path, html.as_bytes(), Kind::Plain)?;
    if path == Path::new("-") {
        return Ok(());
    }
    print_path(&path)?;
    if std::io::stdout().is_terminal() && terminal::is_watched() {
        terminal::say(match open::that_detached(&path) {
            Ok(()) => {
                "this program makes a web page; if no browser shows it, open that file in one"
            }
            Err(_) => "this program makes a web page; open that file in a browser",
        });
    }
    Ok(())
}

/// Runs the program in `file` on the console, and on the script of `--events` if there is one.
/// `name` names it in faults.
pub fn run(
    file: &Path,
    name: &str,
    machine: &MachineArgs,
    program: impl FnOnce(&mut dyn Host) -> Result<(), Stop>,
) -> Outcome {
    let Some(events_path) = &machine.events else { return console::run(name, machine, program) };
    let events = Source::read(events_path)?;
    if events.is_empty() {
        let hint = "to run init alone, write `wait 0` in it";
        terminal::say(&format!("{}:1: the file is empty; {hint}", events.name));
        return Err(Failure::Rejected);
    }
    let (mut page, mut script) = (Page::default(), Script::new(&events.text));
    let ended = console::run(name, machine, |console| {
        program(&mut PageHost::new(console, &mut page, &mut script))
    });
    if let Some(error) = script.error() {
        terminal::say(&format!("{}:{}: {}", events.name, error.line, error.message));
        return Err(Failure::Rejected);
    }
    // How far a page had come is worth seeing after a fault too.
    if let (Some(path), Ok(()) | Err(Failure::Faulted)) = (&machine.page, &ended) {
        if files::is_same_file(path, events_path) {
            let script = &events.name;
            return Err(Failure::usage(format!(
                "{script} is the script; give the page another name"
            )));
        }
        files::write_product(file, path, page.snapshot().as_bytes(), Kind::Plain)?;
    }
    ended
}

fn plain_page<'a>(tape: &'a Tape, name: &'a str) -> LivePage<'a> {
    let options = Options { memory: tape.memory(), ..Options::default() };
    LivePage { tape, name, options, random_seed: None, base_url: None }
}

fn to_html(page: &LivePage<'_>) -> Outcome<String> {
    page.to_html().map_err(|refusal| Failure::usage(refusal.to_string()))
}

/// A page may be published, so it names the file and not the folders that lead to it.
fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn page_name(program: &Path) -> PathBuf {
    let name = Path::new(program.file_name().unwrap_or("page".as_ref()));
    if files::has_extension(name, "html") {
        name.with_added_extension("html")
    } else {
        name.with_extension("html")
    }
}

/// The source of an executable, if it is still where it was when `tranqc` ran.
fn source_of(tape: &Tape, file: &Path) -> Option<PathBuf> {
    let source = Path::new(&tape.lines.as_ref()?.file);
    (source != file)
        .then(|| file.parent().unwrap_or(file).join(source))
        .filter(|path| path.is_file())
}

fn folder_of(file: &Path) -> Option<PathBuf> {
    std::path::absolute(file).ok()?.parent()?.canonicalize().ok()
}

/// A new folder that outlives the command, since the browser reads the page later.
fn scratch_folder() -> Outcome<PathBuf> {
    let folder = tempfile::Builder::new().prefix("tranqkit-page-").tempdir().map_err(|error| {
        let reason = terminal::reason(&error);
        Failure::usage(format!("cannot make a folder for the page: {reason}; --page names a place"))
    })?;
    Ok(folder.keep())
}

fn print_path(path: &Path) -> Outcome {
    terminal::print([path.as_os_str().as_encoded_bytes(), b"\n"].concat())
}
