//! Draws time per unit of size against size, on logarithmic axes.

use crate::Result;
use crate::race::{Row, entrants};
use plotters::prelude::*;
use std::path::Path;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(110, 110, 110),
];

pub(crate) fn draw(path: &Path, title: &str, unit: &str, rows: &[Row]) -> Result<()> {
    let curve = |name| -> Vec<_> {
        let point = |row: &Row| {
            let len = row.size.len as f64;
            Some((len, row.times.of(name)? * 1e9 / len))
        };
        rows.iter().filter_map(point).collect()
    };
    let curves: Vec<_> = entrants(rows).into_iter().map(|name| (name, curve(name))).collect();
    let points = || curves.iter().flat_map(|(_, curve)| curve);
    let (left, right) = extent(points().map(|point| point.0));
    let (bottom, top) = extent(points().map(|point| point.1));
    // The room on top is the legend's.
    let (bottom, top) = (bottom / 1.2, top * (top / bottom).powf(0.2));

    let area = SVGBackend::new(path, (720, 400)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(title, ("sans-serif", 20))
        .margin(10)
        .margin_right(24)
        .x_label_area_size(42)
        .y_label_area_size(58)
        .build_cartesian_2d(
            (left..right).log_scale().with_key_points(ticks(left, right)),
            (bottom..top).log_scale().with_key_points(ticks(bottom, top)),
        )?;
    chart
        .configure_mesh()
        .bold_line_style(RGBColor(228, 228, 228))
        .label_style(("sans-serif", 15))
        .x_desc(format!("{unit}s"))
        .y_desc(format!("nanoseconds per {unit}"))
        .x_label_formatter(&abbreviated)
        .y_label_formatter(&abbreviated)
        .draw()?;
    for (index, (name, curve)) in curves.into_iter().enumerate() {
        let style = COLOURS[index % COLOURS.len()].stroke_width(if index == 0 { 3 } else { 2 });
        chart
            .draw_series(LineSeries::new(curve, style))?
            .label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE.mix(0.8))
        .draw()?;
    Ok(area.present()?)
}

fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, 0.0), |(low, high), value| (low.min(value), high.max(value)))
}

/// 1, 2 and 5 times each power of ten in the range.
fn ticks(low: f64, high: f64) -> Vec<f64> {
    let all = (-1..10).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
    all.filter(|tick| (low..=high).contains(tick)).collect()
}

fn abbreviated(&value: &f64) -> String {
    match value {
        1e6.. => format!("{}M", value / 1e6),
        1e3.. => format!("{}k", value / 1e3),
        _ => value.to_string(),
    }
}
