//! Walks the groups from the root, without recursion, visiting each object once.

use std::collections::BTreeMap;

use hdf5_reader::messages::link::LinkTarget;
use hdf5_reader::messages::{MSG_DATA_LAYOUT, MSG_DATASPACE, MSG_DATATYPE};

use super::attribute::attributes;
use super::group::{Links, is_group};
use super::{GlobalHeap, Header, Reader, Store};
use crate::data::Array;
use crate::{Error, Limits, Object, ObjectKind, Problem, Result};

struct Walk<'a> {
    reader: Reader<'a>,
    limits: &'a Limits,
    strings: GlobalHeap,
    objects: Vec<Object>,
    problems: Vec<Problem>,
    /// The index of the object at each address seen.
    seen: BTreeMap<u64, usize>,
    /// Links still to follow, the next one last: the parent's index, the name, the target and the depth.
    pending: Vec<(usize, String, LinkTarget, usize)>,
}

/// Every object, the root first, and what could not be read.
pub(crate) fn list(store: &Store, limits: &Limits) -> Result<(Vec<Object>, Vec<Problem>)> {
    let mut walk = Walk {
        reader: Reader::for_headers(store),
        limits,
        strings: GlobalHeap::default(),
        objects: Vec::new(),
        problems: Vec::new(),
        seen: BTreeMap::new(),
        pending: Vec::new(),
    };
    walk.visit("/".to_owned(), store.root, 0);
    if walk.pending.is_empty()
        && let Some(problem) = walk
            .problems
            .iter()
            .find(|problem| problem.part != "attributes")
    {
        let message = format!(
            "the root group of the HDF5 file cannot be read: {}",
            problem.error
        );
        return Err(Error::new(problem.error.kind(), message));
    }
    while let Some((parent, name, target, depth)) = walk.pending.pop() {
        let path = format!("{}/{name}", walk.objects[parent].path.trim_end_matches('/'));
        if let Err(error) = walk.make_room(&path) {
            walk.report(parent, "members", error);
            break;
        }
        let kind = match target {
            LinkTarget::Hard { address } => match walk.seen.get(&address) {
                // This also ends cycles.
                Some(&first) => ObjectKind::Link(walk.objects[first].path.clone()),
                None => {
                    walk.visit(path, address, depth);
                    continue;
                }
            },
            LinkTarget::Soft { path } => ObjectKind::Link(path),
            LinkTarget::External { filename, path } => {
                ObjectKind::ExternalLink(format!("{filename}:{path}"))
            }
        };
        if let ObjectKind::Link(target) = &kind {
            // Spending the budget here stops the walk at the next link.
            walk.reader.charge(target.len() as u64).ok();
        }
        walk.objects.push(Object {
            path,
            offset: None,
            kind,
            attributes: Vec::new(),
            array: None,
        });
    }
    Ok((walk.objects, walk.problems))
}

impl Walk<'_> {
    fn make_room(&self, path: &str) -> Result<()> {
        if self.objects.len() >= self.limits.objects {
            return Err(Error::limit(format!(
                "the file passes the limit of {} objects",
                self.limits.objects
            )));
        }
        self.reader.charge(path.len() as u64)
    }

    fn report(&mut self, object: usize, part: &'static str, error: Error) {
        let Object { path, offset, .. } = &self.objects[object];
        self.problems.push(Problem {
            path: path.clone(),
            offset: *offset,
            part,
            error,
        });
    }

    fn visit(&mut self, path: String, address: u64, depth: usize) {
        let index = self.objects.len();
        let offset = (address < self.reader.store.len()).then(|| self.reader.store.base + address);
        self.seen.insert(address, index);
        self.objects.push(Object {
            path,
            offset,
            kind: ObjectKind::Unreadable,
            attributes: Vec::new(),
            array: None,
        });
        if let Err(error) = self.describe(index, address, depth) {
            self.report(index, "header", error);
        }
    }

    fn describe(&mut self, index: usize, address: u64, depth: usize) -> Result<()> {
        let header = Header::read(&self.reader, address)?;
        let (attributes, lost) = attributes(&self.reader, &mut self.strings, &header);
        self.objects[index].attributes = attributes;
        if let Some(error) = lost {
            self.report(index, "attributes", error);
        }
        self.objects[index].kind = if is_group(&header) {
            self.enter(index, &header, depth);
            ObjectKind::Group
        } else if header.has(MSG_DATA_LAYOUT) || header.has(MSG_DATASPACE) {
            self.objects[index].array = Some(Box::new(Array::parse(&self.reader, &header)?));
            ObjectKind::Dataset
        } else if header.has(MSG_DATATYPE) {
            ObjectKind::Datatype
        } else {
            return Err(Error::damaged(
                "the header is that of neither a group, a dataset nor a type",
            ));
        };
        Ok(())
    }

    fn enter(&mut self, index: usize, header: &Header, depth: usize) {
        let links = Links::of(&self.reader, header);
        if depth > self.limits.group_depth && links.iter().next().is_some() {
            let message = format!(
                "it lies deeper than the limit of {} nested groups",
                self.limits.group_depth
            );
            return self.report(index, "members", Error::limit(message));
        }
        self.pending.extend(
            links
                .iter()
                .rev()
                .map(|(name, target)| (index, name, target, depth + 1)),
        );
        if let Some(error) = links.lost {
            self.report(index, "members", error);
        }
    }
}
