//! The report for a referee: one page, with its pictures in it.

use super::claims::PAPER;
use super::lab::Lab;
use crate::render::markup::{document, escape};

pub(super) fn page(labs: &[Lab]) -> String {
    let reproduced = labs.iter().filter(|lab| lab.finding.failures.is_empty()).count();
    let certificates: usize = labs.iter().map(|lab| lab.finding.certificates.len()).sum();
    let title = format!("{reproduced} of {} results reproduced", labs.len());
    let body = format!(
        "<h1>{title}</h1>\n\
         <p>Experiments on <cite>{PAPER}</cite>, by noncrossing {version}. They wrote \
         {certificates} certificates beside this page, and each went through the exact checker. \
         <code>noncrossing check *.json</code> checks them again; a figure that is a link leads to \
         its certificate.</p>\n\
         <p><em>Reproduced</em> means that the result's construction ran on small seeded instances \
         and met every demand listed below. That is evidence, and no proof: each section says what \
         computation leaves open. Section numbers and errata refer to the draft that was \
         implemented.</p>\n\
         <table class=\"overview\">{overview}</table>\n{sections}",
        version = env!("CARGO_PKG_VERSION"),
        overview = labs.iter().map(overview).collect::<String>(),
        sections = labs.iter().map(section).collect::<String>(),
    );
    document(&title, include_str!("report.css"), &body)
}

fn overview(Lab { claim, finding, .. }: &Lab) -> String {
    let outcome = mark(finding.failures.is_empty(), "reproduced");
    let (slug, name, summary) = (claim.slug(), claim.name, escape(&finding.summary));
    format!(
        "<tr><th><a href=\"#{slug}\">{name}</a></th><td>{outcome}</td><td>{summary}</td></tr>\n"
    )
}

fn section(Lab { claim, demands, exhibits, .. }: &Lab) -> String {
    let demand = |(what, holds): &(String, bool)| {
        format!("<li>{}: {}</li>\n", mark(*holds, "holds"), escape(what))
    };
    let erratum = |erratum: &&str| format!("<li>{}</li>\n", escape(erratum));
    let errata = match claim.errata {
        [] => "<p>None found.</p>".to_owned(),
        errata => format!("<ul>{}</ul>", errata.iter().map(erratum).collect::<String>()),
    };
    format!(
        "<section id=\"{}\">\n<h2>{}: {}</h2>\n<h3>The claim</h3>\n<p>{}</p>\n\
         <h3>What was measured</h3>\n<p>{}</p>\n<ul>{}</ul>\n{}\n<h3>Errata</h3>\n{errata}\n\
         <h3>What computation cannot establish</h3>\n<p>{}</p>\n</section>\n",
        claim.slug(),
        claim.name,
        escape(claim.title),
        escape(claim.statement),
        escape(claim.method),
        demands.iter().map(demand).collect::<String>(),
        exhibits.join("\n"),
        escape(claim.limits),
    )
}

fn mark(holds: bool, word: &str) -> String {
    if holds {
        format!("<b class=\"good\">{word}</b>")
    } else {
        "<b class=\"bad\">FAILED</b>".into()
    }
}
