//! A named run of bytes that is read by range.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use crate::{Error, ErrorKind, Finding, Result, Source};

/// A file to open: a name and a source of bytes. Cloning shares the source.
#[derive(Clone)]
pub struct Input {
    name: String,
    source: Arc<dyn Source + Send + Sync>,
    findings: Vec<Finding>,
}

impl Input {
    /// A file on disk. One that cannot seek, such as a pipe, is read into memory.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let file = std::fs::File::open(path).map_err(unreadable)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(Error::new(
                ErrorKind::Foreign,
                "This is a folder. Name the files in it.",
            ));
        }
        if !metadata.is_file() {
            return Self::from_reader(name, file, &crate::Limits::default());
        }
        Ok(Self::from_source(
            name,
            gridscope_grib::FileSource::new(file)?,
        ))
    }

    /// Bytes in memory. The name helps to recognise SMOPS and SMAP products.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self::from_source(name, bytes)
    }

    /// A stream that cannot seek, read into memory up to the limit on unpacked bytes.
    pub fn from_reader(
        name: impl Into<String>,
        reader: impl Read,
        limits: &crate::Limits,
    ) -> Result<Self> {
        let limit = limits.unpacked_bytes;
        let mut bytes = Vec::new();
        reader
            .take(limit.saturating_add(1))
            .read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limit {
            let message = format!(
                "The stream is longer than {limit} bytes, the limit on unpacked bytes held in memory. Save it to a file first."
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Self::from_bytes(name, bytes))
    }

    /// Any source of your own.
    pub fn from_source(
        name: impl Into<String>,
        source: impl Source + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            source: Arc::new(source),
            findings: Vec::new(),
        }
    }

    /// The name it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// If this is an xRIT segment, the name of the product that it is a part of.
    pub fn segment_product(&self) -> Option<String> {
        crate::open::xrit::Segment::parse(self).map(|segment| segment.product)
    }

    /// The name without its folders.
    pub(crate) fn base_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub(crate) fn len(&self) -> u64 {
        self.source.len()
    }

    pub(crate) fn source(&self) -> &Arc<dyn Source + Send + Sync> {
        &self.source
    }

    /// Up to `length` bytes, fewer at the end.
    pub(crate) fn read(&self, offset: u64, length: usize) -> Result<Vec<u8>> {
        let mut bytes = vec![0; self.len().saturating_sub(offset).min(length as u64) as usize];
        if !bytes.is_empty() {
            self.source.read_at(offset, &mut bytes)?;
        }
        Ok(bytes)
    }

    /// What was found while putting this input together from parts.
    pub(crate) fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub(crate) fn with_findings(self, findings: Vec<Finding>) -> Self {
        Self { findings, ..self }
    }
}

fn unreadable(error: io::Error) -> Error {
    let message = match error.kind() {
        io::ErrorKind::NotFound => "There is no such file. Check the path.".to_owned(),
        _ => format!("The file cannot be opened: {error}."),
    };
    Error::new(ErrorKind::Io, message)
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .field("len", &self.len())
            .finish()
    }
}
