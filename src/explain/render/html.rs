//! An explanation as one web page. It can be read without its script, which adds the choosing of steps.

use std::fmt::Write;

use planish_text::MARKS;

use super::{Argument, Kind, Line, by, escape, graph, remarks};
use crate::Report;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const TOOLS: &str = r#"<div class="tools"><span role="status">Choose a step to see what it rests on.</span>
<label><input type="checkbox" name="only"> Hide the rest</label>
<label><input type="checkbox" name="fit"> Fit the graph</label></div>"#;

pub(in crate::explain) fn html(name: &str, reports: &[Report]) -> String {
    let mut out = format!(
        r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{}</title>
<style>{STYLE}</style>
"#,
        escape(name)
    );
    if reports.len() > 1 {
        let link = |(at, report): (usize, &Report)| format!(r##"<a href="#goal-{at}">{}</a>"##, escape(&report.goal));
        _ = writeln!(out, "<nav>{}</nav>", reports.iter().enumerate().map(link).collect::<Vec<_>>().join(" "));
    }
    for (at, report) in reports.iter().enumerate() {
        let (goal, status, class) =
            (escape(&report.goal), report.status, if report.checked { "proved" } else { "open" });
        _ = writeln!(out, r#"<h1 id="goal-{at}">{goal} <span class="{class}">{status}</span></h1>"#);
        remarks(report).iter().for_each(|remark| _ = writeln!(out, "<p>{}</p>", escape(remark)));
        for (position, argument) in report.arguments.iter().enumerate() {
            article(&mut out, &Argument::heading(position, report.arguments.len()), argument);
        }
    }
    out + &format!("<script type=\"module\">{SCRIPT}</script>\n</html>\n")
}

fn article(out: &mut String, heading: &str, argument: &Argument) {
    _ = writeln!(out, "<article>\n<p class=\"goal\">{heading}: {}</p>\n{TOOLS}", code(&argument.goal));
    out.push_str("<div class=\"panes\"><div class=\"text\">\n");
    argument.introductions(code).iter().for_each(|sentence| _ = writeln!(out, "<p>{sentence}</p>"));
    let (facts, steps) = argument.sections();
    let mut rows = argument.lines.iter().enumerate().map(|(at, line)| row(argument, at, line));
    out.extend((!facts.is_empty()).then_some("<h2>Facts and their instances</h2>\n"));
    for group in facts.chunk_by(|_, next| matches!(next.kind, Kind::Instance { .. })) {
        let (fact, instances) =
            (rows.next().unwrap_or_default(), String::from_iter(rows.by_ref().take(group.len() - 1)));
        _ = writeln!(out, "<div class=\"group\">{fact}<div>{instances}</div></div>");
    }
    _ = writeln!(out, "<h2>Proof</h2>\n{}</div>", String::from_iter(rows.take(steps.len())));
    _ = writeln!(
        out,
        "<div class=\"graph\" aria-label=\"Proof graph\">{}</div></div>\n</article>",
        graph::svg(&argument.lines)
    );
}

fn row(argument: &Argument, at: usize, line: &Line) -> String {
    let cite = |line: usize| format!(r#"<button data-line="{line}">{}</button>"#, argument.lines[line].label);
    let part = |formula: String, reason: String| format!("<div><span>{formula}</span> <small>{reason}</small></div>");
    let body = match &line.kind {
        Kind::Instance { bindings } => part(code(&line.text), code(&bindings.join(", "))),
        Kind::Chain(left, links) => {
            let link = |(term, premises): &(String, Vec<usize>)| part(code(&format!("  = {term}")), by(premises, cite));
            part(code(left), String::new()) + &String::from_iter(links.iter().map(link))
        }
        _ => part(format!("<b>{}</b>{}", escape(&line.lead()), code(&line.text)), argument.reason(line, cite)),
    };
    let (sort, label, bars) = (line.sort(), &line.label, "<i></i>".repeat(line.depth));
    format!(
        "<div class=\"row {sort}\" data-line=\"{at}\" tabindex=\"0\"><span>({label})</span>{bars}<div>{body}</div></div>\n"
    )
}

fn code(formula: &str) -> String {
    format!("<code>{}</code>", escape(formula).replace(MARKS[0], "<mark>").replace(MARKS[1], "</mark>"))
}
