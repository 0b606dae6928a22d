//! The page's files and its examples, which are compiled in.

macro_rules! embedded {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../../", $folder, "/", $name)))),+]
    };
}

const PAGE: &[(&str, &str)] = embedded!("web/page":
    "index.html", "style.css", "icon.svg", "board.js", "camera.js", "dom.js", "drawing.js",
    "files.js", "floor.js", "history.js", "keyboard.js", "main.js", "paint.js", "panel.js",
    "pen.js", "pointer.js", "server.js", "solver.js", "storage.js", "table.js",
);

const EXAMPLES: &[(&str, &str)] = embedded!("instances":
    "three.txt", "museum.txt", "comb.txt", "pinches.txt", "stairs.txt", "office.txt",
    "courtyard.wkt", "gadgets/variable.txt", "gadgets/clause3.txt", "gadgets/duplicator.txt",
    "gadgets/z.txt",
);

pub fn examples() -> Vec<&'static str> {
    EXAMPLES.iter().map(|example| example.0).collect()
}

/// The media type and the content of the file at `path`.
pub fn find(path: &str) -> Option<(&'static str, &'static str)> {
    let (files, name) = match path.strip_prefix("examples/") {
        Some(name) => (EXAMPLES, name),
        None => (PAGE, if path.is_empty() { "index.html" } else { path }),
    };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
    files.iter().find(|file| file.0 == name).map(|file| (media_type, file.1))
}
