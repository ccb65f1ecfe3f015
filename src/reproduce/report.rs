//! The report for a referee: one page, with its pictures in it.

use super::claims::{Claim, PAPER};
use super::record::ExperimentRecord;
use crate::render::markup::{document, escape};

pub(super) fn page(records: &[(&Claim, ExperimentRecord)]) -> String {
    let reproduced =
        records.iter().filter(|(_, record)| record.finding.failures.is_empty()).count();
    let certificates: usize =
        records.iter().map(|(_, record)| record.finding.certificates.len()).sum();
    let title = format!("{reproduced} of {} results reproduced", records.len());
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
        overview = records.iter().map(overview).collect::<String>(),
        sections = records.iter().map(section).collect::<String>(),
    );
    document(&title, include_str!("report.css"), &body)
}

fn overview((claim, ExperimentRecord { finding, .. }): &(&Claim, ExperimentRecord)) -> String {
    let outcome = mark(finding.failures.is_empty(), "reproduced");
    let (slug, name, summary) = (claim.slug(), claim.name, escape(&finding.summary));
    format!(
        "<tr><th><a href=\"#{slug}\">{name}</a></th><td>{outcome}</td><td>{summary}</td></tr>\n"
    )
}

fn section(
    (claim, ExperimentRecord { demands, exhibits, .. }): &(&Claim, ExperimentRecord),
) -> String {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Result;

    const fn claim(experiment: fn(&mut ExperimentRecord) -> Result<String>) -> Claim {
        Claim {
            name: "Lemma 0.1",
            title: "",
            statement: "",
            method: "",
            errata: &[],
            limits: "",
            experiment,
        }
    }

    #[test]
    fn an_unmet_demand_and_an_invalid_certificate_are_failures() {
        static UNMET: Claim = claim(|record| {
            record.demand(true, "met");
            record.demand(false, "unmet");
            Ok(String::new())
        });
        static INVALID: Claim = claim(|record| {
            let bytes = include_bytes!("../../certs/invalid/length--claim-too-low.json");
            record.certify("short", bytes.to_vec(), None).map(|evidence| evidence.name)
        });
        let records = [&UNMET, &INVALID].map(|claim| (claim, claim.run()));
        assert_eq!(records[0].1.finding.failures, ["unmet"]);
        assert!(records[1].1.finding.failures[0].contains("lemma-0.1-short.json: length"));
        assert!(page(&records).contains("0 of 2 results"));
    }
}
