//! The words that every layout of an argument shares.

use itertools::Itertools;
use planish_text::MARKS;

use crate::{Argument, Kind, Line};

impl Argument {
    /// The heading of the argument at `position` among `count` for one goal. Several are the calls of a structured proof.
    pub fn heading(position: usize, count: usize) -> String {
        if count == 1 { "Goal".into() } else { format!("Claim {} of {count}", position + 1) }
    }

    /// The sentences that introduce the witnesses, with `code` around each formula.
    pub fn introductions(&self, code: impl Fn(&str) -> String) -> Vec<String> {
        let arbitrary =
            (!self.arbitrary.is_empty()).then(|| format!("Let {} be arbitrary.", code(&self.arbitrary.join(", "))));
        let chosen = |(name, property): &(String, String)| {
            format!("Let {} be such that {}, if there is one.", code(name), code(property))
        };
        arbitrary.into_iter().chain(self.witnesses.iter().map(chosen)).collect()
    }

    /// The facts with their instances, and the steps.
    pub fn sections(&self) -> (&[Line], &[Line]) {
        let is_fact = |line: &Line| matches!(line.kind, Kind::Fact { .. } | Kind::Instance { .. });
        self.lines.split_at(self.lines.partition_point(is_fact))
    }

    /// Why `line` holds, with `cite` for each line that this names.
    pub fn reason(&self, line: &Line, cite: impl Fn(usize) -> String) -> String {
        match (&line.kind, &line.premises[..]) {
            (Kind::Fact { is_unfolded: true, .. }, _) => "unfolded in all steps".into(),
            (Kind::Fact { .. } | Kind::Instance { .. } | Kind::Assume | Kind::Suppose, _) => String::new(),
            (Kind::Discharge, &[supposition, falsity, ..]) => {
                format!("as {} leads to {}", cite(supposition), cite(falsity))
            }
            (_, premises) => by(premises, cite),
        }
    }
}

impl Line {
    /// The words before the formula.
    pub fn lead(&self) -> String {
        match &self.kind {
            Kind::Fact { name, .. } => format!("{name}: "),
            Kind::Assume => "Assume ".into(),
            Kind::Suppose => "Suppose ".into(),
            _ => String::new(),
        }
    }

    /// The line on its own, without marks.
    pub fn summary(&self) -> String {
        format!("{}{}", self.lead(), self.text.replace(MARKS, ""))
    }

    /// What sort of line it is, for styles.
    pub fn sort(&self) -> &'static str {
        match self.kind {
            Kind::Fact { .. } => "fact",
            Kind::Instance { .. } => "instance",
            Kind::Assume => "assumption",
            Kind::Suppose => "supposition",
            Kind::Step | Kind::Chain(..) | Kind::Discharge => "step",
        }
    }
}

/// `by 1, 2a`, with `cite` for each of the `premises`.
pub fn by(premises: &[usize], cite: impl Fn(usize) -> String) -> String {
    format!("by {}", if premises.is_empty() { "logic".into() } else { premises.iter().copied().map(cite).join(", ") })
}
