//! HDF5, netCDF-4 and SMAP granules in the model.

use crate::backend::Backend;
use crate::{Input, Options, Result};

pub(crate) fn open(_: &Input, _: &[u8], _: &Options) -> Result<Option<Box<dyn Backend>>> {
    Ok(None)
}
