//! A page as a `tikzpicture`, which needs no library of TikZ.

use std::collections::BTreeSet;

use super::flat::{Anchor, Form, Item, Piece, Sheet};
use crate::base::latex;
use crate::render::palette::INK;
use crate::render::shapes::{Point, rounded};

/// Points to a pixel, as in SVG.
const UNIT: f64 = 0.75;
/// In pixels. TikZ reads each coordinate as a dimension, and those end at about twice this.
const LONGEST_SIDE: f64 = 8000.0;
/// TeX reads a line into a buffer of fixed size.
const POINTS_IN_A_LINE: usize = 6;

pub(super) fn text(sheet: &Sheet) -> String {
    let [width, height] = sheet.size;
    let shrink = (LONGEST_SIDE / width.max(height)).min(1.0);
    let mut out = format!(
        "% Needs \\usepackage{{tikz}}. The style `dagp` applies to all, and `dagp NAME` to a layer.\n\
         \\begin{{tikzpicture}}[x={0},y={0},miter limit=4,dagp/.try]\n",
        length(1.0, 1.0)
    );
    let paints = sheet.items.iter().flat_map(|item| [item.paint.fill, item.paint.stroke]);
    for colour in BTreeSet::from_iter(paints.flatten()) {
        let digits = colour[1..].to_uppercase();
        out += &format!("\\definecolor{{{}}}{{HTML}}{{{digits}}}\n", named(colour));
    }
    out += &format!("\\useasboundingbox (0,0) rectangle {};\n", point(sheet.size, shrink));
    for (layer, clips, items) in sheet.runs() {
        out += &format!("\\begin{{scope}}[dagp {layer}/.try]\n");
        out.extend(clips.iter().map(|clip| format!("\\clip {};\n", path(clip, shrink))));
        out.extend(items.iter().map(|item| command(item, shrink)));
        out += "\\end{scope}\n";
    }
    out + "\\end{tikzpicture}%\n"
}

fn command(Item { paint, form }: &Item, shrink: f64) -> String {
    let mut options = Vec::new();
    match form {
        Form::Shape { pieces, .. } => {
            options.extend(paint.fill.map(|colour| format!("fill={}", named(colour))));
            options.extend(paint.opacity.map(|share| format!("fill opacity={share}")));
            options.extend(paint.stroke.map(|colour| {
                format!("draw={},line width={}", named(colour), length(paint.width, shrink))
            }));
            options.extend(paint.dashes.map(|[on, off]| {
                format!("dash pattern=on {} off {}", length(on, shrink), length(off, shrink))
            }));
            options.extend(paint.round_caps.then(|| "line cap=round".to_owned()));
            options.extend(paint.round_joins.then(|| "line join=round".to_owned()));
            format!("\\path[{}] {};\n", options.join(","), path(pieces, shrink))
        }
        Form::Label { text, at, size, anchor, upright } => {
            let side = match anchor {
                Anchor::Start => " west",
                Anchor::Middle => "",
                Anchor::End => " east",
            };
            format!(
                "\\node[anchor=base{side},inner sep=0pt,text={},{}\
                 font=\\fontsize{{{size}}}{{{size}}}\\selectfont{}] at {} {{{}}};\n",
                named(paint.fill.unwrap_or(INK)),
                if *upright { "rotate=90," } else { "" },
                if paint.bold { "\\bfseries" } else { "" },
                point(*at, shrink),
                latex::escaped(text),
                size = length(*size, shrink),
            )
        }
    }
}

fn path(pieces: &[Piece], shrink: f64) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Circle { centre, radius } => {
            format!("{} circle[radius={}]", point(*centre, shrink), rounded(radius * shrink))
        }
        Piece::Line { points, closed } => {
            let row = |points: &[Point]| {
                Vec::from_iter(points.iter().map(|&at| point(at, shrink))).join("--")
            };
            let rows = Vec::from_iter(points.chunks(POINTS_IN_A_LINE).map(row));
            rows.join("\n  --") + if *closed { "--cycle" } else { "" }
        }
    };
    Vec::from_iter(pieces.iter().map(piece)).join("\n  ")
}

fn point(at: Point, shrink: f64) -> String {
    let [x, y] = at.map(|pixel| rounded(pixel * shrink));
    format!("({x},{y})")
}

fn length(pixels: f64, shrink: f64) -> String {
    format!("{}pt", (pixels * shrink * UNIT * 1e4).round() / 1e4)
}

fn named(colour: &str) -> String {
    colour.replace('#', "dagp")
}
