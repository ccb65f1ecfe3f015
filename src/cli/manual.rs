//! `noncrossing completions` and `noncrossing man`, both made from the arguments' definitions.

use super::{Command, Exit};
use crate::{Error, Result, files};
use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use std::path::PathBuf;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  noncrossing completions bash > ~/.local/share/bash-completion/completions/noncrossing
  noncrossing completions zsh > ~/.zfunc/_noncrossing
  noncrossing completions fish > ~/.config/fish/completions/noncrossing.fish")]
pub(super) struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

pub(super) fn completions(args: CompletionsArgs) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Command::command(), "noncrossing", &mut script);
    files::write_standard_output(&script).map(|()| Exit::Done)
}

/// Print a man page, or write all of them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  noncrossing man solve | man -l -
  noncrossing man -o ~/.local/share/man/man1")]
pub(super) struct ManArgs {
    /// The command whose page to print [default: the overview]
    #[arg(value_name = "COMMAND", conflicts_with = "output")]
    words: Vec<String>,
    /// Write every page into this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub(super) fn man(args: ManArgs) -> Result<Exit> {
    let mut root = Command::command().disable_help_subcommand(true);
    root.build();
    if let Some(folder) = &args.output {
        files::create_folder(folder)?;
        let mut unwritten = vec![&root];
        while let Some(command) = unwritten.pop() {
            let (name, text) = page(command)?;
            files::write(&folder.join(name), &text)?;
            unwritten.extend(command.get_subcommands());
        }
    } else {
        let command = args.words.iter().try_fold(&root, |command, word| {
            let unknown = format!("there is no command {word:?}; `noncrossing --help` lists them");
            command.find_subcommand(word).ok_or_else(|| Error::input(unknown))
        })?;
        files::write_standard_output(&page(command)?.1)?;
    }
    Ok(Exit::Done)
}

/// The file name and the text of a command's page.
fn page(command: &clap::Command) -> Result<(String, Vec<u8>)> {
    let source = concat!("noncrossing ", env!("CARGO_PKG_VERSION"));
    let (page, mut text) = (Man::new(command.clone()).source(source), Vec::new());
    page.render(&mut text).map_err(Error::internal)?;
    // What follows the options opens with its own heading, such as `Examples:`.
    let text = String::from_utf8_lossy(&text);
    let titled = text.split_once(".SH EXTRA\n").and_then(|(before, extra)| {
        let (heading, rest) = extra.split_once(":\n")?;
        Some(format!("{before}.SH \"{}\"\n.nf\n{rest}", heading.to_uppercase()))
    });
    Ok((page.get_filename(), titled.unwrap_or_else(|| text.into_owned()).into()))
}
