//! What calamine does not tell of an xlsx package: whether it was calculated, and a sheet's layout.

use super::grid::{Area, Grid};
use super::xml::{self, Node, Tag};
use crate::Result;
use crate::io::container::Archive;
use crate::io::container::cursor::ensure;
use std::collections::HashMap;

pub(super) struct Package<'a> {
    archive: Archive<'a>,
    /// The member that holds each sheet.
    sheets: HashMap<String, String>,
    is_calculated: bool,
}

impl<'a> Package<'a> {
    pub(super) fn new(archive: Archive<'a>) -> Result<Self> {
        let mut workbook = "xl/workbook.xml".to_owned();
        tags(&archive, "_rels/.rels", &mut |_, tag| {
            if tag.get("Type").is_some_and(|kind| kind.ends_with("/officeDocument")) {
                workbook = tag.get("Target").unwrap_or_default().trim_start_matches('/').into();
            }
        })?;
        let (folder, file) = workbook.split_at(workbook.rfind('/').map_or(0, |at| at + 1));
        check_string_count(&archive, &format!("{folder}sharedStrings.xml"))?;
        let mut targets = HashMap::new();
        tags(&archive, &format!("{folder}_rels/{file}.rels"), &mut |_, tag| {
            if let (Some(id), Some(target)) = (tag.get("Id"), tag.get("Target")) {
                let absolute = target.strip_prefix('/').map(str::to_owned);
                targets.insert(id.into_owned(), absolute.unwrap_or(format!("{folder}{target}")));
            }
        })?;
        let (mut sheets, mut is_calculated) = (HashMap::new(), false);
        tags(&archive, &workbook, &mut |name, tag| match name {
            "sheet" => {
                let target = tag.get("id").and_then(|id| targets.remove(&*id));
                sheets.extend(tag.get("name").map(String::from).zip(target));
            }
            // Libraries that cannot calculate leave it to the program that opens the file.
            "calcPr" => {
                is_calculated = tag.flag("fullCalcOnLoad") != Some(true)
                    && tag.flag("calcOnSave") != Some(false);
            }
            _ => {}
        })?;
        // Excel keeps the order in which it calculated the cells.
        is_calculated |= archive.has(&format!("{folder}calcChain.xml"));
        Ok(Self { archive, sheets, is_calculated })
    }

    pub(super) fn is_calculated(&self) -> bool {
        self.is_calculated
    }

    /// Enters a sheet's merged cells, array formulas and hidden rows.
    pub(super) fn add_layout(&self, sheet: &str, grid: &mut Grid) -> Result<()> {
        let Some(member) = self.sheets.get(sheet) else { return Ok(()) };
        let area = |tag: &Tag| Area::parse(&tag.get("ref")?);
        let mut line = 0_usize;
        tags(&self.archive, member, &mut |name, tag| match name {
            "row" => {
                line =
                    tag.get("r").and_then(|it| it.parse().ok()).unwrap_or(line.saturating_add(1));
                if tag.flag("hidden") == Some(true) {
                    grid.hidden_rows
                        .extend(line.checked_sub(1).filter(|it| grid.rows.contains_key(it)));
                }
            }
            "f" if tag.get("t").as_deref() == Some("array") => grid.arrays.extend(area(tag)),
            "mergeCell" => grid.merged.extend(area(tag)),
            _ => {}
        })
    }
}

fn tags(archive: &Archive, member: &str, visit: &mut dyn FnMut(&str, &Tag)) -> Result<()> {
    let mut open = |node: Node, _| {
        if let Node::Open(name, tag) = node {
            visit(name, &tag);
        }
        Ok(true)
    };
    archive.stream(member, |text| xml::walk(text, &mut open)).map(drop)
}

/// calamine reserves room for as many strings as the file claims to have.
fn check_string_count(archive: &Archive, member: &str) -> Result<()> {
    let mut check = |node: Node, _| match node {
        Node::Open("sst", tag) => {
            let mut counts = tag.all("uniqueCount").filter_map(|it| it.parse::<u64>().ok());
            ensure(counts.all(|count| count <= 1 << 25)).map(|()| false)
        }
        _ => Ok(true),
    };
    archive.stream(member, |text| xml::walk(text, &mut check)).map(drop)
}
