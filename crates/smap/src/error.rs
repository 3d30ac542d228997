//! What can go wrong in reading names, times and text.

/// Text that is not what the SMAP specification describes.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file name, version or time that does not follow its pattern.
    #[error("{text:?} is not {expected}")]
    #[non_exhaustive]
    Malformed {
        /// The part that could not be read.
        text: String,
        /// What should stand there, with an example.
        expected: &'static str,
    },
    /// A `.qa` file that cannot be read.
    #[error("line {line} of the .qa file: {cause}")]
    #[non_exhaustive]
    Qa {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// An ISO metadata attribute that is not well-formed XML.
    #[error("the XML is not well formed: {0}")]
    Xml(String),
}

impl Error {
    pub(crate) fn malformed(text: &str, expected: &'static str) -> Self {
        Self::Malformed {
            text: text.to_owned(),
            expected,
        }
    }
}
