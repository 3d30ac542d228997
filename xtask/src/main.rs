//! Build, test and maintenance commands.

fn main() {}
