//! Help, completions, man pages, and behaviour in a pipe.

use crate::common::{Scratch, project_file};
use std::process::Command;

fn commands(folder: &Scratch) -> Vec<String> {
    let help = folder.run("--help").exits(0).stdout;
    let list = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let entries = list.lines().filter(|line| !line.starts_with("   "));
    let names = entries.filter_map(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_a_page_and_completions() {
    let folder = Scratch::new();
    folder.run("man -o man/man1").exits(0);
    let script = folder.run("completions bash").exits(0).stdout;
    let manual = std::fs::read_to_string(project_file("docs/commands.md")).unwrap();
    let commands = commands(&folder);
    assert!(commands.len() >= 7);
    for command in commands {
        folder.run(&format!("{command} --help")).exits(0).says(&format!("  noncrossing {command}"));
        assert!(folder.read(&format!("man/man1/noncrossing-{command}.1")).contains("EXAMPLE"));
        assert!(script.contains(&format!("noncrossing,{command})")), "{command}");
        assert!(manual.contains(&format!("`{command}")), "{command} is not in the manual");
    }
    folder.run("man").exits(0).says(".TH noncrossing 1");
    folder.run("man slove").exits(2).says("no command");
}

#[test]
fn a_pipe_gets_no_colour() {
    let folder = Scratch::new();
    for arguments in ["--help", "check missing.json", "solve"] {
        let run = folder.run(arguments);
        assert!(!(run.stdout + &run.stderr).contains('\x1b'), "{arguments}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    let valid = project_file("certs/valid/tours.json");
    let invalid = project_file("certs/invalid/length--claim-too-low.json");
    let calls: [(&[&str], i32); 5] = [
        (&["--help"], 0),
        (&["completions", "zsh"], 0),
        (&["draw", &valid, "-o", "-"], 0),
        (&["check", &valid], 0),
        (&["check", &valid, &invalid], 1),
    ];
    for (arguments, code) in calls {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_noncrossing"));
        let output = command.args(arguments).stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(code), Vec::new()),
            "{arguments:?}"
        );
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Scratch::new();
    let table = "x,y,color\n0,0,red\n1,0,blue\n";
    folder.write("points.csv", table).run("solve tours points.csv -o ./points.csv").exits(2);
    assert_eq!(folder.read("points.csv"), table);
}

#[test]
fn nor_is_a_file_that_a_flag_names() {
    let folder = Scratch::new();
    folder.write("g.gr", "p edge 2 1\ne 1 2\n").write("side.json", "1 2\n");
    for call in [
        "solve trees g.gr --vertex-colors side.json -o side.json",
        "solve trees g.gr --coordinates side.json -o side.json",
        "reduce steiner g.gr --budget 1 --tree side.json --picture side.json",
    ] {
        folder.run(call).exits(2).says("overwrite");
    }
    assert_eq!(folder.read("side.json"), "1 2\n");
    folder.run("solve trees - --vertex-colors -").exits(2).says("only once");
}
