//! Reports on standard output, and messages on standard error.

use std::io::{self, IsTerminal, Write};

use annotate_snippets::{Level, Renderer, Snippet};
use planish::{Diagnostic, Report};

use crate::Fault;

pub(crate) fn json(report: &Report) -> io::Result<()> {
    let mut line = serde_json::to_vec(report)?;
    line.push(b'\n');
    io::stdout().write_all(&line)
}

/// For TPTP, all but the first-order proof is comments, so the whole output is TPTP again.
pub(crate) fn text(report: &Report, tptp: bool) -> io::Result<()> {
    let (goal, status, indent) = (&report.goal, report.status, if tptp { "% " } else { "  " });
    let mut lines = vec![if tptp { format!("% SZS status {status} for {goal}") } else { format!("{goal}: {status}") }];
    if !report.used_facts.is_empty() {
        lines.push(format!("{indent}Used facts: {}", report.used_facts.join(", ")));
    }
    for instantiation in &report.instantiations {
        let pairs = instantiation.types.iter().chain(&instantiation.bindings);
        let pairs: Vec<String> = pairs.map(|(name, value)| format!("{name} := {value}")).collect();
        lines.push(format!("{indent}{} with {}", instantiation.fact, pairs.join(", ")));
        lines.push(format!("{indent}  {}", instantiation.statement));
    }
    if !report.unproved.is_empty() {
        lines.push(format!("{indent}Rests on unproved lemmas: {}", report.unproved.join(", ")));
    }
    lines.extend(report.reason.iter().map(|reason| format!("{indent}Note: {reason}")));
    let found = if report.instantiations.is_empty() { "Try this" } else { "Found variable instantiations, try this" };
    let suggestion = || report.suggestion.iter().map(|call| format!("{found}: {call}")).collect();
    lines.extend(crate::hammer::lines(report).unwrap_or_else(suggestion).iter().map(|line| format!("{indent}{line}")));
    if let Some(proof) = &report.first_order_proof {
        lines.push(format!(
            "% SZS output start CNFRefutation for {goal}\n{proof}% SZS output end CNFRefutation for {goal}"
        ));
    }
    writeln!(io::stdout(), "{}", lines.join("\n"))
}

pub(crate) fn fault(fault: &Fault) {
    match fault {
        Fault::Input(error) if error.diagnostic().is_some() => {
            error.diagnostic().into_iter().for_each(|at| located(Level::Error, at))
        }
        _ => _ = writeln!(io::stderr(), "{}", renderer().render(Level::Error.title(&fault.to_string()))),
    }
}

pub(crate) fn warning(diagnostic: &Diagnostic) {
    located(Level::Warning, diagnostic);
}

fn located(level: Level, diagnostic: &Diagnostic) {
    let ((excerpt, marked), title) = (diagnostic.excerpt(), diagnostic.to_string());
    // The space gives a place at the end of the line something to point at.
    let line = format!("{excerpt} ");
    let marked = if marked.is_empty() {
        marked.start..marked.start + line[marked.start..].chars().next().map_or(0, char::len_utf8)
    } else {
        marked
    };
    let snippet = Snippet::source(&line).line_start(diagnostic.line()).annotation(level.span(marked));
    _ = writeln!(io::stderr(), "{}", renderer().render(level.title(&title).snippet(snippet)));
}

fn renderer() -> Renderer {
    if io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none() {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
}
