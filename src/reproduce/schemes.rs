//! Theorems 1.1 and 1.2.

use super::lab::{Lab, by};
use crate::{Method, Pattern, Result, Task, generate};

pub(super) fn separation(lab: &mut Lab) -> Result<String> {
    run(lab, Task::Separate, 3)
}

pub(super) fn tours(lab: &mut Lab) -> Result<String> {
    run(lab, Task::Tours, 2)
}

fn run(lab: &mut Lab, task: Task, colors: usize) -> Result<String> {
    let points = lab.input("points.csv", generate(Pattern::Uniform, 8, colors, 1)?)?;
    lab.solve("scheme", task, &points, &by(Method::Scheme))?;
    Ok(String::new())
}
