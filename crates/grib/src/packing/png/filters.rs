//! Undoing a row's filter.
//!
//! Three of the filters predict from the pixel to the left, which forces one pixel at a time. But
//! fields packed as PNG are mostly flat, and where the prediction is perfect a whole stretch of
//! pixels can be copied.

use std::hint::select_unpredictable as select;

/// How many pixels are tested for flatness together.
const STRETCH: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Serial {
    Sub,
    Average,
    Paeth,
}

/// Writes the pixels of a `filtered` row, of `size` bytes each. `None` if there is no such filter.
#[inline(never)]
pub(super) fn undo(
    filter: u8,
    size: u32,
    filtered: &[u8],
    above: &[u8],
    row: &mut [u8],
) -> Option<()> {
    let (above, row) = (&above[..filtered.len()], &mut row[..filtered.len()]);
    let filter = match filter {
        0 => {
            row.copy_from_slice(filtered);
            return Some(());
        }
        2 => {
            for ((byte, error), above) in row.iter_mut().zip(filtered).zip(above) {
                *byte = error.wrapping_add(*above);
            }
            return Some(());
        }
        1 => Serial::Sub,
        3 => Serial::Average,
        4 => Serial::Paeth,
        _ => return None,
    };
    match size {
        1 => undo_serial::<1>(filter, filtered, above, row),
        2 => undo_serial::<2>(filter, filtered, above, row),
        3 => undo_serial::<3>(filter, filtered, above, row),
        _ => undo_serial::<4>(filter, filtered, above, row),
    }
    Some(())
}

fn undo_serial<const SIZE: usize>(filter: Serial, filtered: &[u8], above: &[u8], row: &mut [u8]) {
    let (errors, last_errors) = filtered.as_chunks::<SIZE>().0.as_chunks::<STRETCH>();
    let (aboves, last_aboves) = above.as_chunks().0.as_chunks::<STRETCH>();
    let (pixels, last_pixels) = row.as_chunks_mut().0.as_chunks_mut::<STRETCH>();
    let (mut left, mut corner) = ([0; SIZE], [0; SIZE]);
    for ((errors, above), pixels) in errors.iter().zip(aboves).zip(pixels) {
        let is_perfect = *errors == [[0; SIZE]; STRETCH];
        let repeats_left = || match filter {
            Serial::Sub => true,
            Serial::Average => *above == [left; STRETCH],
            Serial::Paeth => *above == [corner; STRETCH],
        };
        if is_perfect && filter == Serial::Paeth && left == corner {
            *pixels = *above;
            left = above[STRETCH - 1];
        } else if is_perfect && repeats_left() {
            *pixels = [left; STRETCH];
        } else {
            left = undo_singly(filter, errors, above, [left, corner], pixels);
        }
        corner = above[STRETCH - 1];
    }
    undo_singly(
        filter,
        last_errors,
        last_aboves,
        [left, corner],
        last_pixels,
    );
}

/// Starts from the pixels to the left of and diagonally above the first, and returns the last.
#[inline(never)]
fn undo_singly<const SIZE: usize>(
    filter: Serial,
    errors: &[[u8; SIZE]],
    above: &[[u8; SIZE]],
    [mut left, mut corner]: [[u8; SIZE]; 2],
    pixels: &mut [[u8; SIZE]],
) -> [u8; SIZE] {
    for ((error, above), pixel) in errors.iter().zip(above).zip(pixels) {
        for byte in 0..SIZE {
            let prediction = match filter {
                Serial::Sub => left[byte],
                Serial::Average => left[byte].midpoint(above[byte]),
                Serial::Paeth => paeth(left[byte], above[byte], corner[byte]),
            };
            left[byte] = error[byte].wrapping_add(prediction);
        }
        (*pixel, corner) = (left, *above);
    }
    left
}

/// Whichever of the three is nearest to `left + above - corner`.
///
/// The corner wins only if it lies in the middle third between the other two. Otherwise the one
/// farther from it does.
#[inline(always)]
fn paeth(left: u8, above: u8, corner: u8) -> u8 {
    let [left, above, corner] = [left, above, corner].map(i32::from);
    let (low, high) = (left.min(above), left.max(above));
    let position = 3 * corner - above - left;
    select(position <= low, high, select(position >= high, low, corner)) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The specification's own procedure.
    fn plain_prediction(filter: u8, left: u8, above: u8, corner: u8) -> u8 {
        let estimate = i32::from(left) + i32::from(above) - i32::from(corner);
        let distance = |byte: &u8| (estimate - i32::from(*byte)).abs();
        let nearest = [left, above, corner]
            .into_iter()
            .min_by_key(distance)
            .unwrap();
        let mean = ((u16::from(left) + u16::from(above)) / 2) as u8;
        [0, left, above, mean, nearest][usize::from(filter)]
    }

    #[test]
    fn every_filter_and_pixel_size() {
        let mut random = crate::packing::tests::Random::new();
        for case in 0..2000 {
            let (filter, size) = (case as u8 % 5, 1 + case / 5 % 4);
            let length = size * (1 + random.below(200));
            let mut patchy = || {
                let (mut bytes, mut byte) = (Vec::new(), 0);
                let (calm, width) = (random.pick(&[1, 40, 150]), random.pick(&[1, 3, 8]));
                for _ in 0..length {
                    if random.below(calm) == 0 {
                        byte = random.bits(width) as u8;
                    }
                    bytes.push(byte);
                }
                bytes
            };
            let (above, other) = (patchy(), patchy());
            let wanted = [&above[..length / 2], &other[length / 2..]].concat();
            let before = |row: &[u8], at: usize| at.checked_sub(size).map_or(0, |at| row[at]);
            let error = |at: usize| {
                let [left, corner] = [before(&wanted, at), before(&above, at)];
                wanted[at].wrapping_sub(plain_prediction(filter, left, above[at], corner))
            };
            let (filtered, mut row) = ((0..length).map(error).collect::<Vec<_>>(), vec![7; length]);
            undo(filter, size as u32, &filtered, &above, &mut row).unwrap();
            assert_eq!(row, wanted, "filter {filter}, {size} bytes a pixel");
        }
    }
}
