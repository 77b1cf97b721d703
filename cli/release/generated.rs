//! The shell completions and man pages, made from the commands' own argument tables.

use std::fs;
use std::path::Path;

use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use tranqkit::args::{Tranqc, Tranqkit, Tvm};

fn commands() -> [Command; 3] {
    [Tranqkit::command(), Tranqc::command(), Tvm::command()]
}

pub fn add_completions(folder: &Path) -> Result<()> {
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish, Shell::PowerShell] {
        let folder = folder.join(shell.to_string());
        fs::create_dir_all(&folder)?;
        for mut command in commands() {
            let name = command.get_name().to_owned();
            clap_complete::generate_to(shell, &mut command, name, &folder)?;
        }
    }
    Ok(())
}

pub fn add_man_pages(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    commands().into_iter().try_for_each(|command| Ok(clap_mangen::generate_to(command, folder)?))
}
