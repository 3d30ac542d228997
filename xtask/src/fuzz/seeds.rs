//! The inputs that a fuzz target starts from.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use flate2::write::GzEncoder;

use super::Target;

/// Of a file of many like messages, so many are taken.
const MOST_MESSAGES: usize = 200;

/// Copies what suits `target` from the files under `folder` into `corpus`.
pub fn plant(target: Target, folder: &Path, corpus: &Path) -> Result<()> {
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            plant(target, &path, corpus)?;
        } else if path.metadata()?.len() < 32 << 20 {
            for seed in seeds(target, &fs::read(&path)?)? {
                let name = BuildHasherDefault::<DefaultHasher>::new().hash_one(&seed);
                fs::write(corpus.join(format!("seed-{name:016x}")), seed)?;
            }
        }
    }
    Ok(())
}

fn seeds(target: Target, file: &[u8]) -> Result<Vec<Vec<u8>>> {
    let longest = target.longest_input();
    let start = |bytes: &[u8]| bytes[..bytes.len().min(longest)].to_vec();
    let is_hdf5 = file.starts_with(b"\x89HDF");
    Ok(match target {
        Target::Hdf5 => Vec::from_iter((is_hdf5 && file.len() <= longest).then(|| file.to_vec())),
        _ if is_hdf5 => Vec::new(),
        Target::Text => Vec::from_iter(messages(file).next().is_none().then(|| start(file))),
        // The headers of a long message are as good as any.
        Target::Headers => messages(file).map(start).collect(),
        Target::Packings => messages(file)
            .filter(|message| message.len() <= longest)
            .map(start)
            .collect(),
        Target::Open => {
            let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
            gzip.write_all(&start(file))?;
            vec![start(file), gzip.finish()?]
        }
    })
}

/// Splits a file before each "GRIB".
fn messages(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_start = |at: &usize| matches!(file[*at..], [b'G', b'R', b'I', b'B', _, _, _, 1 | 2, ..]);
    let starts: Vec<usize> = (0..file.len())
        .filter(is_start)
        .chain([file.len()])
        .take(MOST_MESSAGES)
        .collect();
    (1..starts.len()).map(move |next| &file[starts[next - 1]..starts[next]])
}
