//! Keeps `docs/findings.md` in step with the codes in the crates' source.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// What stands before a literal that is certainly a finding's code.
const BEFORE_A_CODE: [&str; 5] = [
    "Severity::Error,",
    "Severity::Warning,",
    "Severity::Note,",
    "warn(",
    ".note(",
];

fn read_sources(folder: &Path, text: &mut String) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() && !path.ends_with("tests") && !path.ends_with("node_modules") {
            read_sources(&path, text);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            text.push_str(&fs::read_to_string(path).unwrap());
        }
    }
}

#[test]
fn every_code_is_documented_and_every_documented_code_exists() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let page = fs::read_to_string(root.join("docs/findings.md")).unwrap();
    let documented: BTreeSet<&str> = page
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .collect();
    let mut source = String::new();
    read_sources(&root.join("crates"), &mut source);

    let absent: Vec<_> = documented
        .iter()
        .filter(|code| !source.contains(&format!("\"{code}\"")))
        .collect();
    assert!(
        absent.is_empty(),
        "documented, but not in the source: {absent:?}"
    );

    // A code that is passed some other way is still known by its family, as in `grid-…`.
    // The names of table files start with `grib1-` too.
    let families: BTreeSet<&str> = documented
        .iter()
        .filter_map(|code| Some(code.split_once('-')?.0))
        .filter(|&family| family != "grib1")
        .collect();
    let pieces: Vec<&str> = source.split('"').collect();
    let is_code = |before: &str, literal: &str| {
        let is_plain = literal
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
        let is_introduced = BEFORE_A_CODE
            .iter()
            .any(|words| before.trim_end().ends_with(words));
        is_plain
            && literal
                .split_once('-')
                .is_some_and(|(family, _)| is_introduced || families.contains(family))
    };
    let codes = pieces
        .windows(2)
        .filter(|pair| is_code(pair[0], pair[1]))
        .map(|pair| pair[1]);
    let undocumented: BTreeSet<_> = codes.filter(|code| !documented.contains(code)).collect();
    assert!(
        undocumented.is_empty(),
        "add these to docs/findings.md: {undocumented:?}"
    );
}
