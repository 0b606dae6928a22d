//! Pictures of galleries and answers.

mod block;
mod chart;
mod decimal;
mod exact_views;
mod export;
mod figure;
mod floor;
mod layout;
mod legend;
mod map;
mod page;
mod palette;
mod panels;
pub mod plot;
mod plot_scale;
mod ruler;
mod scene;
mod shapes;
mod sketch;
mod survey;
mod text;
mod viewport;

pub use chart::Chart;
pub use export::FigureFormat;
pub use figure::Figure;
pub use panels::Panels;
pub use sketch::{sketch, sketch_places};
