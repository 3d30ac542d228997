//! Reading from input that cannot seek.

use std::io::{self, Read};

use gridscope_grib::{Limits, Stream};

use crate::message::{Message, grib1};
use crate::scan::large_grib1;

/// Gives at most so many bytes to each read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

fn outcomes(stream: Stream<impl Read>) -> Vec<Result<usize, &'static str>> {
    stream
        .map(|message| {
            message
                .map(|grib| grib.fields().len())
                .map_err(|error| error.code())
        })
        .collect()
}

#[test]
fn messages_come_one_by_one_however_the_reads_are_split() {
    let one = Message::new().bytes();
    let bytes = [
        b"GRIB follows",
        &one[..],
        &[0; 7],
        &grib1(&[]),
        &one[..100],
        &Message::new().and_field().bytes(),
        &one[..50],
    ]
    .concat();
    for size in [1, 2, 3, 5, 64, 10_000] {
        let cut = Err("message-truncated");
        assert_eq!(
            outcomes(Stream::new(Trickle(&bytes, size))),
            [Ok(1), Ok(1), cut, Ok(2), cut],
            "{size}"
        );
    }
}

#[test]
fn a_message_is_given_without_waiting_for_more() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let bytes = Message::new().bytes();
    assert_eq!(
        outcomes(Stream::new(bytes.chain(Stalled))),
        [Ok(1), Err("read-failed")]
    );
}

#[test]
fn large_messages_are_read_up_to_the_limit() {
    let bytes = [large_grib1(true), grib1(&[])].concat();
    assert_eq!(outcomes(Stream::new(&bytes[..])), [Ok(1), Ok(1)]);
    let mut limits = Limits::default();
    limits.stream_message_bytes = 1000;
    assert_eq!(
        outcomes(Stream::with_limits(&bytes[..], limits)),
        [Err("message-limit"), Ok(1)]
    );
}
