//! What a granule borrows from the other open files.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use gridscope_smap::{Collection, Element};

use super::OpenGranule;
use super::qa_file::OpenQa;
use crate::Fact;
use crate::backend::Companion;

/// The elements that say how a brightness temperature was observed, and their headings.
const CIRCUMSTANCES: [(&str, &str); 3] = [
    ("obs_time_sec", "Time"),
    ("orbit_flag", "Orbit"),
    ("resolution_flag", "Resolution"),
];

/// The cells that have a value, in order, and those values.
type Swath = (Vec<u32>, Vec<f64>);

/// The [`CIRCUMSTANCES`] of one polarisation in one granule.
pub(super) struct Observations {
    granule: Weak<OpenGranule>,
    prefix: String,
    elements: [Swath; 3],
}

/// Holds the observations last asked for. All open granules share one, so memory does not grow with them.
pub(super) type ObservationCache = Arc<Mutex<Option<Observations>>>;

#[derive(Default)]
pub(crate) struct Links {
    pub(super) constants: Option<Arc<OpenGranule>>,
    pub(super) qa: Option<Arc<OpenQa>>,
    observations: ObservationCache,
}

pub(super) fn of_kind<T: Send + Sync + 'static>(
    companions: &[Companion],
) -> impl Iterator<Item = Arc<T>> {
    companions
        .iter()
        .filter_map(|companion| Arc::clone(companion).downcast().ok())
}

/// The constants for a granule: itself, or those of its own version, or else any.
pub(super) fn constants_for(
    open: &Arc<OpenGranule>,
    companions: &[Companion],
) -> Option<Arc<OpenGranule>> {
    let is_constants = |other: &Arc<OpenGranule>| other.granule.collection() == Collection::Lmc;
    let candidates = std::iter::once(Arc::clone(open))
        .chain(of_kind(companions))
        .filter(is_constants);
    candidates.min_by_key(|other| other.granule.version() != open.granule.version())
}

impl Links {
    pub fn of(open: &Arc<OpenGranule>, companions: &[Companion]) -> Self {
        let first = of_kind::<OpenGranule>(companions).next();
        Self {
            constants: constants_for(open, companions),
            qa: of_kind::<OpenQa>(companions).find(|qa| qa.describes(open)),
            observations: Arc::clone(&first.as_ref().unwrap_or(open).observations),
        }
    }

    /// When and from which orbit a cell was observed, for the brightness temperature field `name`.
    pub fn observation_facts(
        &self,
        open: &Arc<OpenGranule>,
        name: &str,
        point: usize,
    ) -> Vec<Fact> {
        let Some(prefix) = ["tb_h_", "tb_v_"]
            .into_iter()
            .find(|prefix| name.starts_with(prefix))
        else {
            return Vec::new();
        };
        let mut cache = self
            .observations
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        cache.take_if(|held| held.prefix != prefix || held.granule.as_ptr() != Arc::as_ptr(open));
        let held = cache.get_or_insert_with(|| Observations {
            granule: Arc::downgrade(open),
            prefix: prefix.to_owned(),
            elements: CIRCUMSTANCES
                .map(|(stem, _)| observed_cells(open, &format!("{prefix}{stem}"))),
        });
        let fact = |((stem, heading), (cells, values)): (&(&str, &str), &Swath)| {
            let element = Element::named(&format!("{prefix}{stem}"))
                .filter(|element| element.name != name)?;
            let value = values[cells.binary_search(&u32::try_from(point).ok()?).ok()?];
            Some(Fact::new(*heading, element.meaning(value)?))
        };
        CIRCUMSTANCES
            .iter()
            .zip(&held.elements)
            .filter_map(fact)
            .collect()
    }
}

/// A swath covers few cells, so only those are kept.
fn observed_cells(open: &OpenGranule, name: &str) -> Swath {
    let values: Vec<f64> = open
        .dataset(name)
        .and_then(|dataset| dataset.read().ok())
        .unwrap_or_default();
    (0..=u32::MAX)
        .zip(values)
        .filter(|(_, value)| !value.is_nan())
        .unzip()
}
