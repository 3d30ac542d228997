//! Spreading the values that are present over the points that a bitmap marks.

use std::ops::Range;

use fearless_simd::dispatch;

use super::bits::peek;
use super::error::{Error, need_bits};
use super::level;
use super::output::{Buffer, Output, with_values};

/// Has `decode` write the values that are present, and puts NaN at the other points.
pub(super) fn unpack_through(
    bitmap: Option<&[u8]>,
    buffer: &mut Buffer<'_>,
    decode: &mut dyn FnMut(&mut Output<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let points = buffer.len();
    let Some(bitmap) = bitmap else {
        return decode(&mut buffer.tail(points));
    };
    need_bits("the bitmap", points as u64, bitmap.len() as u64)?;
    let present = count(bitmap, 0..points);
    decode(&mut buffer.tail(present))?;
    with_values!(buffer, values => dispatch!(level(), _ => spread(bitmap, present, values)));
    Ok(())
}

/// Counts the ones among `points`.
pub(super) fn count(bitmap: &[u8], points: Range<usize>) -> usize {
    let bytes = bitmap.get(points.start / 8..points.end / 8);
    let (words, rest) = bytes.unwrap_or_default().as_chunks();
    let in_words: usize = dispatch!(level(), _ => {
        words.iter().map(|&word| u64::from_ne_bytes(word).count_ones() as usize).sum()
    });
    let in_rest: u32 = rest.iter().map(|byte| byte.count_ones()).sum();
    let earlier_in_byte = |point: usize| {
        let byte = bitmap.get(point / 8).copied().unwrap_or(0);
        (u32::from(byte) >> (8 - point % 8)).count_ones() as usize
    };
    (in_words + in_rest as usize + earlier_in_byte(points.end))
        .saturating_sub(earlier_in_byte(points.start))
}

/// Moves the last `present` values forward to their points. None moves backward, so none is
/// overwritten before it is read.
#[inline(always)]
fn spread<T: Copy + From<f32>>(bitmap: &[u8], present: usize, values: &mut [T]) {
    const WORD: usize = 64;
    let missing = T::from(f32::NAN);
    let mut source = values.len() - present;
    let mut point = 0;
    while source > point && source + WORD <= values.len() {
        let mut word = peek(bitmap, point as u64);
        if word == 0 {
            values[point..point + WORD].fill(missing);
        } else {
            let mut held = [missing; WORD];
            held.copy_from_slice(&values[source..source + WORD]);
            let taken = word.count_ones() as usize;
            if taken == WORD {
                values[point..point + WORD].copy_from_slice(&held);
            } else {
                let target = &mut values[point..point + WORD];
                target.fill(missing);
                for &value in held[..taken].iter().rev() {
                    target[WORD - 1 - word.trailing_zeros() as usize % WORD] = value;
                    word &= word - 1;
                }
            }
            source += taken;
        }
        point += WORD;
    }
    while source > point && source < values.len() {
        if point % WORD == 0 && point + WORD <= source && peek(bitmap, point as u64) == 0 {
            values[point..point + WORD].fill(missing);
            point += WORD;
            continue;
        }
        let is_present = bitmap[point / 8] << (point % 8) >= 0x80;
        values[point] = if is_present { values[source] } else { missing };
        source += usize::from(is_present);
        point += 1;
    }
    // If the two have met, the remaining values are all present and in place.
    values[point..source].fill(missing);
}
