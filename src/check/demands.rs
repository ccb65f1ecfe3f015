//! The caller's own demands on a certificate, decided exactly. See `proofs/demands.md`.

use super::figures::{Measure, excess};
use super::{
    CheckOptions, Checked, Faults, Length, Proved, Violation, graph, patching, simplicity,
};
use crate::exact::{Number, Rounded};
use crate::model::patching::Patching;
use crate::model::{Certificate, Geometric, Instance, KINDS, Problem};
use crate::{Error, Result};

/// The demands of [`CheckOptions`], once they are known to be well formed.
#[derive(Default)]
pub(crate) struct Demands {
    kind: Option<&'static str>,
    length: Option<Number>,
    gap: Option<Number>,
    crossings: Option<Number>,
    added_length: Option<Number>,
    r: Option<Number>,
    no_warnings: bool,
}

impl Demands {
    pub(crate) fn new(options: &CheckOptions) -> Result<Self> {
        let signed = |flag: &str, text: &Option<String>| {
            text.as_deref().map(str::parse::<Number>).transpose().map_err(|error| error.at(flag))
        };
        let from_zero = |flag, text| match signed(flag, text)? {
            Some(limit) if limit.sign().is_lt() => {
                Err(Error::input(format!("{flag} is {limit}; give a number from 0 up")))
            }
            limit => Ok(limit),
        };
        Ok(Self {
            kind: options.kind.as_deref().map(known_kind).transpose()?,
            length: from_zero("--length-at-most", &options.length_at_most)?,
            gap: from_zero("--gap-at-most", &options.gap_at_most)?,
            crossings: from_zero("--crossings-at-most", &options.crossings_at_most)?,
            added_length: signed("--added-length-at-most", &options.added_length_at_most)?,
            r: from_zero("--r-at-most", &options.r_at_most)?,
            no_warnings: options.deny_warnings,
        })
    }

    /// Judges each demand on what the certificate has been found to prove, and states those it meets.
    pub(super) fn verify(
        &self,
        certificate: &Certificate,
        instance: Option<&Instance>,
        proved: &mut Proved,
        faults: &mut Faults,
    ) -> Checked {
        let file = Subject { certificate, instance, proved };
        let mut met = Vec::new();
        if let Some(kind) = self.kind {
            met.extend(faults.note(file.is_of_kind(kind))?);
        }
        let rules: [(_, fn(_, _) -> _); 5] = [
            (&self.length, Subject::length_at_most),
            (&self.gap, Subject::gap_at_most),
            (&self.crossings, Subject::crossings_at_most),
            (&self.added_length, Subject::added_length_at_most),
            (&self.r, Subject::r_at_most),
        ];
        for (limit, rule) in rules {
            if let Some(limit) = limit {
                met.extend(faults.note(rule(file, limit))?);
            }
        }
        if self.no_warnings {
            faults.extend(proved.warnings.iter().map(|words| Violation::new("warning", words)))?;
        }
        proved.statements.extend(met.iter().map(|words| format!("as demanded, {words}")));
        Ok(())
    }
}

/// The words of `solve` stand for their kinds.
fn known_kind(word: &str) -> Result<&'static str> {
    let aliases = [("separate", "separation"), ("trees", "graph-trees")];
    let mut words = KINDS.map(|kind| (kind, kind)).into_iter().chain(aliases);
    words.find(|(known, _)| *known == word).map(|(_, kind)| kind).ok_or_else(|| {
        Error::input(format!("--kind is {word:?}; give one of {}", KINDS.join(", ")))
    })
}

/// Each of its rules gives the statement of a demand that is met.
#[derive(Clone, Copy)]
struct Subject<'a> {
    certificate: &'a Certificate,
    instance: Option<&'a Instance>,
    proved: &'a Proved,
}

fn missed<T>(code: &'static str, message: String) -> Checked<T> {
    Err(Violation::new(code, message).into())
}

