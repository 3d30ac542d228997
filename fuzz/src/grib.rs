//! The GRIB crate on its own.

use std::hint::black_box;
use std::io;

use gridscope_grib::geo::{Grid, LatLon};
use gridscope_grib::tables::Context;
use gridscope_grib::{Inventory, Limits, Node, Scanner, Source, Stream};

/// Bytes that must be read by range, as a file's are.
struct Ranged<'a>(&'a [u8]);

impl Source for Ranged<'_> {
    fn len(&self) -> u64 {
        self.0.len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.0.read_at(offset, buffer)
    }

    fn block_size(&self) -> usize {
        1 + self.0.len() % 97
    }
}

fn scan(source: &dyn Source, most_points: u64) -> Inventory {
    let mut limits = Limits::default();
    limits.points = most_points;
    let (mut scanner, mut inventory) = (Scanner::new(limits), Inventory::default());
    while scanner.step(source, &mut inventory) {}
    inventory
}

/// Scanning, product facts, trees, checks and grids. The results must not depend on how reads are split.
pub fn headers(bytes: &[u8]) {
    let most_points = Limits::default().points;
    let (inventory, by_range) = (scan(&bytes, most_points), scan(&Ranged(bytes), most_points));
    assert_eq!(
        (&inventory.findings, &inventory.extents),
        (&by_range.findings, &by_range.extents)
    );
    let end = inventory.extents.iter().try_fold(0, |at, extent| {
        (extent.bytes.start == at).then_some(extent.bytes.end)
    });
    assert_eq!(end, Some(bytes.len() as u64), "the extents leave a hole");

    let names = Context::new();
    if let Some(extent) = inventory.extents.first() {
        assert_nested(&extent.structure(bytes, &names).unwrap());
    }
    if let Some(field) = inventory.fields.last() {
        black_box((
            field.other_keys(),
            field.check(bytes),
            field.grid_text(),
            field.packing_name(),
        ));
        assert_nested(&field.structure(bytes, &names).unwrap());
        if let Ok(copy) = field.to_message(bytes) {
            let copied = scan(&copy, most_points).fields;
            assert_eq!(
                copied.first().map(|copy| copy.data_range().count()),
                Some(field.data_range().count())
            );
        }
        if let Ok(grid) = field.grid() {
            assert_eq!(grid.len() as u64, field.points());
            explore(&grid);
        }
    }
    black_box(Stream::new(bytes).take(3).count());
}

fn assert_nested(node: &Node) {
    for child in &node.children {
        assert!(
            node.bytes.start <= child.bytes.start && child.bytes.end <= node.bytes.end,
            "{} lies outside {}",
            child.name,
            node.name
        );
        assert_nested(child);
    }
}

fn explore(grid: &Grid) {
    let last = grid.len().saturating_sub(1);
    let own = [0, last / 2, last].map(|index| grid.place(index));
    let places = own
        .into_iter()
        .flatten()
        .chain([LatLon::new(90.0, 0.0), LatLon::new(-33.9, 151.2)]);
    let raster = grid.raster();
    for place in places {
        assert!(grid.nearest(place).is_none_or(|index| index < grid.len()));
        black_box(raster.to_pixel(place));
    }
    let (column, row) = (raster.width() / 2, raster.height() / 2);
    assert!(
        raster
            .index(column, row)
            .is_none_or(|index| index < grid.len())
    );
    black_box((
        grid.bounds(),
        grid.proj_text(),
        raster.to_place(column as f64, row as f64),
    ));
}

/// Every packing. A field that decodes in one precision must decode in the other, with the same points missing.
pub fn packings(bytes: &[u8]) {
    let Some(field) = scan(&bytes, 1 << 16).fields.pop() else {
        return;
    };
    // Taking the end on trust lets more changed data reach the decoders.
    let field = field.salvaged();
    let Ok(single) = field.decode::<f32>(bytes) else {
        return;
    };
    let double = field.decode::<f64>(bytes).unwrap();
    assert!(
        single
            .iter()
            .zip(&double)
            .all(|(single, double)| single.is_nan() || !double.is_nan())
    );
    if field.truncation().is_some() {
        black_box(field.synthesise(bytes, 2).ok());
    }
}
