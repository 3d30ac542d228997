//! An open file.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use crate::cf::Coordinates;
use crate::format::{self, Store};
use crate::source::OnDisk;
use crate::{Dataset, Error, Object, ObjectKind, Result, Source};

/// How many links a path may pass through. It ends cycles of soft links.
const MOST_LINKS: usize = 16;

/// The sizes past which a part of a file is refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most values in one read. The default is 2^28.
    pub points: u64,
    /// The most groups, datasets and links in a file. The default is four million.
    pub objects: usize,
    /// The deepest nesting of groups. The default is 64.
    pub group_depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            points: 1 << 28,
            objects: 4_000_000,
            group_depth: 64,
        }
    }
}

/// A part of the tree that could not be listed. The rest of the file is unaffected.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The object concerned.
    pub path: String,
    /// The first byte of its header.
    pub offset: Option<u64>,
    /// What is lost: `header`, `members` or `attributes`.
    pub part: &'static str,
    /// Why.
    pub error: Error,
}

/// An HDF5 or netCDF-4 file. Opening reads all headers and attributes, and no data.
pub struct File {
    pub(crate) store: Store,
    pub(crate) limits: Limits,
    pub(crate) coordinates: Coordinates,
    objects: Vec<Object>,
    problems: Vec<Problem>,
    by_path: BTreeMap<String, usize>,
    by_offset: BTreeMap<u64, usize>,
}

impl File {
    /// Opens a file on disk.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_source(OnDisk::new(std::fs::File::open(path)?)?, Limits::default())
    }

    /// Opens any source, such as a `Vec<u8>`.
    pub fn from_source(source: impl Source + 'static, limits: Limits) -> Result<Self> {
        Self::from_boxed(Box::new(source), limits)
    }

    fn from_boxed(source: Box<dyn Source>, limits: Limits) -> Result<Self> {
        let store = Store::open(source)?;
        let (objects, problems) = format::list(&store, &limits)?;
        let (mut by_path, mut by_offset) = (BTreeMap::new(), BTreeMap::new());
        for (index, object) in objects.iter().enumerate() {
            by_path.insert(object.path.clone(), index);
            if let Some(offset) = object.offset {
                by_offset.insert(offset, index);
            }
        }
        let coordinates = Coordinates::of(&objects);
        Ok(Self {
            store,
            limits,
            coordinates,
            objects,
            problems,
            by_path,
            by_offset,
        })
    }

    /// Every object, from the root: each group is followed by its members, in order of name.
    pub fn objects(&self) -> &[Object] {
        &self.objects
    }

    /// The root group, which carries the file's global attributes.
    pub fn root(&self) -> &Object {
        &self.objects[0]
    }

    /// The object at a path, following links within the file.
    pub fn object(&self, path: &str) -> Option<&Object> {
        let mut parts: Vec<&str> = path.rsplit('/').collect();
        let (mut reached, mut links) = (self.root(), 0);
        while let Some(part) = parts.pop() {
            let next = match part {
                "" | "." => continue,
                ".." => format!("/{}", reached.parent().trim_start_matches('/')),
                _ => format!("{}/{part}", reached.path.trim_end_matches('/')),
            };
            let next = &self.objects[*self.by_path.get(&next)?];
            match &next.kind {
                ObjectKind::Link(_) if links == MOST_LINKS => return None,
                ObjectKind::Link(target) => {
                    links += 1;
                    parts.extend(target.rsplit('/'));
                    reached = if target.starts_with('/') {
                        self.root()
                    } else {
                        reached
                    };
                }
                _ => reached = next,
            }
        }
        Some(reached)
    }

    /// The object that a [reference](crate::Value::References) points at.
    pub fn object_at(&self, offset: u64) -> Option<&Object> {
        Some(&self.objects[*self.by_offset.get(&offset)?])
    }

    /// The dataset at a path.
    pub fn dataset(&self, path: &str) -> Option<Dataset<'_>> {
        Dataset::new(self, self.object(path)?)
    }

    /// One of this file's objects as a dataset, if it is one.
    pub fn as_dataset<'a>(&'a self, object: &'a Object) -> Option<Dataset<'a>> {
        Dataset::new(self, object)
    }

    /// Every dataset, in the order of [`objects`](Self::objects).
    pub fn datasets(&self) -> impl Iterator<Item = Dataset<'_>> {
        self.objects
            .iter()
            .filter_map(|object| Dataset::new(self, object))
    }

    /// What could not be listed.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The version of the superblock, from 0 to 3. It tells which HDF5 libraries can read the file.
    pub fn superblock_version(&self) -> u8 {
        self.store.version
    }

    /// Whether the netCDF library wrote the file.
    pub fn is_netcdf(&self) -> bool {
        let marks = ["_NCProperties", "_nc3_strict", "_Netcdf4Dimid"];
        self.objects
            .iter()
            .any(|object| marks.iter().any(|mark| object.attribute(mark).is_some()))
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("File")
            .field("objects", &self.objects.len())
            .finish_non_exhaustive()
    }
}