impl<'a> Subject<'a> {
    fn is_of_kind(self, demanded: &str) -> Checked<String> {
        match self.certificate.kind() {
            kind if kind == demanded => Ok(format!("the kind is {kind}")),
            kind => missed("kind", format!("the kind is {kind}, but {demanded} is demanded")),
        }
    }

    fn length_at_most(self, limit: &Number) -> Checked<String> {
        let statement = format!("the length is at most {limit}");
        let Some(length) = self.solution() else {
            return missed(
                "length",
                format!("the file holds no solution to show that {statement}"),
            );
        };
        if self.is_within(length, limit)? {
            return Ok(statement);
        }
        missed("length", excess("the length", &length.figure, limit) + ", the most that is allowed")
    }

    fn gap_at_most(self, limit: &Number) -> Checked<String> {
        let statement = format!("the gap is at most {limit}");
        let lacks = |what| missed("gap", format!("the file {what} to show that {statement}"));
        let Some(length) = self.solution() else { return lacks("holds no solution") };
        let Some(bound) = &self.proved.exact_bound else { return lacks("proves no lower bound") };
        if !self.is_within(length, &(&(limit + &1.into()) * bound).max(0.into()))? {
            let Some(gap) = self.proved.gap_bounds() else {
                return lacks("proves no positive lower bound");
            };
            let gap = Rounded::short(&Rounded::between(&gap, None).value());
            return missed("gap", excess("the gap", &gap, limit) + ", the most that is allowed");
        }
        if let Certificate::GraphTours(body) | Certificate::GraphTrees(body) = self.certificate
            && graph::bound_rests_on_authors_embedding(body, self.instance)
        {
            let message = "the gap is proved only in an embedding that the certificate's author \
                           chose; give the instance coordinates or a rotation";
            return missed("gap", message.into());
        }
        Ok(statement)
    }

    fn crossings_at_most(self, limit: &Number) -> Checked<String> {
        patching::crossings_at_most(self.patch("crossings")?, limit)
    }

    fn added_length_at_most(self, limit: &Number) -> Checked<String> {
        patching::added_length_at_most(self.patch("added-length")?, limit)
    }

    fn r_at_most(self, limit: &Number) -> Checked<String> {
        let (Certificate::Tours(body) | Certificate::Separation(body)) = self.certificate else {
            return missed("r-simple", "only tours and separations can be r-simple".into());
        };
        simplicity::r_at_most(body, self.proved, limit)
    }

    fn patch(self, code: &'static str) -> Checked<&'a Patching> {
        match self.certificate {
            Certificate::Patching(body) => Ok(body),
            other => missed(code, format!("a patch is demanded, but the kind is {}", other.kind())),
        }
    }

    /// The length of the file's solution. Drawing nothing solves nothing.
    fn solution(self) -> Option<&'a Measure> {
        self.proved.length.as_ref().filter(|_| !super::caveats::draws_nothing(self.certificate))
    }

    /// The bounds on a length in a graph are equal, so only curves are ever measured again.
    fn is_within(self, length: &Measure, limit: &Number) -> Result<bool> {
        let [low, high] = &length.bounds;
        if high <= limit || limit < low {
            return Ok(high <= limit);
        }
        let of = |problem, body: &'a Geometric| (problem, &body.terminals, &body.curves[..]);
        let (problem, terminals, curves) = match self.certificate {
            Certificate::Tours(body) => of(Problem::Tours, body),
            Certificate::Separation(body) => of(Problem::Separation, body),
            Certificate::Paths(body) => of(Problem::Paths, body),
            Certificate::Patching(body) => (body.problem, &body.terminals, &body.curves[..]),
            Certificate::Max2SatReduction(body) => {
                (Problem::Paths, &body.terminals, body.curves.as_deref().unwrap_or_default())
            }
            _ => return Err(Error::internal("a length in a graph is not exact")),
        };
        Ok(Length::on_grid(problem, terminals, curves).exact().compare(limit)?.is_le())
    }
}
