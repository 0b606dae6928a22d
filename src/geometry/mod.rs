//! Sight and distance, at a cost that follows the vertices rather than the area.

mod flood;
mod paths;
mod pixels;
mod route;
mod sight;
mod slabs;
mod views;

pub(crate) use flood::{Flood, Flow};
pub(crate) use paths::Paths;
pub(crate) use pixels::{Pixel, darkest_pixels};
pub(crate) use route::Route;
pub(crate) use sight::watchers;
pub(crate) use slabs::Slabs;
pub(crate) use views::Views;
