//! The drawing of one page.

use super::content::Content;
use super::font::{Subset, Subsets};
use crate::fonts::UNITS_PER_EM;
use crate::text::{Cluster, Glyph, ShapedLine};
use crate::{Block, MILLIMETRES_PER_POINT, Page, Rectangle, Shape};

const CIRCLE_GREY: f32 = 0.7;

/// In points.
const HAIRLINE: f32 = 0.3;

/// How far the handles of a Bézier quarter circle reach, as a part of the radius.
const HANDLE: f32 = 0.5523;

/// Millimetres in points, to a hundredth.
pub(super) fn points(millimetres: f32) -> f32 {
    (millimetres / MILLIMETRES_PER_POINT * 100.0).round() / 100.0
}

pub(super) fn draw(page: &Page<'_>, height: f32, subsets: &mut Subsets) -> Vec<u8> {
    // PDF measures upwards from the foot of the page.
    let up = |top: f32| points(height - top);
    let mut writer = PageWriter::default();
    for shape in &page.shapes {
        let (Shape::Bar(area) | Shape::Outline(area) | Shape::Circle(area)) = *shape;
        let Rectangle { left, top, width, height } = area;
        let [x, y, across, down] = [points(left), up(top + height), points(width), points(height)];
        match shape {
            Shape::Bar(_) => writer.content.operator(&[x, y, across, down], "re f"),
            Shape::Outline(_) => {
                writer.hairline(0.0);
                writer.content.operator(&[x, y, across, down], "re S");
            }
            Shape::Circle(_) => {
                writer.circle(points(left + width / 2.0), up(top + height / 2.0), across / 2.0)
            }
        }
    }
    for &Block { corner: [left, top], lines } in &page.blocks {
        writer.content.operator(&[], "BT");
        for line in lines {
            writer
                .content
                .operator(&[1.0, 0.0, 0.0, 1.0, points(left + line.left), up(top + line.baseline)], "Tm");
            writer.line(&line.shaped, subsets);
        }
        writer.content.operator(&[], "ET");
    }
    writer.content.0
}

/// Writes drawing operators, and gathers glyphs so that few are needed.
#[derive(Default)]
struct PageWriter {
    content: Content,
    /// The number of the current subset, and its size.
    font: Option<(usize, f32)>,
    rise: f32,
    /// The codes of the glyphs that wait to be shown.
    codes: Vec<u8>,
    /// Moves to the right, each before a position in `codes`.
    shifts: Vec<(usize, i32)>,
}

impl PageWriter {
    fn hairline(&mut self, grey: f32) {
        self.content.operator(&[grey], "G");
        self.content.operator(&[HAIRLINE], "w");
    }

    fn circle(&mut self, x: f32, y: f32, radius: f32) {
        self.hairline(CIRCLE_GREY);
        self.content.operator(&[x + radius, y], "m");
        let at = |across: f32, up: f32| {
            [x + across * radius, y + up * radius].map(|one| (one * 100.0).round() / 100.0)
        };
        for [cos, sin] in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
            let [x1, y1] = at(cos - HANDLE * sin, sin + HANDLE * cos);
            let [x2, y2] = at(HANDLE * cos - sin, HANDLE * sin + cos);
            let [x3, y3] = at(-sin, cos);
            self.content.operator(&[x1, y1, x2, y2, x3, y3], "c");
        }
        self.content.operator(&[], "s");
    }

    fn line(&mut self, shaped: &ShapedLine, subsets: &mut Subsets) {
        let size = points(shaped.size);
        for cluster in shaped.visual_clusters() {
            let Some((number, subset)) = subsets.get(cluster.font) else { continue };
            if self.font != Some((number, size)) {
                self.flush();
                self.content.font(&subset.resource, size);
                self.font = Some((number, size));
            }
            if subset.reads_back(cluster) {
                cluster.glyphs.iter().for_each(|glyph| self.glyph(glyph, subset, size));
            } else {
                self.with_text(cluster, subset, size);
            }
        }
        self.flush();
    }

    /// Shows a cluster together with the text that a search is to find in it.
    fn with_text(&mut self, cluster: Cluster<'_>, subset: &mut Subset, size: f32) {
        let Some((last, others)) = cluster.glyphs.split_last() else { return };
        self.flush();
        self.content.actual_text(cluster.text);
        others.iter().for_each(|glyph| self.glyph(glyph, subset, size));
        self.flush();
        // A reader takes the cluster to end with its last glyph, and would split the word after a displaced
        // mark. Spacing stretches that glyph to the end of the cluster.
        let end = last.offset[0].saturating_add(subset.code(last.id).1);
        self.content.operator(&[(f32::from(last.advance) - f32::from(end)) * size / UNITS_PER_EM], "Tc");
        self.glyph(&Glyph { advance: end, ..*last }, subset, size);
        self.flush();
        self.content.operator(&[0.0], "Tc EMC");
    }

    fn glyph(&mut self, glyph: &Glyph, subset: &mut Subset, size: f32) {
        let rise = f32::from(glyph.offset[1]) * size / UNITS_PER_EM;
        if rise != self.rise {
            self.flush();
            self.content.operator(&[rise], "Ts");
            self.rise = rise;
        }
        let (code, width) = subset.code(glyph.id);
        let before = i32::from(glyph.offset[0]);
        self.shift(before);
        self.codes.extend(code.to_be_bytes());
        self.shift(i32::from(glyph.advance) - i32::from(width) - before);
    }

    fn shift(&mut self, distance: i32) {
        if distance != 0 {
            self.shifts.push((self.codes.len(), distance));
        }
    }

    fn flush(&mut self) {
        if self.codes.is_empty() {
            return;
        }
        self.content.show(&self.codes, &self.shifts);
        self.shifts.clear();
        self.codes.clear();
    }
}
