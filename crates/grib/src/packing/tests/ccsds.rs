use super::{Random, Scaling, Writer, assert_unpacks};

/// An encoder that picks at random among the options that can code a block in reasonable room.
#[derive(Debug)]
struct Encoder {
    width: u32,
    block_size: usize,
    interval: usize,
    signed: bool,
    predicted: bool,
    restricted: bool,
    padded: bool,
}

impl Encoder {
    fn id_width(&self) -> u32 {
        let least = if self.restricted { 1 } else { 3 };
        self.width.next_power_of_two().ilog2().max(least)
    }

    fn section5(&self, count: usize) -> Vec<u8> {
        let options = [
            (self.signed, 1),
            (self.predicted, 8),
            (self.restricted, 16),
            (self.padded, 32),
        ];
        let flags = options.map(|(on, flag)| u64::from(on) * flag).iter().sum();
        let mut section5 = Scaling::default().section5(42, count, self.width);
        section5
            .put(flags, 8)
            .put(self.block_size as u64, 8)
            .put(self.interval as u64, 16);
        section5.bytes
    }

    /// Section 4.4 of the standard.
    fn mapped_error(&self, prediction: u64, sample: u64) -> u64 {
        let range = 1_i64 << self.width;
        let lowest = if self.signed { -range / 2 } else { 0 };
        let [prediction, sample] =
            [prediction, sample].map(|x| (x as i64 - lowest) % range + lowest);
        let room = (prediction - lowest).min(lowest + range - 1 - prediction);
        (match sample - prediction {
            error if error.abs() > room => room + error.abs(),
            error @ 0.. => 2 * error,
            error => -2 * error - 1,
        }) as u64
    }

    fn encode(&self, samples: &[u64], random: &mut Random) -> Vec<u8> {
        let mut stream = Writer::default();
        for samples in samples.chunks(self.interval * self.block_size) {
            let mut mapped = samples.to_vec();
            if self.predicted {
                mapped = vec![0];
                mapped.extend(
                    samples
                        .windows(2)
                        .map(|pair| self.mapped_error(pair[0], pair[1])),
                );
            }
            mapped.resize(mapped.len().next_multiple_of(self.block_size), 0);
            let mut block = 0;
            while block * self.block_size < mapped.len() {
                let reference = (self.predicted && block == 0).then_some(samples[0]);
                let rest = &mapped[block * self.block_size..];
                block += self.put_blocks(&mut stream, reference, rest, block, random);
            }
            if self.padded {
                stream.align();
            }
        }
        stream.bytes
    }

    /// Codes the first block of `rest`, or a run of zero blocks, and says how many it coded.
    fn put_blocks(
        &self,
        stream: &mut Writer,
        reference: Option<u64>,
        rest: &[u64],
        number: usize,
        random: &mut Random,
    ) -> usize {
        let block = &rest[..self.block_size];
        let coded = &block[usize::from(reference.is_some())..];
        let greatest = block.iter().copied().max().unwrap();
        let (id_width, uncoded) = (self.id_width(), (1 << self.id_width()) - 1);
        let mut start = |id, width| {
            stream.put(id, width);
            if let Some(reference) = reference {
                stream.put(reference, self.width);
            }
        };
        let low_width = (greatest + 1)
            .ilog2()
            .saturating_sub(random.pick(&[0, 1, 1, 2, 3, 8]));
        if greatest == 0 && random.below(8) > 0 {
            start(0, id_width + 1);
            let to_end = (64 - number % 64).min(self.interval - number);
            let zeros = rest.iter().take_while(|&&x| x == 0).count();
            let blocks = to_end.min(zeros / self.block_size);
            let code = match blocks {
                ..5 => blocks - 1,
                _ if blocks == to_end => 4,
                _ => blocks,
            };
            put_code(stream, code as u64);
            return blocks;
        } else if greatest < 8 && random.below(2) == 0 {
            start(1, id_width + 1);
            for pair in block.chunks(2) {
                put_code(
                    stream,
                    (pair[0] + pair[1]) * (pair[0] + pair[1] + 1) / 2 + pair[1],
                );
            }
        } else if u64::from(low_width) + 1 < uncoded && random.below(8) > 0 {
            start(u64::from(low_width) + 1, id_width);
            coded.iter().for_each(|x| put_code(stream, x >> low_width));
            for &x in coded {
                stream.put(x, low_width);
            }
        } else {
            start(uncoded, id_width);
            for &x in coded {
                stream.put(x, self.width);
            }
        }
        1
    }
}

fn put_code(stream: &mut Writer, zeros: u64) {
    for _ in 0..zeros {
        stream.put(0, 1);
    }
    stream.put(1, 1);
}

/// Stretches of calm and of noise, which stick at either bound.
fn wander(random: &mut Random, width: u32) -> Vec<u64> {
    let (length, highest) = (random.length(), (1_i64 << width) - 1);
    let mut samples = Vec::new();
    while samples.len() < length {
        let mut sample = random.pick(&[0, highest / 2, highest]);
        let step_width = random.pick(&[0, 1, 2, 5, width / 2, width]);
        for _ in 0..random.below(700) {
            sample += random.bits(step_width) as i64 - random.bits(step_width) as i64;
            sample = sample.clamp(0, highest);
            samples.push(sample as u64);
        }
    }
    samples
}

#[test]
fn every_width_option_and_block_size() {
    let mut random = Random::new();
    for width in (1..=32).flat_map(|width| [width; 12]) {
        let encoder = Encoder {
            width,
            block_size: random.pick(&[2, 8, 10, 16, 32, 32, 64, 254]),
            interval: random.pick(&[1, 3, 70, 128, 4096]),
            signed: random.below(4) == 0,
            predicted: random.below(4) > 0,
            restricted: width <= 4 && random.below(2) == 0,
            padded: random.below(4) == 0,
        };
        let samples = wander(&mut random, width);
        let data = encoder.encode(&samples, &mut random);
        let expected: Vec<f64> = samples.iter().map(|&sample| sample as f64).collect();
        let case = format!("{encoder:?}");
        assert_unpacks(
            &encoder.section5(samples.len()),
            None,
            &data,
            &expected,
            &case,
        );
    }
}
