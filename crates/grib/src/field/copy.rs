//! Copying a field out as a message of its own.

use crate::source::read_range;
use crate::{Error, Field, Source};

impl Field {
    /// This field as a whole message that any GRIB reader opens, with its data bytes unchanged.
    ///
    /// A field that reuses an earlier field's bitmap gets a copy of it. Join such messages to make a file.
    ///
    /// # Errors
    /// When the field is [damaged](Self::damage), or the source cannot be read.
    pub fn to_message(&self, source: &(impl Source + ?Sized)) -> Result<Vec<u8>, Error> {
        self.copy(&source)
    }

    fn copy(&self, source: &dyn Source) -> Result<Vec<u8>, Error> {
        if let Some(damage) = self.damage() {
            return Err(damage);
        }
        let ranges = match self.edition() {
            1 => vec![self.offset..self.data_at, self.data_range()],
            _ => vec![
                self.offset..self.identification_range(source)?.end,
                self.local_range(),
                self.grid_range(),
                self.product_range(),
                self.packing_range(),
                self.bitmap_range(),
                self.data_range(),
            ],
        };
        let mut message = Vec::new();
        for range in ranges {
            message.extend_from_slice(&read_range(source, range)?);
        }
        message.extend_from_slice(b"7777");
        let length = (message.len() as u64).to_be_bytes();
        match self.edition() {
            1 if message.len() as u64 == self.message_length || message.len() >= 1 << 24 => {}
            1 => message[4..7].copy_from_slice(&length[5..]),
            _ => message[8..16].copy_from_slice(&length),
        }
        Ok(message)
    }
}
