//! Lays arguments out as text, as a web page, and for Graphviz.

mod dot;
mod graph;
mod html;
mod text;

pub(super) use dot::dot;
pub(super) use html::html;
use planish_syntax::MARKS;
pub(super) use text::text;

use super::argument::{Argument, Kind, Line};
use crate::Report;

/// What a reader should know of a goal besides its arguments.
fn remarks(report: &Report) -> Vec<String> {
    let unproved =
        (!report.unproved.is_empty()).then(|| format!("Rests on unproved lemmas: {}", report.unproved.join(", ")));
    let reasons =
        report.reason.iter().filter(|_| !report.checked).chain(report.arguments.iter().flat_map(|it| &it.note));
    unproved.into_iter().chain(reasons.map(|reason| format!("Note: {reason}"))).collect()
}

impl Argument {
    /// The heading of the argument at `position` among `count` for one goal. Several are the calls of a structured proof.
    fn heading(position: usize, count: usize) -> String {
        if count == 1 { "Goal".into() } else { format!("Claim {} of {count}", position + 1) }
    }

    /// The sentences that introduce the witnesses, with `code` around each formula.
    fn introductions(&self, code: impl Fn(&str) -> String) -> Vec<String> {
        let arbitrary =
            (!self.arbitrary.is_empty()).then(|| format!("Let {} be arbitrary.", code(&self.arbitrary.join(", "))));
        let chosen = |(name, property): &(String, String)| {
            format!("Let {} be such that {}, if there is one.", code(name), code(property))
        };
        arbitrary.into_iter().chain(self.witnesses.iter().map(chosen)).collect()
    }

    /// The facts with their instances, and the steps.
    fn sections(&self) -> (&[Line], &[Line]) {
        let is_fact = |line: &Line| matches!(line.kind, Kind::Fact { .. } | Kind::Instance { .. });
        self.lines.split_at(self.lines.partition_point(is_fact))
    }

    /// Why `line` holds, with `cite` for each line that this names.
    fn reason(&self, line: &Line, cite: impl Fn(usize) -> String) -> String {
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

fn by(premises: &[usize], cite: impl Fn(usize) -> String) -> String {
    let cited: Vec<String> = premises.iter().map(|&premise| cite(premise)).collect();
    format!("by {}", if cited.is_empty() { "logic".into() } else { cited.join(", ") })
}

impl Line {
    /// The words before the formula.
    fn lead(&self) -> String {
        match &self.kind {
            Kind::Fact { name, .. } => format!("{name}: "),
            Kind::Assume => "Assume ".into(),
            Kind::Suppose => "Suppose ".into(),
            _ => String::new(),
        }
    }

    /// The line on its own, without marks.
    fn summary(&self) -> String {
        format!("{}{}", self.lead(), self.text.replace(MARKS, ""))
    }

    /// What sort of line it is, for styles.
    fn sort(&self) -> &'static str {
        match self.kind {
            Kind::Fact { .. } => "fact",
            Kind::Instance { .. } => "instance",
            Kind::Assume => "assumption",
            Kind::Suppose => "supposition",
            Kind::Step | Kind::Chain(..) | Kind::Discharge => "step",
        }
    }
}

/// `text` as the text of an element, or the value of an attribute.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
