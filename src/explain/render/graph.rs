//! The proof graph as SVG. Each line stands in the row above the first one that uses it, near those that do.

use std::fmt::Write;

use super::{Kind, Line, escape};

/// The most characters in a node.
const LONGEST: usize = 26;
/// These are in pixels, for the font that `page.css` sets.
const CHARACTER: f64 = 7.3;
const PADDING: f64 = 8.0;
const GAP: f64 = 12.0;
const HEIGHT: f64 = 24.0;
const ROW: f64 = 52.0;

struct Node {
    caption: String,
    width: f64,
    /// Counted upward from the conclusion.
    row: usize,
    centre: f64,
    users: Vec<usize>,
}

pub(super) fn svg(lines: &[Line]) -> String {
    let nodes = layout(lines);
    let left = nodes.iter().map(|node| node.centre - node.width / 2.0).fold(0.0, f64::min) - GAP;
    let width = nodes.iter().map(|node| node.centre + node.width / 2.0).fold(0.0, f64::max) + GAP - left;
    let rows = nodes.iter().map(|node| node.row).max().unwrap_or(0);
    let (top, height) = (|node: &Node| GAP + (rows - node.row) as f64 * ROW, rows as f64 * ROW + HEIGHT + 2.0 * GAP);
    let mut out = format!(r#"<svg style="--width: {width:.0}px" viewBox="{left:.0} 0 {width:.0} {height:.0}">"#);
    for (from, node) in nodes.iter().enumerate() {
        for &to in &node.users {
            let (x1, y1, x2, y2) = (node.centre, top(node) + HEIGHT, nodes[to].centre, top(&nodes[to]));
            // An edge that skips rows bows out, so that it does not hide behind the nodes between.
            let bow = if node.row - nodes[to].row > 1 && (x1 - x2).abs() < node.width { node.width } else { 0.0 };
            let (middle, c1, c2) = ((y1 + y2) / 2.0, x1 + bow, x2 + bow);
            let curve = format!("M{x1:.0} {y1:.0}C{c1:.0} {middle:.0} {c2:.0} {middle:.0} {x2:.0} {y2:.0}");
            _ = writeln!(out, r#"<path data-from="{from}" data-to="{to}" d="{curve}"/>"#);
        }
    }
    for (at, (node, line)) in nodes.iter().zip(lines).enumerate() {
        let (x, y, width) = (node.centre - node.width / 2.0, top(node), node.width);
        let (sort, title, caption) = (line.sort(), escape(&line.summary()), escape(&node.caption));
        _ = write!(
            out,
            r#"<g class="{sort}" data-line="{at}" transform="translate({x:.0} {y:.0})"><title>{title}</title>"#
        );
        _ = writeln!(
            out,
            r#"<rect width="{width:.0}" height="{HEIGHT}" rx="4"/><text x="{PADDING}" y="16">{caption}</text></g>"#
        );
    }
    out + "</svg>"
}

fn layout(lines: &[Line]) -> Vec<Node> {
    let mut nodes: Vec<Node> = lines.iter().map(node).collect();
    let mut rows: Vec<Vec<usize>> = vec![Vec::new(); lines.len()];
    for (at, line) in lines.iter().enumerate().rev() {
        rows[nodes[at].row].insert(0, at);
        for &premise in &line.premises {
            nodes[premise].row = nodes[premise].row.max(nodes[at].row + 1);
            nodes[premise].users.push(at);
        }
    }
    for row in &mut rows {
        for &at in row.iter() {
            let users = &nodes[at].users;
            nodes[at].centre = users.iter().map(|&user| nodes[user].centre).sum::<f64>() / users.len().max(1) as f64;
        }
        row.sort_by(|&a, &b| nodes[a].centre.total_cmp(&nodes[b].centre));
        spread(&mut nodes, row);
    }
    nodes
}

fn node(line: &Line) -> Node {
    let text = if let Kind::Fact { name, .. } = &line.kind { name.clone() } else { line.summary() };
    let full = format!("({}) {text}", line.label);
    let caption: String = full.chars().take(LONGEST).chain(full.chars().nth(LONGEST).map(|_| '…')).collect();
    let width = caption.chars().count() as f64 * CHARACTER + 2.0 * PADDING;
    Node { caption, width, row: 0, centre: 0.0, users: Vec::new() }
}

/// Moves the nodes of `row` apart: half way between pushing them all to the right and all to the left.
fn spread(nodes: &mut [Node], row: &[usize]) {
    let pushed = |order: &mut dyn Iterator<Item = &usize>, sign: f64| -> Vec<f64> {
        let mut edge = f64::NEG_INFINITY;
        let place = |&at: &usize| {
            let centre = (sign * nodes[at].centre).max(edge + nodes[at].width / 2.0);
            edge = centre + nodes[at].width / 2.0 + GAP;
            sign * centre
        };
        order.map(place).collect()
    };
    let (right, left) = (pushed(&mut row.iter(), 1.0), pushed(&mut row.iter().rev(), -1.0));
    for ((&at, right), left) in row.iter().zip(right).zip(left.into_iter().rev()) {
        nodes[at].centre = (left + right) / 2.0;
    }
}
