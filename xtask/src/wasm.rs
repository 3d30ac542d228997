//! Compiles `crates/wasm` with whichever toolchain can, and generates its bindings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::tools::{self, command, output, run};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

/// Builds the module and its bindings, and gives the module's path.
pub fn build(dev: bool) -> Result<PathBuf> {
    let profile = if dev { "wasm-dev" } else { "wasm" };
    let folder = tools::target().join("wasm32");
    run(cargo_build()?
        .env(
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS",
            "-Ctarget-feature=+simd128",
        )
        // These would take precedence over the line above.
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO_ENCODED_RUSTFLAGS")
        .args(["--package", "gridscope-wasm", "--target", TARGET])
        .args(["--profile", profile, "--target-dir"])
        .arg(&folder))?;
    let compiled = folder
        .join(TARGET)
        .join(profile)
        .join("gridscope_wasm.wasm");
    bind(&compiled, dev)
}

fn bind(compiled: &Path, keep_names: bool) -> Result<PathBuf> {
    let folder = tools::root().join("crates/wasm/js/generated");
    let module = folder.join("gridscope_bg.wasm");
    let stamp = folder.join(".source");
    let source = format!("{compiled:?} {:?}", compiled.metadata()?.modified()?);
    if fs::read_to_string(&stamp).is_ok_and(|bound| bound == source) {
        return Ok(module);
    }
    Bindgen::new()
        .input_path(compiled)
        .out_name("gridscope")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(!keep_names)
        .remove_producers_section(true)
        .generate(&folder)?;
    fs::write(stamp, source)?;
    Ok(module)
}

/// `cargo build` from the first toolchain that has, or can get, the wasm target.
fn cargo_build() -> Result<Command> {
    if active_toolchain_has_target() {
        return Ok(active_cargo_build());
    }
    if let Ok(cargo) = debian_cargo_build() {
        return Ok(cargo);
    }
    if run(command("rustup").args(["target", "add", TARGET])).is_ok() {
        return Ok(active_cargo_build());
    }
    tools::apt_install(&DEBIAN_PACKAGES).with_context(|| {
        format!("no toolchain can build WebAssembly: run `rustup target add {TARGET}`")
    })?;
    debian_cargo_build()
}

fn active_toolchain_has_target() -> bool {
    output(command("rustc").args(["--print", "target-libdir", "--target", TARGET]))
        .is_ok_and(|folder| Path::new(&folder).is_dir())
}

fn active_cargo_build() -> Command {
    eprintln!("WebAssembly toolchain: the active one");
    let mut cargo = tools::cargo();
    cargo.arg("build");
    cargo
}

/// Debian ships neither a wasm standard library nor a linker, so build one and borrow the other.
fn debian_cargo_build() -> Result<Command> {
    let rustc = debian_file("rustc-web", "/usr/bin/rustc")?;
    let mut cargo = command(debian_file("cargo-web", "/usr/bin/cargo")?);
    debian_file("rust-web-src", "/library/std/Cargo.toml")?;
    let libraries = output(command("rustc").args(["--print", "target-libdir"]))?;
    let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
    eprintln!("WebAssembly toolchain: Debian's rustc-web, building the standard library");
    cargo
        .env("RUSTC", rustc)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker)
        .args(["build", "-Zbuild-std=std,panic_abort"]);
    Ok(cargo)
}

fn debian_file(package: &str, ending: &str) -> Result<String> {
    output(command("dpkg").args(["--listfiles", package]))?
        .lines()
        .find(|file| file.ends_with(ending))
        .map(str::to_owned)
        .with_context(|| format!("Debian's {package} has no {ending}"))
}
