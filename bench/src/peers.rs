//! The decoders, each called in the fastest way that it offers.

use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use gridscope_grib::Inventory;
use rustix::time::{ClockId, clock_gettime};

use crate::cases::Case;
use crate::eccodes::EcCodes;

pub trait Decoder {
    fn name(&self) -> &str;

    fn reads(&self, _: &Case) -> bool {
        true
    }

    /// Says how long it takes from a message in memory to values in the decoder's own form. If
    /// they are `wanted`, they also end up in `out`, with NaN for missing ones.
    fn decode(&mut self, case: &Case, out: &mut [f32], wanted: bool) -> Result<Duration>;
}

/// Gridscope, and then its peers.
pub fn all(python: &Path) -> Result<Vec<Box<dyn Decoder>>> {
    // A peer that panics on a field is reported as failing.
    panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    Ok(vec![
        Box::new(Library("Gridscope", gridscope)),
        Box::new(EcCodes::start(python)?),
        Box::new(Library("fieldglass-grib2 0.6.0", fieldglass)),
        Box::new(Library("gribberish 1.9.0", gribberish)),
        Box::new(Library("grib 0.20.2", grib)),
        Box::new(FieldglassAec),
    ])
}

/// The processor time of this thread, which other work on the machine disturbs least.
fn thread_time() -> Duration {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Where a library left the values. Converting them is not timed.
enum Values {
    InBuffer,
    Doubles(Vec<f64>),
    Options(Vec<Option<f64>>),
}

struct Library(&'static str, fn(&[u8], &mut [f32]) -> Result<Values>);

impl Decoder for Library {
    fn name(&self) -> &str {
        self.0
    }

    fn decode(&mut self, case: &Case, out: &mut [f32], wanted: bool) -> Result<Duration> {
        let start = thread_time();
        let values = panic::catch_unwind(AssertUnwindSafe(|| self.1(&case.message, out)));
        let time = thread_time() - start;
        match black_box(values.map_err(|_| anyhow!("it panicked"))??) {
            Values::Doubles(values) if wanted => store(values.into_iter(), out)?,
            Values::Options(values) if wanted => {
                store(
                    values.into_iter().map(|value| value.unwrap_or(f64::NAN)),
                    out,
                )?;
            }
            _ => {}
        }
        Ok(time)
    }
}

fn store(values: impl ExactSizeIterator<Item = f64>, out: &mut [f32]) -> Result<()> {
    ensure!(
        values.len() == out.len(),
        "it gives {} values",
        values.len()
    );
    out.iter_mut()
        .zip(values)
        .for_each(|(slot, value)| *slot = value as f32);
    Ok(())
}

fn gridscope(message: &[u8], out: &mut [f32]) -> Result<Values> {
    let inventory = Inventory::scan(message);
    let field = inventory.fields.first().context("no field")?;
    field.decode_into(message, out)?;
    Ok(Values::InBuffer)
}

fn fieldglass(message: &[u8], _: &mut [f32]) -> Result<Values> {
    let reader = fieldglass_grib2::Grib2Reader::from_source(message)?;
    Ok(Values::Options(reader.decode_message_values(0)?))
}

fn gribberish(message: &[u8], _: &mut [f32]) -> Result<Values> {
    let message = gribberish::message::read_message(message, 0).context("no message")?;
    Ok(Values::Doubles(message.data()?))
}

fn grib(message: &[u8], out: &mut [f32]) -> Result<Values> {
    let file = grib::from_bytes(message)?;
    let (_, field) = file.iter().next().context("no field")?;
    let decoder = grib::Grib2SubmessageDecoder::from(field)?;
    let values = decoder.dispatch()?;
    out.iter_mut()
        .zip(values)
        .for_each(|(slot, value)| *slot = value);
    Ok(Values::InBuffer)
}

/// The library that our CCSDS decoder would otherwise give way to, with scaling fused in.
struct FieldglassAec;

impl Decoder for FieldglassAec {
    fn name(&self) -> &str {
        "fieldglass-aec 0.6.0"
    }

    fn reads(&self, case: &Case) -> bool {
        case.packing.name == "CCSDS" && !case.has_bitmap
    }

    fn decode(&mut self, case: &Case, out: &mut [f32], _: bool) -> Result<Duration> {
        let header = case.section(5);
        let word = |octet: usize| u16::from_be_bytes([header[octet - 1], header[octet]]);
        let signed =
            |octet| i32::from(word(octet) & 0x7fff) * if word(octet) < 0x8000 { 1 } else { -1 };
        let flags = fieldglass_aec::Flags::from_bits_truncate(header[21].into());
        let parameters =
            fieldglass_aec::Params::new(case.bits(), header[22].into(), word(24), flags)?;
        let decimal = 10_f64.powi(-signed(18));
        let mut sink = Scaler {
            reference: f64::from(f32::from_be_bytes(header[11..15].try_into()?)) * decimal,
            step: 2_f64.powi(signed(16)) * decimal,
            rest: out,
        };
        let start = thread_time();
        fieldglass_aec::decode(&case.section(7)[5..], &parameters, case.points, &mut sink)?;
        Ok(thread_time() - start)
    }
}

struct Scaler<'a> {
    reference: f64,
    step: f64,
    rest: &'a mut [f32],
}

impl fieldglass_aec::Sink for Scaler<'_> {
    fn samples(&mut self, block: &[u32]) {
        let values = self.rest.split_off_mut(..block.len()).unwrap_or_default();
        for (value, &sample) in values.iter_mut().zip(block) {
            *value = (self.reference + f64::from(sample) * self.step) as f32;
        }
    }

    fn repeat(&mut self, sample: u32, count: usize) {
        let values = self.rest.split_off_mut(..count).unwrap_or_default();
        values.fill((self.reference + f64::from(sample) * self.step) as f32);
    }
}
