//! The commands of the README work as they are written.

use crate::common::{Scratch, project_file};
use std::fs;

#[test]
fn every_example_runs() {
    let readme = fs::read_to_string(project_file("README.md")).unwrap().replace("\\\n", "");
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("fixtures")).unwrap();
    for name in ["fixtures/penguins_bill.csv", "fixtures/penguins_adelie_gentoo.csv"] {
        scratch.copy(name, name);
    }
    let mut examples = 0;
    for line in readme.lines() {
        let line = line.split(" #").next().unwrap();
        let arguments = line.strip_prefix("cargo run --release -- ");
        if let Some(arguments) = arguments.or(line.strip_prefix("noncrossing ")) {
            scratch.run(arguments).exits(0);
            examples += 1;
        }
    }
    assert!(examples >= 4);
    assert!(scratch.read("penguins.svg").contains("Chinstrap"));
}
