//! Bounds on what a file may ask for.

/// Bounds that are checked before any memory is set aside.
///
/// ```
/// let mut limits = gridscope_grib::Limits::default();
/// limits.points = 1 << 30;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most points in a field that is decoded or placed. The default is 2^28.
    pub points: u64,
    /// The most fields listed from one source; the same bound holds for its messages. The default is 2^21.
    pub fields: u64,
    /// The longest identification, grid or product section, in bytes. The default is 16 MiB.
    pub header_bytes: u64,
    /// The longest message that a [`Stream`](crate::Stream) holds in memory, in bytes. The default is 1 GiB.
    pub stream_message_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            points: 1 << 28,
            fields: 1 << 21,
            header_bytes: 16 << 20,
            stream_message_bytes: 1 << 30,
        }
    }
}
