//! Code shown in the docs is code that CI runs, and their links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages
        .chain([Path::new(ROOT).join("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// A block of code follows a line `<!-- from: PATH -->` and is a run of that file's lines.
#[test]
fn code_comes_from_files_that_run() {
    let mut checked = 0;
    for (page, text) in pages() {
        let pieces: Vec<&str> = text.split("```").collect();
        for pair in pieces.chunks_exact(2) {
            let (language, code) = pair[1].split_once('\n').unwrap();
            let marker = pair[0].trim_end().lines().next_back().unwrap_or_default();
            let Some(source) = marker
                .strip_prefix("<!-- from: ")
                .and_then(|rest| rest.strip_suffix(" -->"))
            else {
                assert!(
                    ["sh", "text"].contains(&language),
                    "{page:?}: no source for\n{code}"
                );
                continue;
            };
            let trimmed = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
            let source = fs::read_to_string(Path::new(ROOT).join(source)).unwrap();
            assert!(
                trimmed(&source).contains(&trimmed(code)),
                "{page:?}: {marker} lacks\n{code}"
            );
            checked += 1;
        }
    }
    assert!(checked > 0);
}

fn has_heading(text: &str, anchor: &str) -> bool {
    let mut headings = text.lines().filter(|line| line.starts_with('#'));
    headings.any(|line| {
        let words = line.trim_start_matches(['#', ' ']).to_lowercase();
        let is_dropped = |c: char| !c.is_alphanumeric() && !" -_".contains(c);
        words.replace(is_dropped, "").replace(' ', "-") == anchor
    })
}

#[test]
fn links_lead_to_files_and_headings() {
    for (page, text) in pages() {
        let prose = text.split("```").step_by(2);
        for link in prose.flat_map(|prose| prose.split("](").skip(1)) {
            let link = link.split(')').next().unwrap();
            if link.contains("://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{page:?}: {link}");
            assert!(
                anchor.is_empty() || has_heading(&fs::read_to_string(target).unwrap(), anchor),
                "{page:?}: {link}"
            );
        }
    }
}
