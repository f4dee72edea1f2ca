//! An explanation for Graphviz.

use std::fmt::Write;

use super::{Argument, remarks};
use crate::Report;

/// A label's line ends at the first space after this many characters.
const WIDTH: usize = 48;
/// Graphviz refuses a quoted string of more than 16 kB.
const LONGEST: usize = 2000;

pub(in crate::explain) fn dot(reports: &[Report]) -> String {
    let mut out = String::from("digraph proof {\n  node [shape=box, style=filled, fontname=monospace, fontsize=11];\n");
    for (goal, report) in reports.iter().enumerate() {
        let title = format!("{}: {}", report.goal, report.status);
        if report.arguments.is_empty() {
            _ = writeln!(
                out,
                "  g{goal} [label={}, shape=plaintext];",
                label([title.clone()].into_iter().chain(remarks(report)))
            );
        }
        for (position, argument) in report.arguments.iter().enumerate() {
            let id = format!("g{goal}_{position}");
            let claim = format!("{}: {}", Argument::heading(position, report.arguments.len()), argument.goal);
            let caption =
                [title.clone(), claim].into_iter().chain(remarks(report)).chain(argument.introductions(str::to_owned));
            _ = writeln!(out, "  subgraph cluster_{id} {{\n    label={};\n    labeljust=l;", label(caption));
            for (at, line) in argument.lines.iter().enumerate() {
                let colour = match line.sort() {
                    "fact" | "assumption" => "#e9ecef",
                    "instance" => "#fff3bf",
                    "supposition" => "#f3d9fa",
                    _ => "white",
                };
                let text = label([format!("({}) {}", line.label, line.summary())]);
                _ = writeln!(out, "    {id}_{at} [label={text}, fillcolor=\"{colour}\"];");
                line.premises.iter().for_each(|premise| _ = writeln!(out, "    {id}_{premise} -> {id}_{at};"));
            }
            out.push_str("  }\n");
        }
    }
    out + "}\n"
}

/// A quoted string that shows `paragraphs` flush left.
fn label(paragraphs: impl IntoIterator<Item = String>) -> String {
    let (mut out, mut column) = (String::from('"'), 0);
    let text = paragraphs.into_iter().collect::<Vec<_>>().join("\n");
    for c in text.chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')) {
        column += 1;
        match c {
            _ if c == '\n' || (c == ' ' && column > WIDTH) => {
                out.push_str("\\l");
                column = 0;
            }
            '"' | '\\' => out.extend(['\\', c]),
            // Graphviz reads entities even in plain labels.
            '&' => out.push_str("&amp;"),
            _ => out.push(c),
        }
    }
    out + "\\l\""
}
