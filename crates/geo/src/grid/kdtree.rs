//! A k-d tree of points on the unit sphere, stored as one array with each median in the middle.

const LEAF: usize = 12;

/// A search looks at no more nodes than this, so that heaps of identical points cannot stall it.
const MAX_VISITS: u32 = 4096;

pub(super) type Vector = [f32; 3];

pub(super) struct KdTree {
    entries: Vec<(Vector, u32)>,
    /// The axis that the entry at each position splits.
    axes: Vec<u8>,
}

struct Search {
    target: Vector,
    /// Points no further than this, squared, are passed over.
    too_close: f32,
    /// The squared distance to beat.
    limit: f32,
    found: Option<u32>,
    visits: u32,
}

impl KdTree {
    pub(super) fn new(mut entries: Vec<(Vector, u32)>) -> Self {
        let mut axes = vec![0; entries.len()];
        arrange(&mut entries, &mut axes);
        Self { entries, axes }
    }

    /// The nearest point within `reach`, and its distance. Distances are chords.
    pub(super) fn nearest(&self, target: Vector, reach: f32) -> Option<(usize, f32)> {
        self.search(target, -1.0, reach)
    }

    /// The distance from a point to the nearest one elsewhere.
    pub(super) fn separation(&self, target: Vector) -> Option<f32> {
        Some(self.search(target, 1e-13, 2.1)?.1)
    }

    fn search(&self, target: Vector, too_close: f32, reach: f32) -> Option<(usize, f32)> {
        let mut search = Search {
            target,
            too_close,
            limit: reach * reach,
            found: None,
            visits: 0,
        };
        search.descend(&self.entries, &self.axes, [0.0; 3]);
        Some((search.found? as usize, search.limit.sqrt()))
    }
}

pub(super) fn distance_squared(a: Vector, b: Vector) -> f32 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)
}

fn arrange(entries: &mut [(Vector, u32)], axes: &mut [u8]) {
    if entries.len() <= LEAF {
        return;
    }
    let (mut low, mut high) = ([f32::MAX; 3], [f32::MIN; 3]);
    for (point, _) in entries.iter().step_by(entries.len() / 32 + 1) {
        for k in 0..3 {
            (low[k], high[k]) = (low[k].min(point[k]), high[k].max(point[k]));
        }
    }
    let wider = |a: usize, b: usize| {
        if high[b] - low[b] > high[a] - low[a] {
            b
        } else {
            a
        }
    };
    let axis = wider(wider(0, 1), 2);
    let middle = entries.len() / 2;
    let (below, _, above) =
        entries.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    axes[middle] = axis as u8;
    arrange(below, &mut axes[..middle]);
    arrange(above, &mut axes[middle + 1..]);
}

impl Search {
    /// `gaps` is how far the target lies outside this subtree's box along each axis.
    fn descend(&mut self, entries: &[(Vector, u32)], axes: &[u8], mut gaps: Vector) {
        self.visits += 1;
        if entries.len() <= LEAF {
            entries.iter().for_each(|&entry| self.consider(entry));
            return;
        }
        let middle = entries.len() / 2;
        let axis = usize::from(axes[middle]);
        let gap = self.target[axis] - entries[middle].0[axis];
        let (below, above) = (0..middle, middle + 1..entries.len());
        let (near, far) = if gap < 0.0 {
            (below, above)
        } else {
            (above, below)
        };
        self.descend(&entries[near.clone()], &axes[near], gaps);
        gaps[axis] = gap;
        if distance_squared(gaps, [0.0; 3]) < self.limit {
            self.consider(entries[middle]);
            if self.visits < MAX_VISITS {
                self.descend(&entries[far.clone()], &axes[far], gaps);
            }
        }
    }

    #[inline]
    fn consider(&mut self, (point, index): (Vector, u32)) {
        let distance = distance_squared(point, self.target);
        if distance < self.limit && distance > self.too_close {
            (self.limit, self.found) = (distance, Some(index));
        }
    }
}
