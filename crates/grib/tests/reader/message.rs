//! Builds messages section by section. Nothing is validated, so broken ones take a line or two.

use gridscope_grib::{Field, Finding, Inventory};

pub const VALUES: [f32; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];

/// A GRIB2 message as its sections 1 to 7.
#[derive(Clone)]
pub struct Message(pub Vec<Vec<u8>>);

pub fn section(number: u8, body: &[u8]) -> Vec<u8> {
    [&(body.len() as u32 + 5).to_be_bytes()[..], &[number], body].concat()
}

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers
        .iter()
        .flat_map(|number| number.to_be_bytes())
        .collect()
}

impl Message {
    /// NCEP's 2 m temperature, 6 hours after 1 March 2024 began: [`VALUES`] on 3 × 2 points from 1° N 0° E.
    pub fn new() -> Self {
        let identification = [0, 7, 0, 0, 2, 1, 1, 0x07, 0xe8, 3, 1, 0, 0, 0, 0, 1];
        let grid = [
            &[0, 0, 0, 0, 6, 0, 0, 0, 0, 6][..],
            &[0; 15],
            &words(&[3, 2, 0, 0, 1_000_000, 0]),
            &[48],
            &words(&[0, 2_000_000, 1_000_000, 1_000_000]),
            &[0],
        ];
        let product = [
            &[
                0, 0, 0, 0, 0, 0, 2, 0, 96, 0, 0, 0, 1, 0, 0, 0, 6, 103, 0, 0, 0, 0, 2,
            ][..],
            &[255; 6],
        ];
        Self(vec![
            section(1, &identification),
            section(3, &grid.concat()),
            section(4, &product.concat()),
            section(5, &[0, 0, 0, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0]),
            section(6, &[255]),
            section(7, &[1, 2, 3, 4, 5, 6]),
        ])
    }

    fn last(&mut self, number: u8) -> &mut Vec<u8> {
        self.0
            .iter_mut()
            .rfind(|section| section[4] == number)
            .unwrap()
    }

    /// Overwrites the last section `number` from `octet` on, lengthening it if need be.
    pub fn set(mut self, number: u8, octet: usize, bytes: &[u8]) -> Self {
        let section = self.last(number);
        if section.len() < octet - 1 + bytes.len() {
            section.resize(octet - 1 + bytes.len(), 0);
            let length = (section.len() as u32).to_be_bytes();
            section[..4].copy_from_slice(&length);
        }
        section[octet - 1..][..bytes.len()].copy_from_slice(bytes);
        self
    }

    pub fn body(mut self, number: u8, body: &[u8]) -> Self {
        *self.last(number) = section(number, body);
        self
    }

    /// Adds a field that repeats the last sections 4 to 7.
    pub fn and_field(mut self) -> Self {
        self.0.extend_from_within(self.0.len() - 4..);
        self
    }

    /// Makes the last field an accumulation from hour `start` for `length` hours, which ends on the stated day and hour.
    pub fn accumulated(self, start: [u8; 4], length: [u8; 4], (day, hour): (u8, u8)) -> Self {
        let range = [
            &[0x07, 0xe8, 3, day, hour, 0, 0, 1, 0, 0, 0, 0, 1, 2, 1][..],
            &length,
            &[255, 0, 0, 0, 0],
        ];
        self.set(4, 9, &[8])
            .set(4, 19, &start)
            .set(4, 35, &range.concat())
    }

    /// Gives the last field a bitmap that leaves four points, and four values.
    pub fn masked(self) -> Self {
        self.body(6, &[0, 0b1011_0100])
            .set(5, 9, &[4])
            .body(7, &[1, 2, 3, 4])
    }

    pub fn bytes(&self) -> Vec<u8> {
        let body = self.0.concat();
        [
            b"GRIB\0\0\0\x02",
            &(body.len() as u64 + 20).to_be_bytes(),
            &body[..],
            b"7777",
        ]
        .concat()
    }

    pub fn field(&self) -> Field {
        Inventory::scan(&self.bytes()).fields.pop().unwrap()
    }
}

/// A GRIB1 message with [`VALUES`] on the same grid. Each pair overwrites its product section from an octet on.
pub fn grib1(changes: &[(usize, &[u8])]) -> Vec<u8> {
    let mut product = vec![
        0, 0, 28, 2, 7, 96, 255, 128, 11, 105, 0, 2, 24, 3, 1, 0, 0, 1, 6, 0, 0, 0, 0, 0, 21, 0, 0,
        0,
    ];
    for (octet, bytes) in changes {
        product.resize(product.len().max(octet - 1 + bytes.len()), 0);
        product[octet - 1..][..bytes.len()].copy_from_slice(bytes);
    }
    product[2] = product.len() as u8;
    let grid = [
        0, 0, 32, 0, 255, 0, 0, 3, 0, 2, 0, 3, 232, 0, 0, 0, 128, 0, 0, 0, 0, 7, 208, 3, 232, 3,
        232, 0, 0, 0, 0, 0,
    ];
    let data = [0, 0, 18, 8, 0, 0, 0, 0, 0, 0, 8, 1, 2, 3, 4, 5, 6, 0];
    let length = (12 + product.len() + grid.len() + data.len()) as u8;
    [
        &b"GRIB"[..],
        &[0, 0, length, 1],
        &product,
        &grid,
        &data,
        b"7777",
    ]
    .concat()
}

pub fn codes(findings: &[Finding]) -> Vec<&'static str> {
    findings.iter().map(|finding| finding.code).collect()
}

pub fn ids(fields: &[Field]) -> Vec<String> {
    fields.iter().map(|field| field.id().to_string()).collect()
}
