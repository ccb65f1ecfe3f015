//! The record of an experiment: its files, demands and exhibits. Lengths and counts come from the
//! checker.

use super::plot::Plot;
use crate::io::{ReadOptions, Source, read_instance};
use crate::render::markup::escape;
use crate::render::{PictureFormat, draw};
use crate::solve::{Method, SolveOptions, Task, solve};
use crate::{Error, Instance, Result, Verdict, check};
use serde_json::{Value, json};
use std::fmt::Display;

/// What became of one result of the paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The result's name, such as `Lemma 4.1`.
    pub result: String,
    /// What was measured, in a sentence.
    pub summary: String,
    /// What went wrong; empty if the result was reproduced.
    pub failures: Vec<String>,
    /// The file name of each certificate, with the checker's verdict on it.
    pub certificates: Vec<(String, Verdict)>,
}

pub(super) struct ExperimentRecord {
    /// What the names of its files begin with.
    slug: String,
    pub finding: Finding,
    pub files: Vec<(String, Vec<u8>)>,
    /// What was demanded, and whether it held.
    pub demands: Vec<(String, bool)>,
    /// Tables, plots and pictures, as HTML.
    pub exhibits: Vec<String>,
}

/// A certificate that the checker has accepted, under the name of its file.
pub(super) struct Evidence {
    pub name: String,
    pub bytes: Vec<u8>,
    pub verdict: Verdict,
}

impl ExperimentRecord {
    pub(super) fn new(result: &str, slug: String) -> Self {
        let (summary, failures, certificates) = Default::default();
        let finding = Finding { result: result.to_owned(), summary, failures, certificates };
        let (files, demands, exhibits) = Default::default();
        Self { slug, finding, files, demands, exhibits }
    }

    pub(super) fn demand(&mut self, holds: bool, what: impl Into<String>) {
        let what = what.into();
        self.finding.failures.extend((!holds).then(|| what.clone()));
        self.demands.push((what, holds));
    }

    /// Reads an input, and keeps its file.
    pub(super) fn input(&mut self, name: &str, text: impl Into<Vec<u8>>) -> Result<Instance> {
        let (name, bytes) = (self.file_name(name), text.into());
        let input = read_instance(&Source::new(&name, &*bytes), &ReadOptions::default())?;
        self.files.push((name, bytes));
        Ok(input.instance)
    }

    /// Checks a certificate anew and keeps it. An invalid one ends the experiment.
    pub(super) fn certify(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        instance: Option<&Instance>,
    ) -> Result<Evidence> {
        let name = self.file_name(&format!("{name}.json"));
        let verdict = check(&bytes, instance).map_err(|error| error.at(&name))?;
        self.files.push((name.clone(), bytes.clone()));
        self.finding.certificates.push((name.clone(), verdict.clone()));
        match verdict.violation() {
            Some(violation) => Err(Error::internal(violation).at(name)),
            None => Ok(Evidence { name, bytes, verdict }),
        }
    }

    pub(super) fn solve(
        &mut self,
        name: &str,
        task: Task,
        instance: &Instance,
        options: &SolveOptions,
    ) -> Result<Evidence> {
        let solution = solve(task, instance, options).map_err(|error| error.at(name))?;
        self.certify(name, solution.certificate().to_vec(), Some(instance))
    }

    pub(super) fn table(&mut self, header: &[&str], rows: Vec<Vec<Cell>>) {
        let head: String = header.iter().map(|name| format!("<th>{}</th>", escape(name))).collect();
        let cell = |Cell(html): Cell| format!("<td>{html}</td>");
        let row =
            |row: Vec<Cell>| format!("<tr>{}</tr>\n", String::from_iter(row.into_iter().map(cell)));
        let body: String = rows.into_iter().map(row).collect();
        self.exhibits.push(format!("<table><tr>{head}</tr>\n{body}</table>"));
    }

    pub(super) fn plot(&mut self, plot: &Plot) {
        self.exhibits.push(format!("<figure class=\"plot\">{}</figure>", plot.svg()));
    }

    /// Shows a certificate, with a link to a page that zooms.
    pub(super) fn picture(&mut self, evidence: &Evidence, caption: &str) -> Result<()> {
        let page = evidence.name.replace(".json", ".html");
        self.files.push((page.clone(), draw(&evidence.bytes, PictureFormat::Html)?.bytes));
        self.exhibits.push(format!(
            "<figure>{}<figcaption>{} <a href=\"{}\">Zoom in.</a></figcaption></figure>",
            String::from_utf8_lossy(&draw(&evidence.bytes, PictureFormat::Svg)?.bytes),
            escape(caption),
            escape(&page),
        ));
        Ok(())
    }

    fn file_name(&self, name: &str) -> String {
        format!("{}-{name}", self.slug)
    }
}

pub(super) fn by(method: Method) -> SolveOptions {
    SolveOptions { method, threads: crate::parallel::limit(), ..SolveOptions::default() }
}

impl Evidence {
    /// A figure of the checker's report, by its JSON pointer.
    pub(super) fn figure(&self, pointer: &str) -> Result<f64> {
        self.number(&json!(self.verdict), pointer)
    }

    /// A figure that the solver noted of its own work, and that nothing checks.
    pub(super) fn remark(&self, pointer: &str) -> Result<f64> {
        let file: Value = serde_json::from_slice(&self.bytes).map_err(Error::internal)?;
        self.number(&file["meta"], pointer)
    }

    fn number(&self, figures: &Value, pointer: &str) -> Result<f64> {
        let found = figures.pointer(pointer);
        let value = found.and_then(|value| value.as_f64().or_else(|| value.as_str()?.parse().ok()));
        value.ok_or_else(|| Error::internal(format!("{} has no figure {pointer}", self.name)))
    }

    /// A cell that leads to the file.
    pub(super) fn link(&self, text: impl Display) -> Cell {
        Cell(format!("<a href=\"{}\">{}</a>", escape(&self.name), Cell::text(text).0))
    }
}

/// A cell of a table, as HTML.
pub(super) struct Cell(String);

impl Cell {
    pub(super) fn text(text: impl Display) -> Self {
        Self(escape(&text.to_string()))
    }
}
