//! Finding messages and fields, by their headers alone.

mod fault;
mod gap;
mod grib1;
mod grib2;
mod window;

use std::ops::Range;
use std::sync::Arc;

use crate::field::{GridKey, GridSection, Shared};
use crate::octets::Octets;
use crate::{Error, Field, Finding, Limits, Source};
pub(crate) use grib1::large_lengths;
use window::Window;

/// What a scan has found. Scanning only appends, so you may empty the lists between steps.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inventory {
    /// Every field in file order, the damaged ones too.
    pub fields: Vec<Field>,
    /// Faults in how messages and sections fit together. [`Field::check`] looks inside the sections.
    pub findings: Vec<Finding>,
    /// Messages and what lies between them, in order and without holes.
    pub extents: Vec<Extent>,
}

impl Inventory {
    /// Scans the whole of `source` under the default limits. Whatever goes wrong becomes a finding.
    pub fn scan(source: &(impl Source + ?Sized)) -> Self {
        let mut inventory = Self::default();
        let mut scanner = Scanner::default();
        while scanner.step(source, &mut inventory) {}
        inventory
    }
}

/// A run of bytes, and what it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// Where it lies in the source.
    pub bytes: Range<u64>,
    /// What it is.
    pub kind: ExtentKind,
}

/// What an [`Extent`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExtentKind {
    /// A GRIB message.
    #[non_exhaustive]
    Message {
        /// Its place among the messages, from 1.
        number: u32,
        /// 1 or 2.
        edition: u8,
        /// Whether it is cut short, or its sections do not fit together.
        damaged: bool,
    },
    /// Zeros or white space.
    Padding,
    /// Text, such as a WMO bulletin header.
    Text,
    /// Anything else.
    Unknown,
}

/// Lists a source a little at a time, so that a caller can show progress, stop, and carry on later.
///
/// It reads headers only, and keeps no hold on the source: pass the same one to every step.
///
/// ```
/// use gridscope_grib::{Inventory, Scanner};
///
/// # let bytes: Vec<u8> = Vec::new();
/// let mut scanner = Scanner::default();
/// let mut inventory = Inventory::default();
/// while scanner.step(&bytes, &mut inventory) {
///     println!("{} fields in {} bytes", inventory.fields.len(), scanner.position());
/// }
/// ```
#[derive(Debug, Default)]
pub struct Scanner {
    limits: Limits,
    window: Window,
    /// Where the search for the next message goes on.
    position: u64,
    /// The end of the last extent.
    covered: u64,
    /// A message that did not close. Its extent ends where the next message starts.
    broken: Option<Broken>,
    messages: u32,
    fields: u64,
    finished: bool,
    shared: Option<Arc<Shared>>,
    recent_grids: Vec<Arc<GridSection>>,
}

/// What section 0 says of a message.
#[derive(Clone, Copy, Debug)]
struct Start {
    offset: u64,
    length: u64,
    edition: u8,
    discipline: u8,
    number: u32,
}

impl Start {
    fn end(self) -> u64 {
        self.offset.saturating_add(self.length)
    }
}

/// How the walk through a message ended.
enum Ending {
    /// At an end marker, which ends at `end`.
    Closed { end: u64, damaged: bool },
    /// At a fault. The next message may start anywhere from `resume`.
    Broken { fault: Finding, resume: u64 },
}

#[derive(Debug)]
struct Broken {
    start: Start,
    fault: Finding,
    resume: u64,
}

const END_MARKER: &[u8] = b"7777";

