//! Snapshots of the public Rust API, the TypeScript declarations and the command-line help.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{LIBRARIES, unoptimised_cargo};
use crate::checks;
use crate::tools::{self, command, node_tool, output, run};

/// Rewrites the files in `api/`.
pub fn record() -> Result<()> {
    let folder = tools::root().join("api");
    fs::create_dir_all(&folder)?;
    snapshots()?
        .into_iter()
        .try_for_each(|(name, text)| Ok(fs::write(folder.join(name), text)?))
}

/// Fails, showing the lines that differ, unless `api/` is up to date.
pub fn compare() -> Result<()> {
    let mut stale = Vec::new();
    for (name, now) in snapshots()? {
        let recorded =
            fs::read_to_string(tools::root().join("api").join(&name)).unwrap_or_default();
        if recorded.lines().ne(now.lines()) {
            let (before, after): (BTreeSet<_>, BTreeSet<_>) =
                (recorded.lines().collect(), now.lines().collect());
            before
                .difference(&after)
                .for_each(|line| eprintln!("{name}: - {line}"));
            after
                .difference(&before)
                .for_each(|line| eprintln!("{name}: + {line}"));
            stale.push(name);
        }
    }
    ensure!(
        stale.is_empty(),
        "the public surface differs from api/ in {}. A line that is gone may break users' programs; \
         if none does, record the change with `cargo xtask api`",
        stale.join(", ")
    );
    Ok(())
}

fn snapshots() -> Result<Vec<(String, String)>> {
    let mut snapshots = rust()?;
    snapshots.push(("npm.txt".to_owned(), typescript()?));
    snapshots.push(("cli.txt".to_owned(), help()?));
    Ok(snapshots)
}

fn rust() -> Result<Vec<(String, String)>> {
    let mut doc = unoptimised_cargo("api");
    // rustdoc's JSON is not stable: `public-api` must be the release that reads this toolchain's.
    doc.env("RUSTC_BOOTSTRAP", "1")
        .env(
            "RUSTDOCFLAGS",
            "-Zunstable-options --output-format=json --deny=warnings",
        )
        .args(["doc", "--locked", "--no-deps", "--lib", "--all-features"]);
    run(doc.args(LIBRARIES.iter().flat_map(|&name| ["--package", name])))?;
    let list = |name: &str| {
        let json = tools::target().join(format!("api/doc/{}.json", name.replace('-', "_")));
        let items = public_api::Builder::from_rustdoc_json(json)
            .omit_blanket_impls(true)
            .build();
        let items =
            items.context("the API is recorded with the minimum Rust version, in Cargo.toml")?;
        // Derived traits show as `impl` lines, so their methods would only repeat them.
        let lines = items
            .items()
            .map(|item| format!("{item}\n"))
            .filter(|line| !is_noise(line));
        Ok((format!("{name}.txt"), lines.collect()))
    };
    LIBRARIES.into_iter().map(list).collect()
}

fn is_noise(line: &str) -> bool {
    const MARKERS: [&str; 5] = [
        "::Freeze for",
        "::Unpin for",
        "::UnsafeUnpin for",
        "UnwindSafe for",
        "::StructuralPartialEq for",
    ];
    const METHODS: [&str; 8] = [
        "::clone(",
        "::fmt(",
        "::eq(",
        "::cmp(",
        "::partial_cmp(",
        "::hash<",
        "::serialize<",
        "::deserialize<",
    ];
    MARKERS
        .iter()
        .chain(&METHODS)
        .any(|noise| line.contains(noise))
}

fn typescript() -> Result<String> {
    crate::wasm::build(false)?;
    let folder = tempfile::tempdir()?;
    run(node_tool("tsc")?
        .args([
            "--project",
            "crates/wasm/js",
            "--removeComments",
            "--outDir",
        ])
        .arg(folder.path()))?;
    let mut paths = fs::read_dir(folder.path())?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.to_string_lossy().ends_with(".d.ts"));
    paths.sort();
    let titled = |path: &Path| {
        let name = path.file_name().unwrap_or_default().display();
        Ok(format!("// {name}\n{}\n", fs::read_to_string(path)?))
    };
    paths.iter().map(|path| titled(path)).collect()
}

fn help() -> Result<String> {
    let program = checks::built_command()?;
    let top = output(command(&program).arg("-h"))?;
    let listed = top.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|&name| name != "help");
    let mut text = format!("{top}\n");
    for name in commands {
        text += &format!(
            "\n== {name}\n{}\n",
            output(command(&program).args([name, "-h"]))?
        );
    }
    Ok(text)
}
