//! Pictures of fields: colours, pixels, and the lines that go over them.
//!
//! A [`Distribution`] is measured once for a field. With a [`Style`] it gives [`Colors`], and
//! [`render`] paints any [`Viewport`] of the field's raster with them.
//!
//! ```
//! use gridscope::Legend;
//! use gridscope::draw::{Colors, Distribution, Style, Viewport, render};
//! use gridscope_geo::Grid;
//!
//! let values = [1.0, 2.0, 3.0, f32::NAN];
//! let raster = Grid::unplaced(2, 2).raster();
//! let colors = Colors::new(&Distribution::of(&values, &Legend::default()), &Style::default());
//! let rgba = render(&values, &raster, &colors, &Viewport::whole(&raster, 2, 2));
//! assert_eq!(rgba[..4], [68, 1, 84, 255]); // the low end of viridis
//! assert_eq!(rgba[15], 0); // missing is transparent
//! ```

mod cells;
mod classes;
mod colors;
mod distribution;
mod graticule;
mod key;
mod lines;
mod palette;
mod pixels;
mod scale;
mod sight;
#[cfg(test)]
mod tests;
mod units;
mod viewport;

pub use cells::{CellLabel, cell_labels};
pub use colors::{Colors, Style};
pub use distribution::Distribution;
pub use graticule::{Edge, Graticule, LineLabel, graticule};
pub use key::{Bar, Key, Swatch, Tick};
pub use lines::{Path, project_lines};
pub use palette::{Backdrop, Colormap};
pub use pixels::render;
pub use sight::visible_bounds;
pub use units::DisplayUnit;
pub use viewport::Viewport;
