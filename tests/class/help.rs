//! Every command explains itself, and colours only when asked to.

use clap::{Command, CommandFactory};
use tranqkit::args::{Tranqc, Tranqkit, Tvm};

use crate::support::{Folder, project};

/// Each command and subcommand, with the words that call it.
fn commands() -> Vec<(String, Command)> {
    let roots = [Tranqkit::command(), Tranqc::command(), Tvm::command()];
    let mut all: Vec<_> = roots.map(|root| (root.get_name().to_owned(), root)).into();
    let mut next = 0;
    while let Some((line, command)) = all.get(next).cloned() {
        let under = |sub: &Command| (format!("{line} {}", sub.get_name()), sub.clone());
        all.extend(command.get_subcommands().map(under));
        next += 1;
    }
    all
}

#[test]
fn every_command_has_help_with_an_example_and_a_version() {
    let folder = Folder::new();
    for (line, _) in commands() {
        let help = folder.run(&format!("{line} --help")).success();
        let (_, examples) = help.split_once("Example").expect(&help);
        assert!(
            examples.contains(&format!("\n  {line} "))
                || examples.contains(&format!("\n  {line}\n")),
            "{help}"
        );
        let version = folder.run(&format!("{line} --version")).success();
        assert!(version.trim_end().ends_with(env!("CARGO_PKG_VERSION")), "{line}: {version}");
    }
}

#[test]
fn the_page_of_commands_has_every_flag() {
    let page = std::fs::read_to_string(project("docs/commands.md")).unwrap();
    for (line, command) in commands() {
        assert!(page.contains(&line), "{line}");
        for flag in command.get_arguments().filter_map(|argument| argument.get_long()) {
            assert!(page.contains(&format!("--{flag}")), "{line} --{flag}");
        }
    }
}

#[test]
fn colour_comes_only_when_it_is_wanted() {
    let folder = Folder::with("a.t", "fun init() {\n    b : 1\n}\n");
    let is_coloured = |variables: &[&str]| {
        let mut check = folder.command(&["tranqkit", "check", "--format", "human", "a.t"]);
        check.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        check.output().unwrap().stderr.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
