//! How many goals each run solves within each time, and how fast its suggested calls are.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::runs::Run;
use super::table::{CALL, TOTAL, Time};

type Drawn<T> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

/// The width and height of one chart, in pixels.
const SIZE: (u32, u32) = (640, 420);
/// The logarithmic axis starts no lower than this many milliseconds.
const LEAST: f64 = 0.01;
/// Okabe and Ito's colours, which can be told apart with any colour vision.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

pub(super) fn svg(runs: &[Run]) -> Drawn<String> {
    let has_calls = runs.iter().flat_map(|run| run.results.values()).any(|result| CALL(result).is_some());
    let (mut out, charts) = (String::new(), 1 + u32::from(has_calls));
    {
        let page = SVGBackend::with_string(&mut out, (SIZE.0 * charts, SIZE.1)).into_drawing_area();
        page.fill(&WHITE)?;
        let (left, right) = page.split_horizontally(SIZE.0);
        let solved = |run: &Run, count: usize| match std::ptr::eq(run, &runs[0]) {
            true => format!("{count} solved"),
            false => {
                format!("{count} solved, {} gained, {} lost", run.beats(&runs[0]).count(), runs[0].beats(run).count())
            }
        };
        chart(&left, "Goals solved within a time", runs, TOTAL, &solved)?;
        if has_calls {
            let calls = |run: &Run, count: usize| {
                let instantiated =
                    run.results.values().filter(|it| CALL(it).is_some() && !it.instantiations.is_empty());
                format!("{count} calls, {} with instances", instantiated.count())
            };
            chart(&right, "Suggested calls that run within a time", runs, CALL, &calls)?;
        }
        page.present()?;
    }
    Ok(out)
}

/// A curve for each run. `summary` is its legend, given how many of its results have that `time`.
fn chart(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    runs: &[Run],
    time: Time,
    summary: &dyn Fn(&Run, usize) -> String,
) -> Drawn<()> {
    let sorted = |run: &Run| {
        let mut times: Vec<f64> = run.results.values().filter_map(time).map(|time| time.max(LEAST)).collect();
        times.sort_by(f64::total_cmp);
        times
    };
    let curves: Vec<Vec<f64>> = runs.iter().map(sorted).collect();
    let powers = || curves.iter().flatten().map(|time| time.log10());
    let first = powers().reduce(f64::min).unwrap_or(0.0).floor();
    let last = powers().fold(first + 1.0, f64::max).ceil();
    let (start, end, most) = (10f64.powf(first), 10f64.powf(last), curves.iter().map(Vec::len).max().unwrap_or(0));
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 22))
        .margin(20)
        .x_label_area_size(40)
        .y_label_area_size(55)
        .build_cartesian_2d((0.99 * start..1.01 * end).log_scale(), 0..most + most / 20 + 1)?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_labels((last - first) as usize + 2)
        .x_label_formatter(&|time| ((time / LEAST).round() * LEAST).to_string())
        .x_desc("milliseconds")
        .y_desc("goals")
        .draw()?;
    for ((run, times), colour) in runs.iter().zip(&curves).zip(COLOURS.iter().cycle()) {
        let stairs = times.iter().enumerate().flat_map(|(count, &time)| [(time, count), (time, count + 1)]);
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(stairs.chain([(end, times.len())]), style))?
            .label(format!("{}: {}", run.name, summary(run, times.len())))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.85))
        .draw()
}
