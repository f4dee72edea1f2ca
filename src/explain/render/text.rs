//! An explanation for the terminal.

use super::{Argument, Kind, Line, by, remarks};
use crate::Report;

/// Reasons stand in one column, after all formulas that are no wider than this.
const WIDEST: usize = 72;

pub(in crate::explain) fn text(reports: &[Report]) -> String {
    let mut blocks = Vec::new();
    for report in reports {
        let mut head = vec![format!("{}: {}", report.goal, report.status)];
        head.extend(remarks(report));
        for (position, argument) in report.arguments.iter().enumerate() {
            head.push(format!("{}: {}", Argument::heading(position, report.arguments.len()), argument.goal));
            blocks.extend([std::mem::take(&mut head), argument.introductions(str::to_owned)]);
            let (facts, steps) = argument.sections();
            blocks.extend([section(argument, "Facts", facts), section(argument, "Proof", steps)]);
        }
        blocks.push(head);
    }
    blocks.iter().filter(|block| !block.is_empty()).map(|block| block.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

fn section(argument: &Argument, title: &str, lines: &[Line]) -> Vec<String> {
    let margin = argument.lines.iter().map(|line| line.label.len() + 2).max().unwrap_or(0);
    let cite = |line: usize| argument.lines[line].label.clone();
    let mut rows: Vec<(String, String)> = Vec::new();
    for line in lines {
        let start = |label: &str| format!("  {label:margin$} {}", "| ".repeat(line.depth));
        let first = start(&format!("({})", line.label));
        match &line.kind {
            Kind::Instance { bindings } if first.len() + 2 + line.summary().chars().count() > WIDEST => {
                rows.push((format!("{first}  {}", line.summary()), String::new()));
                rows.push((format!("{}    with {}", start(""), bindings.join(", ")), String::new()));
            }
            Kind::Instance { bindings } => rows.push((format!("{first}  {}", line.summary()), bindings.join(", "))),
            Kind::Chain(left, links) => {
                rows.push((format!("{first}{left}"), String::new()));
                rows.extend(
                    links.iter().map(|(term, premises)| (format!("{}  = {term}", start("")), by(premises, cite))),
                );
            }
            _ => rows.push((format!("{first}{}", line.summary()), argument.reason(line, cite))),
        }
    }
    let widths = rows.iter().filter(|(_, reason)| !reason.is_empty()).map(|(formula, _)| formula.chars().count());
    let width = widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let rows = rows.iter().map(|(formula, reason)| format!("{formula:width$}    {reason}").trim_end().to_owned());
    (!lines.is_empty()).then(|| title.to_owned()).into_iter().chain(rows).collect()
}
