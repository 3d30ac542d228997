use super::{Random, Scaling, Writer, assert_unpacks};
use crate::packing::{Rows, Shape, grib2};

struct Group {
    reference: u64,
    width: u32,
    integers: Vec<u64>,
}

struct Field {
    reference_width: u32,
    missing_kinds: u32,
    order: usize,
    first_values: [i64; 2],
    bias: i64,
    groups: Vec<Group>,
}

impl Field {
    fn random(random: &mut Random, widest: u32, order: usize, missing_kinds: u32) -> Self {
        let reference_width = random.pick(&[0, 1, 2, 9, 14]);
        let groups = (0..random.pick(&[1, 2, 40, 300])).map(|_| {
            let some_width = random.below(widest as usize + 1) as u32;
            let width = random.pick(&[0, widest, some_width]);
            let longest = random.pick(&[3, 20, 20, 40, 40, 40, 70, 600]);
            Group {
                reference: random.bits(reference_width),
                width,
                integers: (0..=random.below(longest))
                    .map(|_| random.bits(width))
                    .collect(),
            }
        });
        Self {
            reference_width,
            missing_kinds,
            order,
            groups: groups.collect(),
            first_values: [random.bits(20) as i64, random.bits(20) as i64],
            bias: random.bits(12) as i64 - 3000,
        }
    }

    fn sections(&self, by_rows: bool) -> (Vec<u8>, Vec<u8>) {
        let lengths = self.groups.iter().map(|group| group.integers.len());
        let template = if self.order == 0 { 2 } else { 3 };
        let mut section5 =
            Scaling::default().section5(template, lengths.clone().sum(), self.reference_width);
        let length_width = if by_rows { 0 } else { 10 };
        section5
            .put((!by_rows).into(), 8)
            .put(self.missing_kinds.into(), 8)
            .put(0, 64);
        section5
            .put(self.groups.len() as u64, 32)
            .put(0, 8)
            .put(6, 8);
        section5.put((!by_rows).into(), 32).put(1, 8);
        section5
            .put(lengths.clone().next_back().unwrap() as u64, 32)
            .put(length_width.into(), 8);
        section5.put(self.order as u64, 8).put(3, 8);

        let mut data = Writer::default();
        if self.order > 0 {
            for &first in &self.first_values[..self.order] {
                data.put(first as u64, 24);
            }
            data.put_signed(self.bias, 24);
        }
        let mut column = |width, number: fn(&Group) -> u64| {
            for group in &self.groups {
                data.put(number(group), width);
            }
            data.align();
        };
        column(self.reference_width, |group| group.reference);
        column(6, |group| group.width.into());
        column(length_width, |group| group.integers.len() as u64 - 1);
        for group in &self.groups {
            for &integer in &group.integers {
                data.put(integer, group.width);
            }
        }
        (section5.bytes, data.bytes)
    }

    /// The specification's procedure, a value at a time, in 32-bit arithmetic.
    fn values(&self) -> Vec<f64> {
        let (mut values, mut present) = (Vec::new(), Vec::<i64>::new());
        for group in &self.groups {
            for &integer in &group.integers {
                let (mark, width) = match group.width {
                    0 => (group.reference, self.reference_width),
                    width => (integer, width),
                };
                if mark + u64::from(self.missing_kinds) >= 1 << width {
                    values.push(f64::NAN);
                    continue;
                }
                let sum = (group.reference + integer) as i64;
                let value = match (self.order, &present[..]) {
                    (0, _) => i64::from(sum as u32),
                    (order, earlier) if earlier.len() < order => self.first_values[earlier.len()],
                    (2, [.., before, last]) => {
                        ((sum + self.bias + 2 * last - before) as i32).into()
                    }
                    (_, earlier) => ((sum + self.bias + earlier[earlier.len() - 1]) as i32).into(),
                };
                present.push(value);
                values.push(value as f64);
            }
        }
        values
    }
}

#[test]
fn every_width_order_and_kind_of_missing_value() {
    let mut random = Random::new();
    for widest in 1..=32 {
        for (order, missing_kinds) in
            (0..3).flat_map(|order| (0..3).map(move |kinds| (order, kinds)))
        {
            let field = Field::random(&mut random, widest, order, missing_kinds);
            let (section5, data) = field.sections(false);
            let case = format!("{widest} bits, order {order}, {missing_kinds} kinds missing");
            assert_unpacks(&section5, None, &data, &field.values(), &case);
        }
    }
}

#[test]
fn groups_that_are_rows_take_their_lengths_from_the_grid() {
    let mut random = Random::new();
    for _ in 0..8 {
        let field = Field::random(&mut random, 9, 1, 0);
        let rows: Vec<u32> = field
            .groups
            .iter()
            .map(|group| group.integers.len() as u32)
            .collect();
        let shape = Shape {
            rows: Rows::Reduced(&rows),
            truncation: None,
        };
        let ((section5, data), expected) = (field.sections(true), field.values());
        let mut values = vec![0.0; expected.len()];
        grib2(&section5, None, &data, &shape, &mut values).unwrap();
        assert_eq!(values, expected);
    }
}
