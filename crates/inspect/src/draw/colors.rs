//! From a value to its colour.

use super::classes::class_colors;
use super::palette::{self, Rgba};
use super::scale::Scale;
use super::{Backdrop, Colormap, DisplayUnit, Distribution};

const SHADES: usize = 256;
/// A class that covers less of the field than this is kept in sight when zoomed out.
const RARE_CLASS: f64 = 0.002;
/// Features that together cover less of the field than this are also drawn larger.
const SPECKS: f64 = 0.001;

/// The choices that decide a field's colours. The default leaves all of them to the data.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// Without one, differences of both signs are blue and red, and all else is viridis.
    pub colormap: Option<Colormap>,
    /// Runs through the colour map from its other end.
    pub reversed: bool,
    /// The value of the first colour, in display units.
    pub min: Option<f64>,
    /// The value of the last colour, in display units.
    pub max: Option<f64>,
    /// Spaces the colours by logarithm, if any value is above zero. The others get the first colour.
    pub log: bool,
    /// The unit to show, if not the stored one.
    pub unit: Option<DisplayUnit>,
    /// The values are differences, so a diverging colour map is centred on zero.
    pub is_difference: bool,
    /// How cells without data look.
    pub backdrop: Backdrop,
}

/// The colour of every value of one field.
#[derive(Clone, Debug)]
pub struct Colors {
    pub(super) scale: Scale,
    pub(super) colormap: Colormap,
    pub(super) shades: Vec<Rgba>,
    /// The colours of the distribution's codes, in the same order.
    pub(super) codes: Vec<(f32, Rgba)>,
    pub(super) hatch: [Rgba; 2],
    pub(super) features: Option<Features>,
}

/// What must stay in sight when many cells share a pixel: all that is neither missing nor `ground`.
#[derive(Clone, Debug)]
pub(super) struct Features {
    pub ground: Vec<f32>,
    /// The value from which a feature's strength is measured, where the strongest should show.
    pub baseline: Option<f32>,
    pub are_specks: bool,
}

impl Colors {
    /// Chooses the colours for a field.
    pub fn new(distribution: &Distribution, style: &Style) -> Self {
        let is_signed = distribution.statistics.min.is_some_and(|min| min < 0.0);
        let colormap = style
            .colormap
            .unwrap_or(match style.is_difference && is_signed {
                true => Colormap::BlueRed,
                false => Colormap::Viridis,
            });
        let shade = |step: usize| colormap.color(step as f64 / (SHADES - 1) as f64);
        let mut shades: Vec<Rgba> = (0..SHADES).map(shade).map(palette::opaque).collect();
        if style.reversed {
            shades.reverse();
        }
        let places = distribution.codes.iter().map(|code| code.place);
        let code_colors = match distribution.is_coded {
            true => class_colors(&distribution.codes, style.backdrop),
            false => places.map(|place| style.backdrop.marker(place)).collect(),
        };
        Self {
            scale: Scale::new(distribution, style, colormap.is_diverging()),
            colormap,
            shades,
            codes: distribution
                .codes
                .iter()
                .map(|code| code.value)
                .zip(code_colors)
                .collect(),
            hatch: style.backdrop.hatch(),
            features: Features::of(distribution),
        }
    }

    /// The values of the first and the last colour, in display units.
    pub fn range(&self) -> (f64, f64) {
        (self.scale.min, self.scale.max)
    }

    /// The red, green, blue and alpha of a stored value, or `None` for NaN.
    #[inline]
    pub fn color(&self, value: f32) -> Option<[u8; 4]> {
        if value.is_nan() {
            return None;
        }
        let code = self.codes.iter().find(|(code, _)| *code == value);
        Some(code.map_or_else(
            || self.shades[self.step(value, SHADES)],
            |&(_, color)| color,
        ))
    }

    /// Which of `steps` equal parts of the range holds a stored value. Those beyond go to the ends.
    #[inline]
    pub(super) fn step(&self, value: f32, steps: usize) -> usize {
        let position = self
            .scale
            .position(self.scale.unit.convert(f64::from(value)));
        ((position * steps as f64) as usize).min(steps - 1)
    }
}

impl Features {
    fn of(found: &Distribution) -> Option<Self> {
        let share = |count: u64| count as f64 / found.statistics.points as f64;
        let is_ground = |count: u64| !found.is_coded || share(count) >= RARE_CLASS;
        let (ground, rare): (Vec<_>, Vec<_>) =
            found.codes.iter().partition(|code| is_ground(code.count));
        let mut ground: Vec<f32> = ground.iter().map(|code| code.value).collect();
        let mut count = found.sampled + rare.iter().map(|code| code.count).sum::<u64>();
        let mut baseline = None;
        match found.common {
            Some((value, times)) if times > count => {
                ground.push(value);
                baseline = Some(value);
            }
            Some((_, times)) => count += times,
            None => {}
        }
        let are_specks = share(count) < SPECKS;
        (count > 0 && share(count) < 0.5).then_some(Self {
            ground,
            baseline,
            are_specks,
        })
    }
}
