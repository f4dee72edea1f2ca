//! Lays arguments out as text, as a web page, and for Graphviz.

mod dot;
mod graph;
mod html;
mod text;

pub(super) use dot::dot;
pub(super) use html::html;
pub(super) use text::text;

use crate::Report;
use planish_explain::{Argument, Kind, Line, by};

/// What a reader should know of a goal besides its arguments.
fn remarks(report: &Report) -> Vec<String> {
    let unproved =
        (!report.unproved.is_empty()).then(|| format!("Rests on unproved lemmas: {}", report.unproved.join(", ")));
    let reasons =
        report.reason.iter().filter(|_| !report.checked).chain(report.arguments.iter().flat_map(|it| &it.note));
    unproved.into_iter().chain(reasons.map(|reason| format!("Note: {reason}"))).collect()
}

/// `text` as the text of an element, or the value of an attribute.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
