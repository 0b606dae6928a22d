//! A page as a drawing of Ipe, with one of Ipe's points to a pixel.

use std::collections::BTreeSet;

use quick_xml::escape::partial_escape;

use super::flat::{Anchor, Form, Item, Paint, Piece, Sheet};
use super::ipe_floor::ExactFloor;
use crate::base::latex;
use crate::gallery::Gallery;
use crate::io::format::ipe::{FLOOR, TO_GALLERY};
use crate::render::palette::{INK, channels};

/// The layer of every floor but one, as a reader takes all of `floor` for the gallery.
const MORE_FLOOR: &str = "more-floor";

pub(super) fn text(sheet: &Sheet, gallery: Option<&Gallery>) -> String {
    let usual = [FLOOR, "views", "guards", "paths"];
    let mut layers = Vec::from_iter(usual.into_iter().filter(|_| gallery.is_some()));
    let (mut objects, mut to_gallery) = (String::new(), None);
    for (layer, clips, items) in sheet.runs() {
        let layer = if layer == FLOOR { MORE_FLOOR } else { layer };
        // Only the outermost element names its layer.
        let mut in_layer = || {
            if !layers.contains(&layer) {
                layers.push(layer);
            }
            format!(" layer=\"{layer}\"")
        };
        for (depth, clip) in clips.iter().enumerate() {
            let layer = if depth == 0 { in_layer() } else { String::new() };
            objects += &format!("<group{layer} clip=\"{}\">\n", path(clip).replace('\n', " "));
        }
        for item in items {
            objects += &match (&item.form, gallery) {
                (Form::Shape { extent: Some(extent), .. }, Some(gallery))
                    if to_gallery.is_none() =>
                {
                    let ExactFloor { path, matrix, inverse } = ExactFloor::new(gallery, *extent);
                    to_gallery = Some(inverse);
                    shape(&format!(" layer=\"{FLOOR}\" matrix=\"{matrix}\""), &item.paint, &path)
                }
                _ if clips.is_empty() => object(&in_layer(), item),
                _ => object("", item),
            };
        }
        objects += &"</group>\n".repeat(clips.len());
    }

    let [width, height] = sheet.size;
    let mut out = format!(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n\
         <ipe version=\"70218\" creator=\"dagp\">\n<ipestyle name=\"dagp\">\n\
         <layout paper=\"{width} {height}\" origin=\"0 0\" frame=\"{width} {height}\" crop=\"no\"/>\n"
    );
    // Ipe has opacities only by name.
    for share in BTreeSet::from_iter(sheet.items.iter().filter_map(|item| percent(&item.paint))) {
        out += &format!("<opacity name=\"{share}%\" value=\"{}\"/>\n", f64::from(share) / 100.0);
    }
    out += "</ipestyle>\n<page>\n";
    for &layer in &layers {
        let inverse = to_gallery.as_ref().filter(|_| layer == FLOOR);
        let data = inverse.map(|matrix| format!(" data=\"{TO_GALLERY}{matrix}\""));
        out += &format!("<layer name=\"{layer}\"{}/>\n", data.unwrap_or_default());
    }
    if let Some(first) = layers.first() {
        out += &format!("<view layers=\"{}\" active=\"{first}\"/>\n", layers.join(" "));
    }
    out + &objects + "</page>\n</ipe>\n"
}

fn object(attributes: &str, Item { paint, form }: &Item) -> String {
    match form {
        Form::Shape { pieces, .. } => shape(attributes, paint, &path(pieces)),
        Form::Label { text, at: [x, y], size, anchor, upright } => {
            let side = match anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            };
            let place = match upright {
                true => {
                    format!("matrix=\"0 1 -1 0 {x} {y}\" transformations=\"rigid\" pos=\"0 0\"")
                }
                false => format!("transformations=\"translations\" pos=\"{x} {y}\""),
            };
            let text = latex::escaped(text);
            format!(
                "<text{attributes} {place} stroke=\"{}\" type=\"label\" size=\"{size}\" \
                 halign=\"{side}\" valign=\"baseline\">{}</text>\n",
                colour(paint.fill.unwrap_or(INK)),
                partial_escape(if paint.bold { format!("\\textbf{{{text}}}") } else { text }),
            )
        }
    }
}

fn shape(attributes: &str, paint: &Paint, path: &str) -> String {
    let painted = [
        paint.stroke.map(|it| format!(" stroke=\"{}\" pen=\"{}\"", colour(it), paint.width)),
        paint.fill.map(|it| format!(" fill=\"{}\" fillrule=\"wind\"", colour(it))),
        percent(paint).map(|share| format!(" opacity=\"{share}%\"")),
        paint.dashes.map(|[on, off]| format!(" dash=\"[{on} {off}] 0\"")),
        paint.round_caps.then(|| " cap=\"1\"".to_owned()),
        paint.round_joins.then(|| " join=\"1\"".to_owned()),
    ];
    let painted = String::from_iter(painted.into_iter().flatten());
    format!("<path{attributes}{painted}>\n{path}</path>\n")
}

fn path(pieces: &[Piece]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Circle { centre: [x, y], radius } => format!("{radius} 0 0 {radius} {x} {y} e\n"),
        Piece::Line { points, closed } => line(points, *closed),
    };
    pieces.iter().map(piece).collect()
}

pub(super) fn line(points: &[[impl std::fmt::Display; 2]], closed: bool) -> String {
    let mut out = String::new();
    for (index, [x, y]) in points.iter().enumerate() {
        out += &format!("{x} {y} {}\n", if index == 0 { 'm' } else { 'l' });
    }
    out + if closed { "h\n" } else { "" }
}

/// Ipe refuses an opacity of zero.
fn percent(paint: &Paint) -> Option<u8> {
    paint.opacity.map(|share| ((100.0 * share).round() as u8).max(1))
}

fn colour(hex: &str) -> String {
    channels(hex).map(|channel| format!("{:.3}", channel / 255.0)).join(" ")
}