impl Scanner {
    /// A scanner at the start of a source. Its fields keep `limits` for decoding.
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }

    /// How many bytes of the source have been passed.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Reads one message, or searches a short way for the next, and appends what it finds to `inventory`.
    /// Returns whether there is more to do. A failed read ends the scan with a finding.
    pub fn step(&mut self, source: &(impl Source + ?Sized), inventory: &mut Inventory) -> bool {
        self.step_dyn(&source, inventory)
    }

    fn step_dyn(&mut self, source: &dyn Source, inventory: &mut Inventory) -> bool {
        if !self.finished
            && let Err(error) = self.advance(source, inventory)
        {
            inventory
                .findings
                .push(Finding::from_error(&error, self.position));
            if self.covered < source.len() {
                self.cover(source.len(), ExtentKind::Unknown, inventory);
            }
            self.finished = true;
        }
        !self.finished
    }

    fn advance(&mut self, source: &dyn Source, inventory: &mut Inventory) -> Result<(), Error> {
        if self.position >= source.len() {
            self.finished = true;
            return self.account_up_to(source, source.len(), inventory);
        }
        let Some(mut start) = self.recognise(source)? else {
            return self.search(source);
        };
        self.account_up_to(source, start.offset, inventory)?;
        self.admit(u64::from(self.messages), start.offset)?;
        self.messages = start.number;
        let ending = match start.edition {
            1 => self.read_grib1(source, &mut start, inventory)?,
            _ => self.read_grib2(source, start, inventory)?,
        };
        match ending {
            Ending::Closed { end, damaged } => {
                self.cover(
                    end,
                    ExtentKind::Message {
                        number: start.number,
                        edition: start.edition,
                        damaged,
                    },
                    inventory,
                );
                self.position = end;
            }
            Ending::Broken { fault, resume } => {
                self.position = resume.min(source.len());
                self.broken = Some(Broken {
                    start,
                    fault,
                    resume: self.position,
                });
            }
        }
        Ok(())
    }

    /// Whether a message starts here. The word "GRIB" alone is not enough, for text may hold it.
    fn recognise(&mut self, source: &dyn Source) -> Result<Option<Start>, Error> {
        let offset = self.position;
        let head = Octets(self.window.look(source, offset, 21)?);
        if !head.0.starts_with(b"GRIB") {
            return Ok(None);
        }
        let (edition, discipline, cut) = (head.u8(8), head.u8(7), head.0.len() < 21);
        let (length, plausible) = match edition {
            1 => (
                head.uint(5, 3),
                head.uint(9, 3) >= 24 && head.uint(9, 3) < head.uint(5, 3),
            ),
            2 => (head.uint(9, 8), head.u8(21) == 1 && head.uint(17, 2) == 0),
            _ => return Ok(None),
        };
        let start = Start {
            offset,
            length,
            edition,
            discipline,
            number: self.messages.saturating_add(1),
        };
        Ok((plausible || cut || self.has_end_marker(source, start)?).then_some(start))
    }

    fn has_end_marker(&mut self, source: &dyn Source, start: Start) -> Result<bool, Error> {
        Ok(start.length >= 12 && self.window.look(source, start.end() - 4, 4)? == END_MARKER)
    }

    /// Moves towards the next "GRIB".
    fn search(&mut self, source: &dyn Source) -> Result<(), Error> {
        // Most gaps are a few bytes, so the blocks start small and grow with the gap.
        let searched = self.position.saturating_sub(self.covered);
        let count = searched.clamp(256, 1 << 20) as usize;
        let block = self.window.look_ahead(source, self.position + 1, count)?;
        self.position += 1 + match memchr::memmem::find(block, b"GRIB") {
            Some(found) => found,
            None if block.len() <= 4 => block.len(),
            None => block.len() - 3,
        } as u64;
        Ok(())
    }

    /// Reports the bytes from the last extent to `end`, where a message starts or the source ends.
    fn account_up_to(
        &mut self,
        source: &dyn Source,
        end: u64,
        inventory: &mut Inventory,
    ) -> Result<(), Error> {
        if let Some(Broken {
            start,
            mut fault,
            resume,
        }) = self.broken.take()
        {
            let marked = self.has_end_marker(source, start)? && start.end() <= end;
            let held = end - start.offset;
            if !marked && held < start.length && start.length < 1 << 40 {
                let cause = if end == source.len() {
                    "the file ends"
                } else {
                    "the next message starts"
                };
                fault.code = "message-truncated";
                fault.offset = end.saturating_sub(1);
                fault.message = format!(
                    "Message {} is cut short: {cause} after {held} of its {} bytes, so {} are lost. Fetch the file again.",
                    start.number,
                    start.length,
                    start.length - held
                );
            }
            if fault.offset >= end {
                fault.offset = resume.min(end - 1);
            }
            inventory.findings.push(fault);
            let end = if start.end() > resume {
                start.end().min(end)
            } else {
                end
            };
            self.cover(
                end,
                ExtentKind::Message {
                    number: start.number,
                    edition: start.edition,
                    damaged: true,
                },
                inventory,
            );
        }
        if self.covered < end {
            let (kind, finding) = gap::describe(source, &mut self.window, self.covered..end)?;
            inventory.findings.push(finding);
            self.cover(end, kind, inventory);
        }
        Ok(())
    }

    fn cover(&mut self, end: u64, kind: ExtentKind, inventory: &mut Inventory) {
        inventory.extents.push(Extent {
            bytes: self.covered..end,
            kind,
        });
        self.covered = end;
    }

    /// Refuses one more field or message when there are `count` already.
    fn admit(&self, count: u64, offset: u64) -> Result<(), Error> {
        let limit = self.limits.fields.min(u64::from(u32::MAX));
        if count < limit {
            return Ok(());
        }
        let message = format!(
            "The file has more fields than the limit of {limit}, so the rest are not listed. Raise the limit to see them."
        );
        Err(Error::limit("field-limit", message, offset))
    }

    fn list(&mut self, field: Field, inventory: &mut Inventory) -> Result<(), Error> {
        self.admit(self.fields, field.product_at)?;
        self.fields += 1;
        inventory.fields.push(field);
        Ok(())
    }

    /// The grid section at `range`, shared with earlier fields that have the same one.
    fn grid_section(
        &mut self,
        source: &dyn Source,
        range: Range<u64>,
        key: GridKey,
    ) -> Result<Arc<GridSection>, Error> {
        const REMEMBERED: usize = 32;
        let bytes = self
            .window
            .look(source, range.start, (range.end - range.start) as usize)?;
        if let Some(known) = self
            .recent_grids
            .iter()
            .rev()
            .find(|grid| grid.key == key && *grid.bytes == *bytes)
        {
            return Ok(Arc::clone(known));
        }
        if self.recent_grids.len() == REMEMBERED {
            self.recent_grids.remove(0);
        }
        let grid = Arc::new(GridSection::new(key, bytes));
        self.recent_grids.push(Arc::clone(&grid));
        Ok(grid)
    }

    fn share(
        &mut self,
        identification: &[u8],
        local: &[u8],
        grid: &Arc<GridSection>,
    ) -> Arc<Shared> {
        let same = |last: &Arc<Shared>| {
            Arc::ptr_eq(&last.grid, grid)
                && *last.identification == *identification
                && *last.local == *local
        };
        let shared = self.shared.take().filter(same).unwrap_or_else(|| {
            Arc::new(Shared {
                identification: identification.into(),
                local: local.into(),
                grid: Arc::clone(grid),
                max_points: self.limits.points,
            })
        });
        Arc::clone(self.shared.insert(shared))
    }
}
