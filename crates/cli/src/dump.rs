//! `gridscope dump`

use std::io::Write;

use anyhow::Result;
use gridscope::{FieldInfo, Node};
use serde::Serialize;

use crate::Outcome;
use crate::files::ListArgs;
use crate::output::text::safe;
use crate::output::{json, summary_line, write_findings};

/// The headers of a field, or those of a file that belong to no one field.
#[derive(Serialize)]
struct Part<'a> {
    file: &'a str,
    field: Option<FieldInfo>,
    nodes: Vec<Node>,
}

pub fn run(args: &ListArgs, out: &mut dyn Write) -> Result<Outcome> {
    let mut files = args.open.open(&args.files)?;
    let picked = files.select(&args.fields)?;
    let mut separator = "";
    if args.json {
        write!(out, "{{\"parts\":[")?;
    }
    for (file, dataset) in files.workspace.files() {
        if !args.json {
            writeln!(out, "{}", safe(&summary_line(dataset)))?;
        }
        let fields = picked
            .iter()
            .filter(|at| at.file == file)
            .map(|at| Some(at.field));
        for field in args
            .fields
            .picks_all()
            .then_some(None)
            .into_iter()
            .chain(fields)
        {
            let info = field.map(|field| dataset.field(field)).transpose()?;
            let nodes = dataset
                .structure(field)
                .unwrap_or_else(|error| vec![Node::from(error)]);
            let part = Part {
                file: dataset.name(),
                field: info,
                nodes,
            };
            if args.json {
                writeln!(out, "{}", std::mem::replace(&mut separator, ","))?;
                json::write(out, &part)?;
            } else {
                write_part(out, &part)?;
            }
        }
    }
    let findings = files.findings();
    if args.json {
        write!(out, "\n],\"findings\":")?;
        json::write(out, &findings)?;
        writeln!(out, "}}")?;
    } else {
        write_findings(out, &findings, files.are_several())?;
    }
    Ok(Outcome::of(&findings))
}

fn write_part(out: &mut dyn Write, part: &Part) -> Result<()> {
    match &part.field {
        Some(info) => writeln!(out, "\nField {}: {}", safe(&info.id), safe(&info.label))?,
        None if part.nodes.is_empty() => return Ok(()),
        None => writeln!(out)?,
    }
    let with_bytes = part.nodes.iter().any(|node| node.offset.is_some());
    if with_bytes {
        writeln!(
            out,
            "{:>12}  {:<13}  NAME = VALUE (MEANING)",
            "BYTE", "OCTETS"
        )?;
    }
    part.nodes
        .iter()
        .try_for_each(|node| write_node(out, node, with_bytes, node.offset, 0))
}

/// Octets count from 1 within their section, as the specification numbers them.
fn write_node(
    out: &mut dyn Write,
    node: &Node,
    with_bytes: bool,
    section: Option<u64>,
    depth: usize,
) -> Result<()> {
    let section = if node.name.starts_with("Section") {
        node.offset
    } else {
        section
    };
    let mut margin = String::new();
    if with_bytes {
        let byte = node
            .offset
            .map(|offset| offset.to_string())
            .unwrap_or_default();
        margin = format!(
            "{byte:>12}  {:<13}  ",
            octets(node, section).unwrap_or_default()
        );
    }
    let indent = "  ".repeat(depth);
    write!(out, "{margin}{indent}{}", safe(&node.name))?;
    if let Some(raw) = &node.raw {
        let mut lines = raw.lines();
        write!(out, " = {}", safe(lines.next().unwrap_or_default()))?;
        for line in lines {
            write!(
                out,
                "\n{:width$}{indent}    {}",
                "",
                safe(line),
                width = margin.len()
            )?;
        }
    }
    match &node.meaning {
        Some(meaning) => writeln!(out, " ({})", safe(meaning))?,
        None => writeln!(out)?,
    }
    node.children
        .iter()
        .try_for_each(|child| write_node(out, child, with_bytes, section, depth + 1))
}

fn octets(node: &Node, section: Option<u64>) -> Option<String> {
    let first = node.offset?.checked_sub(section?)? + 1;
    Some(match node.length? {
        0 | 1 => first.to_string(),
        length => format!("{first}-{}", first + length - 1),
    })
}
